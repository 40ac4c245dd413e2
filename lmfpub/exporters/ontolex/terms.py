"""IRIs and literals in Turtle. IRIs are relative to the base, and derive from identity alone."""

import re
from urllib.parse import unquote

from pyoxigraph import NamedNode

from lmfpub.errors import InputError
from lmfpub.model import Entry, Member, Text, Word

# Letters of any script stay readable. The ranges are fixed, not Unicode categories, which grow
# from one Python to the next and would change IRIs.
_UNSAFE = re.compile(
    "[^-A-Za-z0-9 .,'()!\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u061b\u061d-\u167f\u1681-\u1fff"
    "\u2c00-\u2dff\u2e80-\u2fff\u3005-\ud7ff\uf900-\ufdcf\ufdf0-\ufdff\ufe70-\ufefe\uff21-\uffef"
    "\U00010000-\U0001efff\U00020000-\U0002fffd\U00030000-\U0003fffd]"
)
_BASE = re.compile(r"https?://[^/?#\s<>\"{}|\\^`]+(?:/[^?#\s<>\"{}|\\^`]*)?")


def slug(text: str) -> str:
    """The text as one path segment. Different texts give different segments.

    A space becomes `_`, and an unsafe character `~` and its UTF-8 in hex. Percent signs would be
    the usual way, but proxies and browsers rewrite `%2F` and `%2E`.
    """
    if text.isascii() and text.isalnum():
        return text
    if not text.strip("."):
        return "~2E" * len(text)
    return _UNSAFE.sub(_hex, text).replace(" ", "_")


def unslug(segment: str) -> str:
    """The text that `slug` made this from."""
    return unquote(segment.replace("_", " ").replace("~", "%"))


def word_at(path: str) -> Word | None:
    """The word that has this `word_path`, if any can."""
    language, lemma, pos, *_ = *path.split("/"), "", ""
    word = Word(language, unslug(lemma), pos or None)
    return word if lemma and word_path(word) == path else None


def word_path(entry: Entry | Member | Word) -> str:
    """`es/perro`, or `es/perro/noun` where the part of speech is known."""
    if entry.pos:
        return f"{entry.language}/{slug(entry.lemma)}/{entry.pos}"
    return f"{entry.language}/{slug(entry.lemma)}"


def string(text: str) -> str:
    """A plain literal. The model's texts hold no line breaks."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def literal(text: Text) -> str:
    """A literal with its language, where that is known."""
    return f"{string(text.value)}@{text.language}" if text.language else string(text.value)


def checked_base(base_iri: str) -> str:
    """The base IRI that a user gave, ending in a slash."""
    try:
        valid = _BASE.fullmatch(NamedNode(base_iri).value) and not re.search(
            r"/\.\.?(/|$)", base_iri
        )
    except ValueError:
        valid = False
    if not valid:
        raise InputError(
            f"{base_iri!r} cannot be a base IRI. Give the address where the lexicon will be "
            "served, without spaces, ? or #, such as https://example.org/lexicon/."
        )
    return base_iri.removesuffix("/") + "/"


def _hex(unsafe: re.Match[str]) -> str:
    return "".join(f"~{byte:02X}" for byte in unsafe[0].encode())
