"""One-time inverse consultation, as Lim, Ranaivo-Malançon and Tang (2011) describe it.

A pair scores the Dice coefficient of its two words' sets of pivots. With a threshold of 0 it is
the plain product of the dictionaries: every pair that has a pivot in common.
"""

from collections.abc import Iterator
from functools import partial

from lmfpub.induction.matrices import Ints
from lmfpub.induction.pivot.candidates import Candidates, shared_pivots
from lmfpub.induction.pivot.findings import Findings, Ground, doubt
from lmfpub.induction.pivot.graph import PivotGraph

# The usual 0.5 is too strict for real dictionaries, whose words have many translations each. See
# the induction table in docs/benchmarks.md.
DEFAULT_THRESHOLD = 0.25


def otic(graph: PivotGraph) -> Iterator[Findings]:
    """Every pair with a pivot in common, some source words at a time."""
    graph.require_shared_pivots()
    source_degrees, target_degrees = graph.source.degrees, graph.target.degrees
    for sources, targets, shared in shared_pivots(graph):
        dice = (2 * shared / (source_degrees[sources] + target_degrees[targets])).round(6)
        pairs = Candidates(sources, targets, dice)
        yield Findings(graph, pairs, partial(_grounds, graph, pairs))


def _grounds(graph: PivotGraph, pairs: Candidates, which: Ints) -> list[Ground]:
    """The numbers of pivots, which all evidence has, say the rest."""
    return [doubt(graph, pairs.select(which))]
