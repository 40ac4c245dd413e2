"""Tagged text in CoNLL-U: two files, with the same sentences."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from lmfpub.errors import InputError
from lmfpub.importers.parallel.segments import Segment
from lmfpub.importers.reading import Reading
from lmfpub.model import Tagged
from lmfpub.text.grammar import read_tags
from lmfpub.text.normalizing import writable

_COLUMNS = 10


class _Sentence(NamedTuple):
    line: int
    id: str
    text: str
    tokens: list[Tagged] | None
    """None if a line is malformed."""


def read(reading: Reading) -> Iterator[Segment]:
    """Sentences are paired by their ids if the files have most in common, and else in order."""
    files = zip(reading.files, reading.options.languages, strict=True)
    ours, theirs = (list(_sentences(path, reading, language)) for path, language in files)
    ids, by_id = {one.id for one in ours}, {one.id: one for one in theirs}
    are_unique = len(ids) == len(ours) and len(by_id) == len(theirs) and "" not in ids
    # Mere running numbers cannot show which sentence is missing.
    are_names = len(ours) == len(theirs) or not all(name.isdigit() for name in ids)
    if are_unique and are_names and 2 * len(ids & by_id.keys()) > len(ours):
        alone = [one for one in (*ours, *theirs) if one.id not in ids or one.id not in by_id]
        ours = [one for one in ours if one.id in by_id]
        theirs = [by_id[one.id] for one in ours]
    elif len(ours) == len(theirs):
        alone = []
    else:
        raise InputError(
            f"{reading.files[0].name} has {len(ours):,} sentences and {reading.files[1].name} has "
            f"{len(theirs):,}. Both must have the same ones, or a sent_id that names each."
        )
    for one, other in zip(ours, theirs, strict=True):
        if one.tokens is None or other.tokens is None:
            yield Segment(
                one.line,
                one.text,
                other.text,
                "a word's line lacks its number or its ten columns",
                True,
            )
        else:
            yield Segment(one.line, one.text, other.text, tokens=(one.tokens, other.tokens))
    yield from (
        Segment(one.line, one.text, "", "the other file lacks its sent_id") for one in alone
    )


def _sentences(path: Path, reading: Reading, language: str) -> Iterator[_Sentence]:
    block: list[str] = []
    known: dict[tuple[str, ...], Tagged] = {}
    for number, line in enumerate(chain(reading.lines(path, [language]), [""]), 1):
        if line.strip():
            block.append(line)
            continue
        rows = [one.rstrip("\t").split("\t") for one in block if one[0] != "#"]
        if rows:
            notes = (one[1:].partition("=") for one in block if one[0] == "#")
            about = {name.strip(): value.strip() for name, _, value in notes}
            # Lines numbered 3-4 or 3.1 are contractions and words that are left unsaid.
            words = [tuple(row[1:4]) for row in rows if row[0].isdigit()]
            whole = all(len(row) == _COLUMNS and row[0][:1].isdigit() for row in rows)
            tokens = (
                [known.get(w) or known.setdefault(w, _tagged(*w)) for w in words] if whole else None
            )
            text = about.get("text") or " ".join(word[0] for word in words if word)
            yield _Sentence(number - len(block), about.get("sent_id", ""), text, tokens)
        block = []


def _tagged(form: str, lemma: str, tag: str) -> Tagged:
    form = writable(form) or "_"
    pos = "punctuation" if tag in ("PUNCT", "SYM") else read_tags(tag).pos
    return Tagged(form, form if lemma == "_" else writable(lemma) or form, pos)
