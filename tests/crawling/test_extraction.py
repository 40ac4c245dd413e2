import pytest

from lmfpub.crawling.charsets import decode_page
from lmfpub.crawling.extraction import NoArticleError, extract
from lmfpub.crawling.identifying import identify
from lmfpub.crawling.markup import parse
from tests.crawling.sites import article, page
from tests.news.stories import story

TEXTS = {
    "ja": story(1)[1]["text"],
    "ru": "Премьер-министр встретился сегодня с иностранными гостями и обсудил с ними новый бюджет.",
    "fr": "Le président a reçu aujourd’hui des invités étrangers à l’Élysée, près de la forêt.",
}


def extracted(html):
    return extract(html, parse(html), "key", None)


@pytest.mark.parametrize(
    "declared", [None, "utf-8", "iso-8859-1", "Shift_JIS", "EUC-JP", "utf-16", "nonsense", "rot13"]
)
@pytest.mark.parametrize(
    ("language", "encoding"),
    [("ja", "cp932"), ("ja", "euc_jp"), ("ja", "iso2022_jp"), ("ja", "utf-8"), ("ja", "utf-16"), ("ru", "cp1251"), ("ru", "koi8-r"), ("fr", "cp1252")],
)  # fmt: skip
def test_a_page_is_decoded_whatever_it_is_said_to_be(language, encoding, declared):
    html = f'<html lang="{language}"><p>{TEXTS[language]}</p>'
    assert decode_page(html.encode(encoding), declared) == html


def test_the_page_is_believed_where_its_server_is_wrong():
    html = f'<meta charset="euc-jp"><p>{TEXTS["ja"]}</p>'
    assert decode_page(html.encode("euc_jp"), "iso-8859-1") == html


@pytest.mark.parametrize(
    ("text", "declared", "expected", "found"),
    [
        (TEXTS["ja"], "en", (), "ja"),
        (TEXTS["fr"], None, (), "fr"),
        (TEXTS["fr"], "fr-CA", (), "fr-CA"),
        (TEXTS["fr"], "qaa", (), "qaa"),
        (TEXTS["fr"], "en", ("en", "qaa"), "qaa"),
        (TEXTS["ru"], "ru", ("en", "ja"), "ru"),
        (
            "Presiden bertemu dengan para menteri di Jakarta hari ini untuk membahas rencana baru.",
            "ms",
            (),
            "ms",
        ),
    ],
)
def test_the_declared_language_holds_unless_the_text_is_clearly_another(
    text, declared, expected, found
):
    assert identify(text, declared, expected) == found


def test_only_the_main_text_is_kept():
    record = story(2)[0]
    found = extracted(article(record))
    assert (found.title, found.text, found.date) == (
        record["title"],
        record["text"],
        record["date"],
    )


def test_a_page_of_old_markup_with_no_landmarks():
    first, second = story(3)[0]["text"], story(4)[0]["text"]
    html = f"""<html><head><title>Floods in the north - The Daily Loop</title></head><body>
        <div id="top"><h1>The Daily Loop</h1><a href="/">Home</a> | <a href="/sport">Sport</a></div>
        <div class="content"><h2>Floods in the north</h2><span class="date">12 March 2019</span>
        <p>{first}<p>{second}</div><div class="footer">Copyright 2024 The Daily Loop</div>"""
    found = extracted(html)
    assert (found.title, found.date) == ("Floods in the north", "2019-03-12")
    assert found.text.split("\n")[-2:] == [first, second]
    assert "Daily Loop" not in found.text


def test_the_day_of_publication_is_not_that_of_the_last_change():
    html = article(story(2)[0], '<meta property="article:modified_time" content="2024-09-09">')
    assert extracted(html).date == "2024-03-03"
    assert extracted(article(story(2)[0] | {"date": None})).date is None


def test_readings_above_japanese_words_are_left_out():
    record = story(2)[1]
    assert (
        extracted(article(record).replace("について", "<ruby>に<rt>ニ</rt></ruby>ついて")).text
        == record["text"]
    )


def test_a_page_of_teasers_is_no_article():
    teasers = (
        f'<div><h2><a href="/{n}">{one["title"]}</a></h2><p>{one["text"]}</p></div>'
        for n in range(4)
        for one in story(n)[:1]
    )
    with pytest.raises(NoArticleError, match="lists other pages"):
        extracted(page("".join(teasers)))


def test_an_article_above_many_links_is_one():
    links = "".join(
        f'<li><h3><a href="/{n}">{story(n)[0]["title"]}</a></h3></li>' for n in range(20)
    )
    record = story(30)[0]
    assert (
        extracted(page(f"<h1>{record['title']}</h1><p>{record['text']}</p><ul>{links}</ul>")).text
        == record["text"]
    )


def teasers(tag, count=3):
    cards = (
        f'<{tag} class="card"><header><h3><a href="/{n}">{one["title"]}</a></h3></header><time datetime="2019-01-01"></time><p>{one["text"][:200]}</p></{tag}>'
        for n in range(count) for one in story(n)[:1]
    )  # fmt: skip
    return "".join(cards)


@pytest.mark.parametrize("side", [0, 1])
def test_a_short_article_among_longer_furniture(side):
    text = story(9)[side]["text"][: 150 - 100 * side]
    html = f"""<html><head><title>Fire | The Daily Loop Online Edition</title></head><body>
        <div id="cookie-bar"><p>{story(7)[0]["text"]}</p></div><header><h1><a href="/">The Daily Loop</a></h1><span class="date">2026-12-20</span></header>
        <main><article><header><h1>Fire</h1><p class="byline">By the desk <time datetime="2024-03-05">Tuesday</time></p></header>
        <div><p>{text}</p><div class="share-buttons">Tell your friends</div></div></article>
        <section>{teasers("article")}</section><div id="comments"><p>{story(8)[0]["text"]}</p></div></main>"""
    found = extracted(html)
    assert (found.title, found.text, found.date) == ("Fire", text.strip(), "2024-03-05")


@pytest.mark.parametrize(("tag", "count"), [("article", 2), ("article", 8), ("div", 5)])
def test_a_category_page_is_no_article(tag, count):
    with pytest.raises(NoArticleError, match="lists other pages"):
        extracted(page(f"<h1>World</h1>{teasers(tag, count)}", title="World"))


@pytest.mark.parametrize(
    "shown",
    [
        "2024年3月5日 10時30分",
        "更新日：２０２４年３月５日",
        "令和6年3月5日",
        "2024.03.05",
        "Published March 5, 2024",
        "5. März 2024",
        "5 de marzo de 2024",
    ],
)
def test_a_date_that_is_only_shown(shown):
    assert extracted(page(f"<h1>Fire</h1><p>{shown}</p><p>{TEXTS['ja']}</p>")).date == "2024-03-05"


def test_a_page_laid_out_by_a_table():
    html = f'<html><table><tr><td><a href="/">ホーム</a><td>{TEXTS["ja"] * 5}<tr><td colspan=2>無断転載を禁じます</table>'
    assert extracted(html).text == TEXTS["ja"] * 5


@pytest.mark.parametrize("encoding", ["cp932", "euc_jp"])
def test_a_template_that_names_the_wrong_language_and_encoding(encoding):
    html = f'<html lang="en"><p>{TEXTS["ja"]}</p>'
    assert decode_page(html.encode(encoding), "iso-8859-1") == html
