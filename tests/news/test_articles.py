import gzip
import json
from pathlib import Path

import pytest

import lmfpub
from tests.crawling.sites import article, listing
from tests.crawling.support import kept
from tests.news.stories import save, story
from tests.support import run, skipped, write

RECORDS = [story(number)[1] for number in range(3)]
LINES = "".join(json.dumps(one, ensure_ascii=False) + "\n" for one in RECORDS)


def add(path, **options):
    return lmfpub.articles(path, **{"name": "news", "language": "ja"} | options)


def warc(*pages):
    """Each page is a path, a status, a media type and a body."""
    records = []
    for path, status, media_type, body in pages:
        http = f"HTTP/1.1 {status} X\r\nContent-Type: {media_type}\r\n\r\n".encode() + body
        head = f"WARC/1.0\r\nWARC-Type: response\r\nWARC-Target-URI: https://example.org{path}\r\n"
        head += f"Content-Type: application/http; msgtype=response\r\nContent-Length: {len(http)}\r\n\r\n"
        records.append(head.encode() + http + b"\r\n\r\n")
    return records


@pytest.mark.parametrize(
    "content",
    [
        LINES.encode(), LINES.encode("utf-8-sig"), LINES.encode("utf-16"), LINES.encode("cp932"),
        LINES.replace("\n", "\r\n\r\n").encode(), gzip.compress(LINES.encode(), mtime=0),
        "\n".join(map(json.dumps, RECORDS)).encode(), LINES.replace('"2024-03-0', '"2024/3/').encode(),
    ],
    ids=range(8),
)  # fmt: skip
def test_json_lines_however_they_are_saved(content):
    add(write("saved", content))
    assert [{key: one[key] for key in RECORDS[0]} for one in kept().values()] == RECORDS


def test_bad_lines_are_skipped_and_reported():
    lines = [
        json.dumps(RECORDS[0]),
        "{broken",
        '{"id": "x"}',
        '{"id": "y", "text": ["a"]}',
        json.dumps(RECORDS[0]),
        "[" * 100_000,
    ]
    path = write(
        "a.jsonl", "\n".join([*lines, '{"id": 7.10, "date": "01/02/2024", "text": "本文\\ud800"}'])
    )
    harvest = add(path)
    assert skipped(harvest) == {
        "it is no JSON object on one line": [2, 6], "it has no text": [3], "its text is no string": [4],
        "its id is that of an earlier article": [5],
    }  # fmt: skip
    assert "'01/02/2024' was not understood as a date" in harvest.warnings[0]
    assert (kept()["7.10"]["date"], kept()["7.10"]["text"]) == (None, "本文\ufffd")
    with pytest.raises(lmfpub.InputError, match=r"a\.jsonl, line 2"):
        add(path, name="other", strict=True)
    assert [one.name for one in lmfpub.collections()] == ["news"]


@pytest.mark.parametrize(
    "written",
    [
        "2024-03-09T23:00:00-08:00",
        "20240309",
        "2024年3月9日",
        "9.3.2024",
        "March 9, 2024",
        "09-Mar-2024",
        "Sat, 09 Mar 2024 10:00:00 GMT",
    ],
)
def test_the_usual_forms_of_a_date(written):
    add(save("a.jsonl", [RECORDS[0] | {"date": written}]))
    assert kept()["ja0"]["date"] == "2024-03-09"


def test_an_id_is_replaced_only_within_its_language():
    add(save("a.jsonl", RECORDS))
    again = add(save("a.jsonl", [RECORDS[0], RECORDS[1] | {"title": "新しい題"}, story(9)[1]]))
    assert (again.added, again.changed, again.unchanged) == (1, 1, 1)
    assert add(
        save("b.jsonl", [story(0)[0] | {"id": "ja0"}]), language="en"
    ).collection.articles == {"en": 1, "ja": 4}


def test_languages_are_detected_and_a_wrong_one_is_noticed():
    mixed = save("a.jsonl", [one for number in range(6) for one in story(number)])
    assert add(mixed, language=None).collection.articles == {"en": 6, "ja": 6}
    japanese = save("b.jsonl", [story(number)[1] for number in range(6)])
    assert "reads like Japanese" in add(japanese, name="other", language="en").warnings[0]


def test_what_is_written_out_comes_back_the_same():
    add(
        save(
            "a.jsonl",
            [
                RECORDS[0]
                | {"url": "https://example.org/1", "alternates": {"en": "https://example.org/2"}}
            ],
        )
    )
    before = kept()
    lmfpub.articles("kept.jsonl", name="copy")
    assert kept(name="copy") == before
    assert before["ja0"]["alternates"] == {"en": "https://example.org/2"}


def test_pages_of_one_name_in_two_folders_are_two_articles():
    for number, folder in enumerate("ab"):
        Path(folder).mkdir()
        add(write(f"{folder}/index.html", article(RECORDS[number])))
    assert list(kept()) == ["a/index.html", "b/index.html"]


def test_a_folder_of_saved_pages():
    Path("saved/2024").mkdir(parents=True)
    write("saved/2024/a.html", article(RECORDS[0]), "euc_jp")
    write("saved/2024/copy.html", article(RECORDS[0]))
    write("saved/b.html", article(story(1)[0]))
    write("saved/index.html", listing([f"page-{n}.html" for n in range(9)]))
    harvest = add("saved")
    assert {one.reason for one in harvest.skipped} == {
        "it has the text of another page",
        "it is in another language (en)",
        "it lists other pages",
    }
    assert {key: (one["text"], one["date"]) for key, one in kept().items()} == {
        "saved/2024/a.html": (RECORDS[0]["text"], "2024-03-01")
    }


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_warc_archive_is_read_as_far_as_it_goes(pack):
    records = warc(
        ("/ja", 200, "text/html; charset=Shift_JIS", article(RECORDS[0]).encode("cp932")),
        ("/gone", 404, "text/html", article(RECORDS[1]).encode()),
        ("/logo", 200, "image/png", b"\x89PNG"),
        ("/en", 200, "text/html", article(story(0)[0]).encode()),
    )
    whole = b"".join(map(pack, records))
    harvest = add(write("crawl.warc", whole), language=None)
    assert harvest.collection.articles == {"en": 1, "ja": 1}
    assert kept()["https://example.org/ja"]["text"] == RECORDS[0]["text"]
    assert skipped(harvest) == {"it is no web page that was served with success": [2, 3]}
    cut = add(write("cut.warc", whole[:-200]), name="cut", language=None)
    assert cut.collection.articles == {"ja": 1}
    assert "the archive is damaged or cut short from here on" in skipped(cut)


@pytest.mark.parametrize(
    ("content", "message"),
    [("", "is empty"), ('[{"id": 1}]', "one JSON array"), ("id,text\n1,a\n", "not JSON Lines, HTML or WARC"), ('{"id": 1}', "it has no text")],
)  # fmt: skip
def test_a_file_with_no_article_is_an_error(content, message):
    with pytest.raises(lmfpub.InputError, match=message):
        add(write("saved", content))
    assert lmfpub.collections() == []


def test_collections_are_listed_and_removed():
    run(
        "articles",
        save("a.jsonl", RECORDS),
        "--lang",
        "ja",
        "--name",
        "news",
        "--license",
        "CC BY 4.0",
    )
    assert run("list").stdout.splitlines()[1].split() == [
        "news",
        "3",
        "articles",
        "in",
        "ja",
        "CC-BY-4.0",
        "a.jsonl",
    ]
    assert json.loads(run("list", "--json").stdout) == []
    assert "remove --collection" in run("remove", "news", status=1).stderr
    assert "Did you mean 'news'" in run("remove", "new", "--collection", status=1).stderr
    run("remove", "news", "--collection")
    assert json.loads(run("list", "--collections", "--json").stdout) == []
