"""Section 3.3: a translation must lead back to its source word through some third language."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from lmfpub.cleaning.table import Removals, Table, obvious_noise
from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    common,
    reduce_rows,
)
from lmfpub.induction.pivot.graph import PivotGraph, Side


class RoundTrips(NamedTuple):
    strengths: Floats
    """The product of the two confidences on each pair's best way back; 0 if there is none."""
    possible: Mask
    """Whether the pivot dictionaries have both of its words."""


def pivot(table: Table, trips: RoundTrips) -> Removals:
    yield from obvious_noise(table)
    yield "the pivot dictionaries lack one of the words", ~trips.possible
    yield "no pivot word leads back to the source", trips.strengths == 0


def round_trips(table: Table, graph: PivotGraph) -> RoundTrips:
    """The graph's words must be in lower case."""
    sources, targets = _rows(graph.source, table.sources), _rows(graph.target, table.targets)
    possible, strengths = (sources >= 0) & (targets >= 0), np.zeros(len(sources))
    paths = common(
        graph.source.confidence, graph.target.confidence, sources[possible], targets[possible]
    )
    strengths[possible] = reduce_rows(np.maximum, paths)
    return RoundTrips(strengths, possible)


def _rows(side: Side, words: Iterable[str]) -> Ints:
    rows = {lemma: row for row, lemma in enumerate(side.lemmas)}
    return np.array([rows.get(word.lower(), -1) for word in words], np.int64)
