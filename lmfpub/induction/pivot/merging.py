"""Makes one word of the variants that a graph has as several."""

from collections.abc import Callable
from dataclasses import replace
from itertools import groupby
from operator import attrgetter

import numpy as np

from lmfpub.induction.matrices import Ints, cells, leaders, numbered
from lmfpub.induction.pivot.graph import PivotGraph, Side
from lmfpub.model import Text
from lmfpub.text.variants import bare


def merge_pivots(graph: PivotGraph, keys: Callable[[list[str], str], list[str]]) -> PivotGraph:
    """Pivots with the same key become one, which is shown in its commonest spelling.

    `keys` is given the words of one language, and that language.
    """
    parts, count = [], 0
    for language, pivots in groupby(graph.pivots, attrgetter("language")):
        parts.append(count + numbered(keys([pivot.value for pivot in pivots], language)))
        count = int(parts[-1].max()) + 1
    merged = np.concatenate(parts)
    if count == len(merged):
        return graph
    uses = graph.source.pivot_degrees + graph.target.pivot_degrees
    source, target = (
        _regrouped(side, side.lemmas, np.arange(len(side.lemmas)), merged)
        for side in (graph.source, graph.target)
    )
    spelled = [graph.pivots[column] for column in leaders(merged, uses).tolist()]
    return replace(graph, source=source, target=target, pivots=spelled)


def without_markers(graph: PivotGraph) -> PivotGraph:
    """Every word in its bare form. `to run` and `run` become one word, unless they are pivots."""
    sides = []
    for side in (graph.source, graph.target):
        stripped = [bare(lemma, side.language) for lemma in side.lemmas]
        if stripped != side.lemmas:
            lemmas = sorted(set(stripped))
            rows = numbered(lemmas + stripped)[len(lemmas) :]
            side = _regrouped(side, lemmas, rows, np.arange(len(graph.pivots)))
        sides.append(side)
    pivots = [Text(bare(one.value, one.language or ""), one.language) for one in graph.pivots]
    return replace(graph, source=sides[0], target=sides[1], pivots=pivots)


def _regrouped(side: Side, lemmas: list[str], new_rows: Ints, new_columns: Ints) -> Side:
    rows, columns = cells(side.confidence)
    return Side.of_links(
        side.language,
        lemmas,
        int(new_columns.max()) + 1,
        (new_rows[rows], new_columns[columns]),
        side.confidence.data,
        side.word_classes.data,
    )
