import csv
import gzip
import unicodedata
from pathlib import Path

import pytest

import lmfpub
from lmfpub.induction.parallel.corpus import encode
from lmfpub.progress import SILENT
from lmfpub.steps.corpora import read_text, start_reading
from lmfpub.text.tokenizing import tokenizer, without_shortcut
from tests.parallel.support import extract, found, sentences, two_files
from tests.support import skipped, table, write

PAIRS = sentences(40)


def read(*files, source="en", target="de", strict=False, **options):
    return read_text(start_reading(files, source, target, None, strict, SILENT), **options)


def texts(*files, **options):
    return [(a.strip(), b.strip()) for a, b in read(*files, **options).texts]


def tmx(units, attribute="xml:lang"):
    body = "".join(
        "<tu>"
        + "".join(f'<tuv {attribute}="{tag}"><seg>{text}</seg></tuv>' for tag, text in unit.items())
        + "</tu>\n"
        for unit in units
    )
    return write(
        "memory.tmx",
        f'<?xml version="1.0"?>\n<!DOCTYPE tmx SYSTEM "tmx14.dtd">\n<tmx version="1.4"><header/><body>\n{body}</body></tmx>',
    )


def as_csv():
    with Path("both.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter=";").writerows([("English", "Deutsch"), *PAIRS])
    return ["both.csv"]


FORMATS = {
    "tsv": lambda: [write("both.txt", "".join(f"{a}\t{b}\n" for a, b in PAIRS))],
    "tsv with numbers": lambda: [
        write("both.tsv", "".join(f"{n}\t{a}\t{n}\t{b}\n" for n, (a, b) in enumerate(PAIRS)))
    ],
    "tsv with a header": lambda: [
        write("both.tsv", "French\tGerman\ten\n" + "".join(f"oui\t{b}\t{a}\n" for a, b in PAIRS))
    ],
    "csv": as_csv,
    "bars": lambda: [write("both", "".join(f"{a} ||| {b}\n" for a, b in PAIRS))],
    "tmx 1.4": lambda: [tmx([{"de-DE": b, "fr": "oui", "EN-US": a} for a, b in PAIRS])],
    "tmx 1.1": lambda: [tmx([{"en": a, "de": b} for a, b in PAIRS], "lang")],
    "po": lambda: [
        write(
            "de.po",
            "".join(
                f'#: a.c:1\nmsgid "{a}"\nmsgstr ""\n"{b[:5]}"\n"{b[5:]}"\n\n' for a, b in PAIRS
            ),
        )
    ],
}


@pytest.mark.parametrize("make", FORMATS.values(), ids=FORMATS)
def test_every_format_gives_the_same_sentences(make):
    assert texts(*make()) == PAIRS


SAVED = {
    "gzip": lambda text: gzip.compress(text.encode()),
    "crlf with a mark": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "cp1252": lambda text: text.encode("cp1252"),
    "nfd": lambda text: unicodedata.normalize("NFD", text).encode(),
    "no last line feed": lambda text: text.rstrip().encode(),
    "blank lines at the end": lambda text: (text + "\n\n").encode(),
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_a_file_reads_alike_however_it_was_saved(save):
    english, german = two_files(PAIRS)
    plain = read(english, german).corpus.target
    other = read(english, write("other", save(german.read_text()))).corpus.target
    assert (other.lemmas, other.tokens.tolist()) == (plain.lemmas, plain.tokens.tolist())


def test_different_line_counts_are_both_given():
    english, _ = two_files(PAIRS)
    with pytest.raises(lmfpub.InputError, match=r"text.en has 40 lines and short has 2"):
        read(english, write("short", "eins\nzwei\n"))


def test_damaged_and_enormous_lines_are_counted_and_shift_nothing():
    english, german = two_files([("bad", "bad"), ("long", "long"), *PAIRS])
    lines = german.read_bytes().split(b"\n")
    german.write_bytes(b"\n".join([b"Stra\xdfe", b"ab " * 900_000, *lines[2:]]))
    text = read(english, german)
    assert text.texts == PAIRS
    assert sorted(skipped(text.reading).values()) == [[1], [2]]
    with pytest.raises(lmfpub.InputError, match="line 1: it has bytes"):
        read(english, german, strict=True)


def test_tmx_keeps_text_and_drops_the_markup_of_the_original():
    inline = 'Press <bpt i="1">&lt;b&gt;</bpt>O<hi>K</hi><ept i="1">&lt;/b&gt;</ept><ph>&lt;br/&gt;</ph>now'
    text = read(tmx([{"en": inline, "de": "Jetzt OK"}, {"en": "alone"}]))
    assert text.texts == [("Press OK now", "Jetzt OK")]
    assert skipped(text.reading) == {"it lacks one of the two languages": [5]}
    with pytest.raises(lmfpub.InputError, match=r"no text in fr. Its languages are de, en"):
        read("memory.tmx", target="fr")


CATALOGUE = r"""msgid ""
msgstr "Language: de\n"
"Content-Type: text/plain; charset=ISO-8859-1\n"

#, fuzzy, c-format
msgid "Guess"
msgstr "Geraten"

msgctxt "menu"
msgid "Say \"open\"\n"
msgstr "Sag \"öffnen\"\n"
msgid "one file"
msgid_plural "files"
msgstr[0] "eine Datei"
msgstr[1] "Dateien"

msgid "Nothing"
msgstr ""

msgid "Broken
msgstr "Kaputt"

#, fuzzy
#~ msgid "Old"
#~ msgstr "Alt"

msgid "Last"
msgstr "Letzte"
"""


def test_po_with_plurals_contexts_fuzzy_obsolete_and_broken_messages():
    path = write("de.po", CATALOGUE, "latin-1")
    expected = [
        ('Say "open"', 'Sag "öffnen"'),
        ("one file", "eine Datei"),
        ("files", "Dateien"),
        ("Last", "Letzte"),
    ]
    assert texts(path) == expected
    assert texts(path, source="de", target="en") == [pair[::-1] for pair in expected]
    assert skipped(read(path).reading) == {
        "it is marked fuzzy": [6],
        "it is not translated": [17],
        "it is no valid PO message": [20],
    }


def conllu(name, rows):
    blocks = (
        f"# sent_id = {key}\n"
        + "".join("\t".join([*word.split("/"), *"______"]) + "\n" for word in words.split())
        for key, words in rows.items()
    )
    return write(name, "\n".join(blocks))


def test_conllu_gives_lemmas_and_tags_and_pairs_sentences_by_id():
    english = conllu(
        "en.conllu",
        {"a": "1/Dogs/dog/NOUN 2/bark/_/VERB 3/././PUNCT", "b": "1/in/in/ADP 2/houses/house/NOUN"},
    )
    german = conllu(
        "de.conllu",
        {
            "b": "1-2/im/_/_ 1/in/in/ADP 2/dem/der/DET 3/Haus/Haus/NOUN",
            "a": "1/Hunde/Hund/NOUN 2/bellen/bellen/VERB",
        },
    )
    extract(english, german, method="table")
    assert ["dog", "Hund", "noun", "noun"] in [[*row[:2], *row[3:5]] for row in table("new")]
    assert read(english, german).corpus.target.lengths.tolist() == [2, 3]
    with pytest.raises(lmfpub.InputError, match=r"has 2 sentences and one.conllu has 1"):
        read(english, conllu("one.conllu", {"z": "1/Hunde/Hund/NOUN"}))
    more = conllu("more.conllu", {"c": "1/x/x/X", "b": "1/im/in/ADP", "a": "1/Hunde/Hund/NOUN"})
    assert skipped(read(english, more).reading) == {"the other file lacks its sent_id": [1]}


@pytest.mark.parametrize(
    ("contents", "options", "message"),
    [
        (["one\ntwo\n"], {}, "Give its translation as a second file"),
        (["", "eins\n"], {}, "is empty"),
        (["same\n", "same\n"], {}, "commonest reason: both sides are the same"),
        (["%PDF-1.4", "eins\n"], {}, "not plain text"),
        (['msgid "a"\nmsgstr "b"\n'] * 2, {}, "give that one file"),
        (["a\tb\n"], {"format": "tmz"}, "There is no format"),
        (["One.\n", "\u200f\n"], {"whole_documents": True}, "German has no words"),
        (["a\tb\n"], {"target": "en"}, "both en"),
        (["a\tb\n"], {"max_length": 0}, "--max-length"),
        (["a\tb\n"], {"whole_documents": True}, "two plain-text files"),
    ],
)
def test_mistakes(contents, options, message):
    with pytest.raises(lmfpub.InputError, match=message):
        read(*(write(f"file{number}", text) for number, text in enumerate(contents)), **options)


def test_swapped_languages_are_noticed_by_words_or_by_script():
    files = two_files()
    assert read(*files).reading.warnings == []
    assert "use --from en --to de" in read(*files, source="de", target="en").reading.warnings[0]
    files = two_files([("кешә яхшы китап", "beste liburu handia")])
    assert [
        bool(read(*files, source=a, target=b).reading.warnings)
        for a, b in (("tt", "eu"), ("eu", "tt"))
    ] == [False, True]


@pytest.mark.parametrize(
    ("language", "text", "tokens"),
    [
        (
            "en",
            "Don't e-mail Anna's %1$s, <b>--all</b> {name}.",
            "Don't e-mail Anna 's %1$s , <b> - - all </b> {name} .",
        ),
        ("fr", "L'homme qu'aujourd'hui", "L' homme qu' aujourd'hui"),
        ("sw", "ng'ombe 50%", "ng'ombe 50 %"),
        ("hi", "यह किताब है।", "यह किताब है ।"),
        ("fa", "می\u200cروم خانه", "می\u200cروم خانه"),
        ("zh", "我喜欢图书馆", "我 喜欢 图书馆"),
    ],
)
def test_tokens(language, text, tokens):
    assert tokenizer(language)(text) == tokens.split()


def test_japanese_is_segmented_with_lemmas_however_long_it_is():
    assert [word.lemma for word in tokenizer("ja")("本を 読んだ")] == ["本", "を", "読む", "だ"]
    assert len(tokenizer("ja")("犬と猫。" * 5000)) == 20_000


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr("lmfpub.text.segmenting.find_spec", lambda name: None)
    with pytest.raises(lmfpub.InputError, match=r"pip install '\.\[zh\]'"):
        tokenizer("zh")


def test_shortcut_keys_do_not_split_words():
    items = "Sa_ve", "&Open", "開く(~O)", "a_b_c", "R & D", "&amp;"
    assert [*map(without_shortcut, items)] == ["Save", "Open", "開く", "a_b_c", "R & D", "&amp;"]


def test_words_get_their_usual_spelling():
    german = encode(
        map(str.split, ["Die Häuser stehen in Berlin", "Stehen die Häuser", "Gehen wir"]), "de"
    )
    assert {"Haus", "stehen", "Berlin", "gehen"} <= {*german.lemmas}
    english = encode(
        map(str.split, ["Open Files", "the files on Windows", "Close the window"]), "en"
    )
    assert {english.lemmas[word] for word in english.tokens} == {
        "open",
        "file",
        "the",
        "on",
        "Windows",
        "close",
        "window",
    }


def test_a_language_with_no_lemmatiser_keeps_its_forms_and_says_so():
    report = extract(target="qaa")
    assert ("see", "sieht") in found()
    assert "no lemmatiser" in report.notes[0]


def test_a_spreadsheets_quotes_are_taken_off_and_a_texts_own_stay():
    rows = '"Say ""yes"""\tSag ja\n"Go"\t"Geh"\n" Go "\t" Geh "\n"Stop"\t„Halt“\n'
    assert texts(write("both.tsv", rows)) == [
        ('Say "yes"', "Sag ja"),
        ("Go", "Geh"),
        ('" Go "', '" Geh "'),
        ('"Stop"', "„Halt“"),
    ]


def test_formats_are_recognised_with_old_mac_line_ends():
    assert texts(write("de", 'msgid "key"\rmsgstr "Schlüssel"\r')) == [("key", "Schlüssel")]


def test_po_escapes_of_bytes():
    catalogue = write("de.po", r'msgid "the \\101"' + "\n" + r'msgstr "das H\303\244uschen \x41"')
    assert texts(catalogue) == [(r"the \101", "das Häuschen A")]
