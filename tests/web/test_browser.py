"""The site in Chromium."""

from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tests.support import AWKWARD

pytestmark = pytest.mark.xdist_group("browser")

PAGES = [
    "",
    "search?q=ban",
    "entry/es/orilla/noun",
    "entry/en/bank",
    "lexicon/es",
    "dataset/es-pt",
    "query?query=DESCRIBE+<lexicon>",
]


def test_from_a_slip_to_an_entry_by_keyboard(site, browse):
    page = browse(site)
    page.get_by_role("combobox", name="Word").press_sequentially("orila")
    expect(page.get_by_role("listbox").get_by_role("option").first).to_have_text(
        "orillaSpanish noun"
    )
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("orilla")
    expect(page.get_by_role("img", name="are both translations of").first).to_be_visible()


def test_a_late_reply_keeps_the_chosen_suggestion(site, browse):
    page, held = browse(site), []
    field = page.get_by_role("combobox", name="Word")
    field.fill("oril")
    options = page.get_by_role("listbox").get_by_role("option")
    expect(options.first).to_have_text("orillaSpanish noun")
    page.route("**/api/suggest?*", lambda route: held.append(route))
    field.press("a")
    field.press("ArrowDown")
    while not held:
        page.wait_for_timeout(10)
    found = held[0].fetch().json()
    held[0].fulfill(json=[{**found[0], "lemma": "orilo", "path": "entry/es/orilo"}, *found])
    expect(options.first).to_contain_text("orilo")
    field.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("orilla")


def test_a_suggestion_can_be_clicked_or_dismissed(site, browse):
    page = browse(site + "entry/es/perro/noun")
    field = page.get_by_role("combobox", name="Word")
    field.fill("cao")
    expect(page.get_by_role("listbox")).to_be_visible()
    field.press("Escape")
    expect(page.get_by_role("listbox")).to_be_hidden()
    field.fill("كل")
    page.get_by_role("option", name="كلب").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("كلب")


def test_search_evidence_and_query_without_javascript(site, browse):
    page = browse(site, java_script_enabled=False)
    page.get_by_role("searchbox").fill("HOGAR")
    page.keyboard.press("Enter")
    page.locator(".head .word").first.click()
    second = page.locator("details").nth(1)
    second.locator("summary").press("Enter")
    expect(second.locator(".paths")).to_be_visible()
    page.get_by_role("link", name="Query").click()
    page.get_by_role("button", name="Run").click()
    expect(page.locator("tbody tr").first).to_be_visible()


def test_a_query_is_run_shared_downloaded_and_followed(site, browse):
    page = browse(site + "query")
    page.get_by_role("textbox").fill(
        'SELECT ?entry {\n  ?entry ontolex:canonicalForm/ontolex:writtenRep "service"@en }'
    )
    page.keyboard.press("Control+Enter")
    expect(page.locator("#results")).to_have_text("1 result")
    shared = browse(page.url)
    with shared.expect_download() as download:
        shared.get_by_role("link", name="CSV").click()
    assert download.value.path().read_text().split() == [
        "entry",
        "https://example.org/lexicon/entry/en/service",
    ]
    shared.locator("td a").click()
    expect(shared.get_by_role("heading", level=1)).to_have_text("service")


@pytest.mark.parametrize(
    "word", ["<script>alert(1)</script>", 'say "hi"', "it's", "&amp;", "why?", "..", "100%"]
)
def test_markup_in_a_lemma_stays_text(site, browse, word):
    assert word in AWKWARD
    page = browse(f"{site}search?from=qaa&q={quote(word)}")
    field = page.get_by_role("combobox", name="Word")
    expect(field).to_have_value(word)
    expect(page.locator(".head .word").first).to_have_text(word)
    field.fill(word)
    expect(page.locator("#suggestion-0 bdi")).to_have_text(word)
    page.locator("#suggestion-0").click()
    expect(page.get_by_role("heading", level=1)).to_have_text(word)
    expect(page.locator(".pivots bdi").first).to_have_text(word)
    assert page.title().startswith(word)
    page.goto(f"{site}query?query={quote(f'SELECT ?x {{ BIND({word!r} AS ?x) }}')}")
    expect(page.locator("td")).to_have_text(word)


def test_the_three_kinds_of_pair_look_different(site, browse):
    page = browse(site + "entry/es/perro/noun")
    look = "one => ['color', 'backgroundColor', 'borderStyle'].map(name => getComputedStyle(one)[name]).join()"
    assert (
        len(
            {
                page.locator(f".badge.{kind}").first.evaluate(look)
                for kind in ("imported", "machine-made", "reviewed")
            }
        )
        == 3
    )


def test_right_to_left_text_runs_from_the_right(site, browse):
    word = browse(site + "entry/en/bank").locator(".word [lang=ar]")
    ends = """one => [0, one.textContent.length - 1].map(at => {
        const range = new Range(); range.setStart(one.firstChild, at); range.setEnd(one.firstChild, at + 1);
        return range.getBoundingClientRect().x })"""
    first, closing_bracket = word.evaluate(ends)
    assert closing_bracket < first
    assert closing_bracket == pytest.approx(word.bounding_box()["x"], abs=1)


def test_no_page_is_wider_than_a_phone(site, browse):
    page = browse(site, viewport={"width": 320, "height": 640})
    for path in PAGES:
        page.goto(site + path)
        assert page.evaluate("document.documentElement.scrollWidth") <= 320, path
