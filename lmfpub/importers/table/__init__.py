"""Word lists in CSV or TSV: one pair a row."""

from collections.abc import Iterator
from itertools import islice

from lmfpub.errors import InputError
from lmfpub.files import inputs
from lmfpub.importers.equivalents import unique
from lmfpub.importers.reading import Format, MalformedError, Reading, checked_lemma
from lmfpub.importers.stated_languages import in_file_name
from lmfpub.importers.table.cells import parse_score
from lmfpub.importers.table.columns import Columns, find_columns
from lmfpub.importers.table.rows import Dialect, Row, find_dialect, read_rows
from lmfpub.model import Entry, Example, Sense, Text, Translation
from lmfpub.text.grammar import NO_GRAMMAR, Grammar, gender_tag, read_tags
from lmfpub.text.languages import covers, from_code, from_name
from lmfpub.text.normalizing import writable

_SAMPLE_LINES = 1000


def read(reading: Reading) -> Iterator[Entry]:
    """One entry with one sense for each row: a list does not say which rows share a meaning."""
    encoding = _encoding(reading)
    dialect, columns = _layout(reading, encoding)
    languages = _languages(reading, columns)
    if columns.unused:
        reading.warn(f"Not imported: {', '.join(columns.unused)}.")
    header = columns.header
    lines = inputs.read_lines(reading.path, encoding, reading.progress)
    for row in read_rows(lines, dialect):
        if header and row.line == header.line:
            reading.note(f"Line {row.line} was read as the header.")
            continue
        reading.records += 1
        if header and row.line < header.line:
            reading.pass_over(row.line, "stands above the header", row.text)
        elif header and row.text.strip("\ufeff\n") == header.text.strip("\n"):
            reading.pass_over(row.line, "repeats the header", row.text)
        else:
            try:
                yield from _read_row(row, columns, languages, reading)
            except MalformedError as error:
                reading.reject(row.line, str(error), row.text)


def _encoding(reading: Reading) -> str:
    if encoding := reading.options.encoding or inputs.unicode_encoding(reading.path):
        return encoding
    # The languages tell the code page. Their names in a header are ASCII often enough.
    languages = reading.options.languages
    if len(languages) < 2:
        languages += _layout(reading, "latin-1")[1].languages or in_file_name(reading.path) or ()
    return reading.encoding(reading.path, languages)


def _layout(reading: Reading, encoding: str) -> tuple[Dialect, Columns]:
    name = reading.path.name
    sample = list(islice(inputs.read_lines(reading.path, encoding), _SAMPLE_LINES))
    dialect = find_dialect(sample, reading.options.delimiter, name)
    columns = find_columns(list(read_rows(sample, dialect)), reading.options, name)
    if "target" not in columns.roles or "source" not in columns.roles:
        raise InputError(
            f"{name} has no rows with both a word and its translation. "
            "If its columns were not told apart, name their separator with --delimiter."
        )
    return dialect, columns


def _languages(reading: Reading, columns: Columns) -> tuple[str, str] | None:
    """The table's two languages; None if each row states its own."""
    if "source_language" in columns.roles and "target_language" in columns.roles:
        return None
    if columns.languages:
        return reading.settle_languages(columns.languages, "its header")
    # A name is weak evidence of which column is which, so it yields to the user without a word.
    named = None if len(reading.options.languages) == 2 else in_file_name(reading.path)
    return reading.settle_languages(named, "its name")


def _read_row(
    row: Row, columns: Columns, languages: tuple[str, str] | None, reading: Reading
) -> Iterator[Entry]:
    if row.cells is None:
        raise MalformedError("a quotation mark is not closed")
    if any(cell.strip() for cell in row.cells[columns.width :]):
        raise MalformedError("a row has more cells than the table has columns")
    cells = {
        role: row.cells[index]
        for role, index in columns.roles.items()
        if index < len(row.cells) and row.cells[index].strip()
    }
    if "source" not in cells or "target" not in cells:
        raise MalformedError("a row lacks the word or its translation")
    if languages is None:
        languages = _language(cells.get("source_language")), _language(cells.get("target_language"))
        if languages[0] == languages[1]:
            raise MalformedError("both words are in the same language")
        wanted = zip((reading.options.source, reading.options.target), languages, strict=True)
        if not all(covers(asked or stated, stated) for asked, stated in wanted):
            reading.pass_over(row.line, "not in the languages asked for", row.text)
            return
    if "confidence" in columns.roles and "confidence" not in cells:
        reading.warn("Some rows have no score. They were given the full confidence of 1.")
    # One part of speech is the pair's, unless the target has a column of its own.
    grammar = _grammar(cells.get("pos"), cells.get("gender"))
    target_pos = cells.get("target_pos") if "target_pos" in columns.roles else grammar.pos
    target_grammar = _grammar(target_pos, cells.get("target_gender"))
    target = Entry(
        languages[1], checked_lemma(cells["target"]), target_grammar.pos, target_grammar.features
    )
    yield _entry(cells, languages[0], grammar, Translation(target, _confidence(cells)))


def _entry(
    cells: dict[str, str], language: str, grammar: Grammar, translation: Translation
) -> Entry:
    def prose(role: str) -> tuple[str, ...]:
        return unique([writable(cells[role])]) if role in cells else ()

    sense = Sense(
        (translation,),
        tuple(map(Text, prose("definition"))),
        tuple(Example(Text(text, language)) for text in prose("example")),
        grammar.labels + prose("label"),
    )
    sounds = unique(sound.strip("/[] ") for sound in prose("pronunciation"))
    lemma = checked_lemma(cells["source"])
    return Entry(language, lemma, grammar.pos, grammar.features, sounds, senses=(sense,))


def _grammar(pos: str | None, gender: str | None) -> Grammar:
    tags = ", ".join(filter(None, (pos, gender and gender_tag(gender))))
    return read_tags(writable(tags)) if tags else NO_GRAMMAR


def _confidence(cells: dict[str, str]) -> float:
    score = parse_score(cells["confidence"]) if "confidence" in cells else 1.0
    if score is None or score > 1:
        raise MalformedError("the confidence is not a number from 0 to 1")
    return score


def _language(cell: str | None) -> str:
    language = cell and (from_code(cell) or from_name(cell))
    if not language:
        raise MalformedError("the language is missing or unknown")
    return language


FORMAT = Format("table", (".tsv", ".csv", ".tab", ".txt"), lambda start: False, read)
