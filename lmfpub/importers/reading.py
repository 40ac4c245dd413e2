"""What every importer is given, and where it reports what it learns and leaves out."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from lmfpub.errors import InputError
from lmfpub.files import inputs
from lmfpub.model import Entry, Record
from lmfpub.progress import SILENT, Progress
from lmfpub.text.languages import primary
from lmfpub.text.licenses import find_license
from lmfpub.text.normalizing import tidy, unwritable, writable

PLACES_KEPT = 100
# The longest headword in FreeDict, a whole sentence, has some 300 characters.
MAX_LEMMA = 1000
_EXCERPT = 70


class Place(Record, frozen=True):
    """A record in a file."""

    line: int
    """0 where there are no lines to count, as on a web page."""
    text: str
    """How it begins."""


class Skipped(Record, frozen=True):
    """The records that were left out for one reason."""

    reason: str
    count: int
    malformed: bool
    """False for sound records that hold no word, or none that was asked for."""
    places: tuple[Place, ...]
    """The first hundred."""


class MalformedError(Exception):
    """One record cannot be read. The message is the reason, without the record's own text."""


class Selectors(NamedTuple):
    """CSS selectors for the parts of a dictionary's web pages."""

    entry: str | None = None
    headword: str | None = None
    translation: str | None = None
    pos: str | None = None
    definition: str | None = None
    next: str | None = None

    def checked(self) -> "Selectors":
        if (self.translation or self.definition or self.pos) and not self.headword:
            raise InputError("Selectors for the parts of an entry need --headword too.")
        return self


@dataclass(frozen=True)
class Options:
    """What the user said about the file. Languages are already tags."""

    source: str | None = None
    target: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    strict: bool = False
    selectors: Selectors = field(default_factory=Selectors)

    @property
    def languages(self) -> list[str]:
        return [language for language in (self.source, self.target) if language]


class Reading:
    """One import in progress."""

    def __init__(self, path: Path, options: Options, progress: Progress = SILENT) -> None:
        self.path = path
        self.options = options
        self.progress = progress
        self.files = [path]
        """The files that are read. Lines are counted in the first."""
        self.addresses: dict[Path, str] = {}
        """Where those that were downloaded are from."""
        self.charsets: dict[Path, str] = {}
        """What their server said of their encoding."""
        self.prefix = ""
        """Names the current file in the report, if there are several."""
        self.title: str | None = None
        self.attribution: str | None = None
        self.rights: str | None = None
        self.license: str | None = None
        self.records = 0
        """Rows or entries met, whether kept or not."""
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self._counts: Counter[tuple[str, bool]] = Counter()
        self._places: dict[tuple[str, bool], list[Place]] = defaultdict(list)

    @property
    def skipped(self) -> tuple[Skipped, ...]:
        return tuple(
            Skipped(reason, count, malformed, tuple(self._places[reason, malformed]))
            for (reason, malformed), count in self._counts.most_common()
        )

    def name(self, path: Path) -> str:
        return self.addresses.get(path, path.name)

    def encoding(self, path: Path, languages: Sequence[str]) -> str:
        """That of one of the files: the user's, or else the one that spells these languages."""
        if encoding := self.options.encoding or inputs.unicode_encoding(path):
            return encoding
        encoding = inputs.legacy_encoding(path, languages)
        self.warn(
            f"{path.name} is not UTF-8, and was read as {encoding}. "
            "If accented letters look wrong, name the right one with --encoding."
        )
        return encoding

    def lines(self, path: Path, languages: Sequence[str]) -> Iterator[str]:
        """A file's lines without their ends. Progress goes by the first file."""
        progress = self.progress if path == self.path else SILENT
        return inputs.read_sentences(path, self.encoding(path, languages), progress)

    def commonest_reason(self) -> str:
        """A sentence on why records were left out; empty if none was."""
        if not self.skipped:
            return ""
        reason, place = self.skipped[0].reason, self.skipped[0].places[0]
        where = f"on line {place.line}:" if place.line else "with"
        return f"The commonest reason: {reason}, as {where} {place.text!r}."

    def note(self, message: str) -> None:
        """Tell the user of a decision, once however often it is made."""
        if message not in self.notes:
            self.notes.append(message)

    def warn(self, message: str) -> None:
        """Warn the user, once however often there is cause."""
        if message not in self.warnings:
            self.warnings.append(message)

    def reject(self, line: int, reason: str, text: str) -> None:
        """Leave out a malformed record, or stop if the import is strict."""
        if self.options.strict:
            raise InputError(
                f"{self.prefix[:-2] or self.name(self.files[0])}{f', line {line}' * bool(line)}: "
                f"{reason}: {_excerpt(text)!r}. "
                "Mend it, or leave out --strict to skip it."
            )
        self._leave_out((reason, True), line, text)

    def pass_over(self, line: int, reason: str, text: str) -> None:
        """Leave out a sound record that is of no use here."""
        self._leave_out((reason, False), line, text)

    def state_terms(self, statement: str, links: str = "") -> None:
        """Keep what the file says about its terms of use, and name the licence if possible."""
        self.rights = writable(statement) or None
        self.license = find_license(statement) or find_license(links)

    def settle_languages(self, stated: tuple[str, str] | None, where: str) -> tuple[str, str]:
        """The languages of a bilingual file: the user's, or else those stated `where`."""
        options = self.options
        stated_source, stated_target = stated or (None, None)
        source, target = options.source or stated_source, options.target or stated_target
        if source is None or target is None:
            raise InputError(
                f"{self.path.name} does not say what its languages are. "
                "Name them, as in: --from Spanish --to English"
            )
        if stated is None:
            return source, target
        says = f"Going by {where}, {self.path.name} goes from {stated[0]} to {stated[1]}"
        if source == target or (target, source) == stated:
            raise InputError(
                f"{says}, not the other way. Leave out --from and --to: "
                "a dictionary can be used in both directions once it is imported."
            )
        if (primary(source), primary(target)) != tuple(map(primary, stated)):
            self.warn(f"{says}. It was read as {source} to {target}, as you asked.")
        elif len(options.languages) < 2:
            self.note(f"The languages were taken from {where}.")
        return source, target

    def _leave_out(self, kind: tuple[str, bool], line: int, text: str) -> None:
        self._counts[kind] += 1
        if len(self._places[kind]) < PLACES_KEPT:
            self._places[kind].append(
                Place(line, self.prefix * (self.prefix[:-2] != text) + _excerpt(text))
            )


@dataclass(frozen=True)
class Format:
    """A file format that can be imported."""

    name: str
    endings: tuple[str, ...]
    """File name endings that settle the format when the content does not."""
    recognises: Callable[[str], bool]
    """Whether a file that starts with this text is certainly of this format."""
    read: Callable[[Reading], Iterator[Entry]]


def checked_lemma(text: str) -> str:
    """The text as a lemma. Raises `MalformedError` if it cannot be one."""
    if fault := unwritable(text.strip(" \t\r\n")):
        raise MalformedError(f"a word holds {fault}")
    lemma = tidy(text)
    if not lemma:
        raise MalformedError("a word is empty")
    if len(lemma) > MAX_LEMMA:
        raise MalformedError(f"a word is over {MAX_LEMMA:,} characters long")
    return lemma


def _excerpt(text: str) -> str:
    text = writable(text[: 20 * _EXCERPT])
    return text if len(text) <= _EXCERPT else text[: _EXCERPT - 1] + "…"
