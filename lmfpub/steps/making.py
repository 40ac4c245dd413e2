"""What the steps that make a dataset have in common."""

import gc
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from msgspec import field

from lmfpub.importers.reading import Skipped
from lmfpub.model import Dataset, Provenance, Record, SourceFile
from lmfpub.steps.settings import today
from lmfpub.version import __version__


class Report(Record, frozen=True):
    """A new dataset, and what happened while it was made."""

    dataset: Dataset
    notes: tuple[str, ...] = ()
    """What was decided for the user, such as where the languages came from."""
    warnings: tuple[str, ...] = ()
    records: int = 0
    """The rows or entries in an imported file, whether they were kept or not."""
    skipped: tuple[Skipped, ...] = ()
    removed: dict[str, int] = field(default_factory=dict)
    """How many pairs each rule of `clean` removed."""


def provenance(
    method: str,
    parameters: Mapping[str, str | int | float | bool | None],
    *,
    files: tuple[SourceFile, ...] = (),
    inputs: tuple[Dataset, ...] = (),
) -> Provenance:
    """The provenance of a dataset made now. Parameters that were not given are left out."""
    given = {name: value for name, value in parameters.items() if value is not None}
    return Provenance(method, given, files, inputs, f"lmfpub {__version__}", today())


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the cycle collector, which would walk a dataset's million words again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
