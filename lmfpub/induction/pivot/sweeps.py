"""Runs a method at many thresholds at once, for tuning."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, Mask
from lmfpub.induction.pivot import constraint, lim
from lmfpub.induction.pivot.constraint.transgraphs import find_transgraphs
from lmfpub.induction.pivot.constraint.variant import Variant
from lmfpub.induction.pivot.graph import PivotGraph
from lmfpub.induction.pivot.methods import Method

_HUNDREDTHS = [step / 100 for step in range(101)]
_TWENTIETHS = _HUNDREDTHS[::5]
# The paper tries every hundredth up to the highest cost, which may be in the hundreds. These
# thresholds let through equal shares of the pairs. With synonyms, each one takes a new solution.
_COGNATE_THRESHOLDS, _COGNATE_THRESHOLDS_WITH_SYNONYMS = 200, 8


class Sweep(NamedTuple):
    """Pairs of words, and which of them each choice of settings keeps."""

    sources: Sequence[str]
    targets: Sequence[str]
    trials: Iterable[tuple[dict[str, float], Mask]]


def sweeps(graph: PivotGraph, method: Method) -> Iterator[Sweep]:
    if method.name == "constraint":
        yield from _constraint(graph, method.variant)
    elif method.name == "lim":
        parts = list(lim.scored(graph))
        scores = np.concatenate([part.pairs.scores for part in parts])
        best = np.concatenate([part.best for part in parts])
        grid = ({"alpha": alpha, "beta": beta} for alpha in _TWENTIETHS for beta in _TWENTIETHS)
        trials = ((settings, lim.passes(scores, best, **settings)) for settings in grid)
        yield Sweep(*_words([(part.graph, *part.pairs[:2]) for part in parts]), trials)
    else:
        found = list(method.run(graph))
        scores = np.concatenate([part.pairs.scores for part in found])
        words = _words([(part.graph, *part.pairs[:2]) for part in found])
        yield Sweep(*words, (({"threshold": step}, scores >= step) for step in _HUNDREDTHS))


def _constraint(graph: PivotGraph, variant: Variant) -> Iterator[Sweep]:
    graphs = find_transgraphs(graph, variant)
    cognates = constraint.find_cognates(graphs, variant, np.inf)
    # A step ends at the first pair that costs too much, although later ones may cost less.
    levels = np.maximum.accumulate(cognates.costs)

    def words(pairs: Ints) -> tuple[list[str], list[str]]:
        return _words([(graph, graphs.sources[pairs], graphs.targets[pairs])])

    if variant.kind != "S":
        limits = _just_above(levels, _COGNATE_THRESHOLDS)
        yield Sweep(
            *words(cognates.pairs), (({"cognate_threshold": x}, levels < x) for x in limits)
        )
        return
    for limit in _just_above(levels, _COGNATE_THRESHOLDS_WITH_SYNONYMS):
        kept = cognates.pairs[levels < limit]
        synonyms = constraint.find_synonyms(graphs, kept, 1.0)
        both = np.concatenate([np.full(len(kept), -1), np.maximum.accumulate(synonyms.costs)])
        trials = [
            ({"cognate_threshold": limit, "synonym_threshold": step}, both < step)
            for step in _HUNDREDTHS
        ]
        yield Sweep(*words(np.concatenate([kept, synonyms.pairs])), trials)


def _just_above(levels: Floats, count: int) -> list[float]:
    """Thresholds in hundredths, from the least that keeps a pair to the least that keeps all."""
    if not len(levels):
        return []
    # Often half of the pairs are symmetric, and cost nothing.
    dearer = levels[min(np.searchsorted(levels, levels[0], "right"), len(levels) - 1) :]
    chosen = dearer[np.linspace(0, len(dearer) - 1, count).astype(int)]
    return sorted({(int(level * 100 + 1e-6) + 1) / 100 for level in (levels[0], *chosen)})


def _words(parts: list[tuple[PivotGraph, Ints, Ints]]) -> tuple[list[str], list[str]]:
    return (
        [graph.source.lemmas[row] for graph, rows, _ in parts for row in rows.tolist()],
        [graph.target.lemmas[row] for graph, _, rows in parts for row in rows.tolist()],
    )
