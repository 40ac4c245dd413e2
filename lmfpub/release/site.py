"""A site: a folder of immutable releases, and a pointer to the current one.

SITE/current-release     the name of the current release, replaced atomically
SITE/releases/0001/      release.json, downloads/, store/ and pages/
"""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import filelock
import msgspec

from lmfpub.errors import ReleaseError
from lmfpub.files.outputs import write_text
from lmfpub.model import Dataset, Record

FORMAT_VERSION = 1
DOWNLOADS, STORE, MANIFEST = "downloads", "store", "release.json"
PAGES = "pages"
"""What the site reads. Releases of earlier versions lack it, and are served from their store."""

_POINTER, _RELEASES, _DRAFT = "current-release", "releases", ".draft"


class Download(Record, frozen=True):
    """A file in a release's `downloads` folder."""

    name: str
    description: str
    media_type: str
    """The type of the content, once unpacked."""
    size: int
    sha256: str


class Manifest(Record, frozen=True):
    """What a release holds."""

    format: int
    title: str
    base_iri: str
    date: str
    license: str | None
    entries: dict[str, int]
    """The number of entries in each language."""
    triples: int
    """The size of the RDF download."""
    datasets: tuple[Dataset, ...]
    downloads: tuple[Download, ...]
    pairs: dict[str, int] = msgspec.field(default_factory=dict)
    """How many of each dataset's pairs are published. Earlier versions did not count them."""
    reviewed: int = 0
    """How many pairs a person has accepted."""


class Release(Record, frozen=True):
    """A published lexicon."""

    folder: Path
    manifest: Manifest
    warnings: tuple[str, ...] = ()
    """What `publish` had to say about it."""


class _Versioned(msgspec.Struct):
    format: int


def current_release(site: Path) -> Release:
    """The release that the site serves now. The folder of one release serves that release."""
    if not has_release(site) and not (site / MANIFEST).is_file():
        raise ReleaseError(f"There is no release in {site}. Make one: lmfpub publish -o {site}")
    try:
        folder = site
        if has_release(site):
            folder = site / _RELEASES / Path((site / _POINTER).read_text("ascii").strip()).name
        text = (folder / MANIFEST).read_bytes()
        version = msgspec.json.decode(text, type=_Versioned).format
        if version > FORMAT_VERSION:
            raise NewerFormatError(
                f"The release in {site} was made by a newer lmfpub (format {version}; this one "
                f"reads up to {FORMAT_VERSION}). Upgrade lmfpub to open it."
            )
        return Release(folder, msgspec.json.decode(text, type=Manifest))
    except (OSError, UnicodeError, msgspec.DecodeError):
        raise ReleaseError(f"The release in {site} is damaged. Publish it again.") from None


def mark_of(site: Path) -> str:
    """Changes when the site gets another release, and is quick to find."""
    for name in (_POINTER, MANIFEST):
        with suppress(OSError):
            found = os.stat(f"{site}/{name}")  # noqa: PTH116
            return f"{found.st_ino}-{found.st_mtime_ns}"
    return ""


class NewerFormatError(ReleaseError):
    """The site is not ours to read or to replace."""


def has_release(site: Path) -> bool:
    return (site / _POINTER).is_file()


@contextmanager
def draft_release(site: Path) -> Iterator[Path]:
    """An empty folder in which to build the site's next release, and the right to do so."""
    if (site / MANIFEST).exists():
        raise ReleaseError(f"{site} is one release, which never changes. Name its site instead.")
    try:
        (site / _RELEASES).mkdir(parents=True, exist_ok=True)
        lock = filelock.FileLock(site / ".lock").acquire(blocking=False)
    except filelock.Timeout:
        raise ReleaseError(f"Another command is publishing to {site}. Wait for it.") from None
    except OSError as error:
        raise ReleaseError(f"Cannot make {site} a site folder: {error.strerror}.") from None
    draft = site / _RELEASES / _DRAFT
    with lock:
        # A publish that was killed has left its draft behind.
        shutil.rmtree(draft, ignore_errors=True)
        try:
            draft.mkdir()
            yield draft
        finally:
            shutil.rmtree(draft, ignore_errors=True)


def make_current(site: Path, draft: Path, manifest: Manifest, keep: int) -> Release:
    """Number the finished draft, switch the site to it, and remove all but `keep` releases."""
    write_text(draft / MANIFEST, msgspec.json.format(msgspec.json.encode(manifest)).decode() + "\n")
    numbered = [folder for folder in draft.parent.iterdir() if folder.name.isdecimal()]
    numbered.sort(key=lambda folder: int(folder.name), reverse=True)
    folder = draft.rename(draft.with_name(f"{int(numbered[0].name) + 1 if numbered else 1:04}"))
    write_text(site / _POINTER, folder.name + "\n")
    for old in [one for one in numbered if (one / MANIFEST).is_file()][keep - 1 :]:
        # Renamed first, so that no half-removed release is ever left under a number.
        shutil.rmtree(old.rename(draft), ignore_errors=True)
    return Release(folder, manifest)
