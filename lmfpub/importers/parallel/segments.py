"""What the readers of parallel text give."""

from collections.abc import Sequence
from typing import NamedTuple

from lmfpub.model import Tagged


class Segment(NamedTuple):
    """A sentence and its translation. Every record gives one, so that none can shift the others."""

    line: int
    source: str
    target: str
    left_out: str = ""
    """Why it is of no use, if the reader knows."""
    malformed: bool = False
    tokens: tuple[Sequence[Tagged], Sequence[Tagged]] | None = None
