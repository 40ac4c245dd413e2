import json
from pathlib import Path

import pytest

import lmfpub
from tests.crawling.sites import page
from tests.support import entry, pairs, skipped, translations, write

PAIRS = {("perro", "dog"), ("niño", "child")}


def read(body, **options):
    return lmfpub.import_(
        write("words.html", page(body)), **{"source": "es", "target": "en"} | options
    )


def table(*rows, head=""):
    heading = (
        "<tr>" + "".join(f"<th>{cell}</th>" for cell in head.split("|")) + "</tr>" if head else ""
    )
    return (
        "<table>"
        + heading
        + "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row.split("|")) for row in rows)
        + "</table>"
    )


@pytest.mark.parametrize(
    "body",
    [
        table("perro|dog", "niño|child"),
        table("dog|perro", "child|niño", head="English|Español"),
        table("Spanish|English", "perro|dog", "niño|child"),
        table("1|perro|chien|dog", "2|niño|enfant|child", head="No|Spanish|French|English"),
        table(
            '<span lang="en">dog</span>|<i lang="es">perro</i>',
            '<span lang="en">child</span>|<i lang="es">niño</i>',
        ),
        table("perro|dog", head="Word|Translation")
        + "<h2>N</h2>"
        + table("niño|child", head="Word|Translation"),
        table("Monday|9:00", "Friday|10:00", "Sunday|11:00")
        + table("perro|dog", "niño|child", head="Spanish|English"),
        f"<table><tr><td>Menu<td>{table('perro|dog', 'niño|child')}</table>",
        '<table><tr><th colspan="2">P<tr><td>perro<td>dog<tr><th colspan="2">N<tr><th>niño<td><b>ch</b>ild</table>',
        table("perro|dog|niño|child", head="Spanish|English|Spanish|English"),
        table("dog|perro", head="English|Spanish") + table("child|niño"),
        table(
            "<b>Término</b>|<b>Traducción</b>",
            'perro <a href="#p">¶</a>|dog<sup><a href="#n">1</a></sup>',
            "niño|1. child",
        ),
        "<dl><dt>perro<dd>dog<dt>ni&ntilde;o<dd>child</dl>",
        '<dl class="about"><dt>Author:<dd>Nobody</dl><dl><div><dt>perro</dt><dd>dog</dd></div><div><dt>niño</dt><dd>child</dd><dd>See also: <a href="#p">perro</a></dd></div></dl>',
    ],
)
def test_a_glossary_is_found_by_itself(body):
    read(body)
    assert pairs() == PAIRS


def test_languages_come_from_the_page_or_are_asked_for():
    assert read(
        table("perro|dog", head="Spanish|English"), source=None, target=None
    ).dataset.languages == ("es", "en")
    with pytest.raises(lmfpub.InputError, match="does not say what its languages are"):
        read(table("perro|dog", "niño|child"), source=None, target=None, name="other")


def test_columns_are_told_by_their_scripts():
    read(table("dog|собака", "child|ребёнок"), source="ru")
    assert pairs() == {("собака", "dog"), ("ребёнок", "child")}


def test_all_that_a_table_says_of_a_word():
    read(
        "<table><tr><th>Spanish<th>Part of speech<th>English<th>Example"
        '<tr><td rowspan="2">banco<td rowspan="2">n.<td>bank<td>Voy al banco.<tr><td>bench, seat<br>pew<td><tr><td>solo<td>adj<td><td></table>'
    )
    assert translations("banco") == [["bank"], ["bench", "seat", "pew"]]
    assert (entry("banco").pos, entry("banco").senses[0].examples[0].text.value) == (
        "noun",
        "Voy al banco.",
    )


def test_a_list_with_marks_variants_and_explanations():
    explanation = "A small animal that lives with people, and that hunts mice."
    report = read(
        f"<dl><dt>gato <i>n.</i><dt>minino<dd>cat<dd>{explanation}<dt>comer (v.)<dd>eat<dt>nada</dl>"
    )
    assert pairs() == {("gato", "cat"), ("minino", "cat"), ("comer", "eat")}
    assert (entry("gato").pos, entry("comer").pos) == ("noun", "verb")
    assert entry("gato").senses[0].definitions[0].value == explanation
    assert skipped(report) == {"an entry lacks the word or its translation": [0]}


def test_entry_names_the_table_to_read():
    body = (
        table("a|b", "c|d", "e|f", head="Word|Translation")
        + f'<div id="mine">{table("perro|dog", "niño|child")}</div>'
    )
    read(body, entry="#mine")
    assert pairs() == PAIRS


def test_selectors_need_no_entry_and_follow_saved_pages_in_their_folder():
    Path("saved").mkdir()
    write("outside.html", page("<p><b>fuera</b> <u>outside</u></p>"))
    write("saved/1.html", page('<p><b>perro</b> <u>dog</u></p><a rel="next" href="2.html">on</a>'))
    write(
        "saved/2.html",
        page('<p><b>niño</b> <u>child</u></p><a rel="next" href="../outside.html">on</a>'),
    )
    report = lmfpub.import_(
        "saved/1.html", source="es", target="en", headword="b", translation="u", next="[rel=next]"
    )
    assert pairs() == PAIRS
    assert "no file beside the first" in report.warnings[0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"translation": "u"}, "need --headword too"),
        ({"headword": "b[", "translation": "u"}, "is no CSS selector"),
        ({"entry": ".word", "headword": "b", "translation": "u"}, "matches --entry '.word'"),
        ({"headword": "b", "translation": ".gloss"}, "lacks the word or its translation"),
        ({}, "Name its parts with CSS selectors"),
    ],
)
def test_a_page_that_gives_nothing_says_why(options, message):
    with pytest.raises(lmfpub.InputError, match=message):
        read("<p><b>perro</b> <u>dog</u></p>", **options)


@pytest.mark.parametrize(
    ("body", "selectors"),
    [
        (
            "<div><h3>perro</h3><p>dog</p><h3>niño</h3><p>child</p></div>",
            {"entry": "main div", "headword": "h3", "translation": "p"},
        ),
        (
            "<h3>perro</h3><u>dog</u><h3>raro</h3><h3>niño</h3><u>child</u>",
            {"headword": "h3", "translation": "h3 + u"},
        ),
        ("<ul><li><b>perro</b> – dog<li><b>niño</b>: child</ul>", {"headword": "li b"}),
        (
            "<p><u>dog</u> <b>perro</b></p><p><u>child</u> <b>niño</b></p>",
            {"headword": "b", "translation": "u"},
        ),
    ],
)
def test_entries_with_no_element_of_their_own_or_for_their_translation(body, selectors):
    read(body, **selectors)
    assert pairs() == PAIRS


def test_a_name_stays_whole_and_a_delimiter_says_where_to_split():
    body = table("ministerio|Ministry of Land, Infrastructure and Transport", "sí|yes, sir; indeed")
    read(body)
    assert translations("ministerio") == [["Ministry of Land, Infrastructure and Transport"]]
    read(body, delimiter=";", replace=True)
    assert translations("sí") == [["yes, sir", "indeed"]]


@pytest.mark.parametrize(
    ("line", "license"),
    [("These words are under CC BY 4.0.", "CC-BY-4.0"), ("Photo: CC BY-SA 4.0", None), ("Not available under CC BY 4.0.", None)],
)  # fmt: skip
def test_a_licence_is_taken_only_if_it_is_the_pages_own(line, license):
    assert (
        lmfpub.import_(
            write("a.html", table("perro|dog", head="Spanish|English") + f"<p>{line}</p>")
        ).dataset.license
        == license
    )


def test_a_word_list_may_begin_with_a_tag_and_takes_no_selectors():
    path = write("words.tsv", "<table>\ttabla\n<div>\tdivisión\n")
    assert lmfpub.import_(path, source="en", target="es").dataset.translations == 2
    with pytest.raises(lmfpub.InputError, match="selectors are for web pages"):
        lmfpub.import_(path, source="en", target="es", entry="p")


def spot_checks(reference, name):
    samples = json.loads((reference / "samples/expected.json").read_text("utf-8"))
    return next(one for one in samples if one["file"] == f"html/{name}")


def test_a_real_table_among_others(reference):
    sample = spot_checks(reference, "w3c-clreq.html")
    report = lmfpub.import_(reference / "samples" / sample["file"], source="zh", target="en")
    assert (report.records, report.skipped) == (sample["entries"], ())
    assert set(map(tuple, sample["spot_checks"])) <= pairs()
    lmfpub.import_(
        reference / "samples" / sample["file"], source="zh-Hant", target="en", name="traditional"
    )
    assert ("入聲", "checked tone") in pairs("traditional")


@pytest.mark.parametrize("languages", [{}, {"source": "en"}, {"source": "en", "target": "en"}])
def test_a_real_glossary_of_one_language(reference, languages):
    sample = spot_checks(reference, "edge-glossary-dl.html")
    report = lmfpub.import_(reference / "samples" / sample["file"], **languages)
    assert (report.records, report.dataset.license) == (sample["entries"], "CC-BY-SA-4.0")
    for word, beginning in sample["spot_checks"]:
        assert entry(word).senses[0].definitions[0].value.startswith(beginning)
