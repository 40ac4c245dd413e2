"""Constraint-based induction: Algorithm 2 of Nasution, Murakami and Ishida (2017).

It finds one-to-one cognates, which are pairs that need few new edges to share all their pivots,
and then pairs each cognate with the synonyms of its partner.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

import numpy as np

from lmfpub.induction.matrices import Floats, Ints
from lmfpub.induction.pivot.candidates import Candidates
from lmfpub.induction.pivot.constraint import heap
from lmfpub.induction.pivot.constraint.choices import (
    UNIT,
    Choices,
    Picks,
    cognate_choices,
    missing_edges,
    shared_with_cognates,
    synonym_choices,
)
from lmfpub.induction.pivot.constraint.transgraphs import Transgraphs, find_transgraphs
from lmfpub.induction.pivot.constraint.variant import Variant
from lmfpub.induction.pivot.findings import Findings, Ground
from lmfpub.induction.pivot.graph import PivotGraph

SOLVERS = ("heap", "rc2")
# Admits a synonym that has half of the pivots. It is the commonest best value in Table 14.
DEFAULT_SYNONYM_THRESHOLD = 0.51
# RC2 solves a formula for every pair, and takes some seconds for a transgraph of this size.
MOST_CHOICES_FOR_RC2 = 150


@dataclass(frozen=True)
class Step:
    """The pairs that one step found."""

    pairs: Ints
    """As numbers of candidates."""
    cognates: Ints
    costs: Floats
    beyond_rc2: int = 0
    """The transgraphs that the heap solved although RC2 was asked for."""


def constraint(
    graph: PivotGraph,
    variant: Variant,
    solver: str = "heap",
    cognate_threshold: float = inf,
    synonym_threshold: float = DEFAULT_SYNONYM_THRESHOLD,
) -> Iterator[Findings]:
    """The pairs whose cost is below the threshold of their step."""
    graph.require_shared_pivots()
    graphs = find_transgraphs(graph, variant)
    steps = [find_cognates(graphs, variant, cognate_threshold, solver)]
    if variant.kind == "S" and len(steps[0].pairs):
        steps.append(find_synonyms(graphs, steps[0].pairs, synonym_threshold, solver))
    yield _findings(graph, graphs, variant, steps)


def find_cognates(
    graphs: Transgraphs, variant: Variant, threshold: float, solver: str = "heap"
) -> Step:
    """Lines 2 to 7, by equation 11; for the many-to-many variant, by equation 13."""
    choices = cognate_choices(graphs, variant.heuristics, one_to_one=variant.kind != "M")
    return _solve(choices, threshold, solver)


def find_synonyms(
    graphs: Transgraphs, cognates: Ints, threshold: float, solver: str = "heap"
) -> Step:
    """Lines 8 to 13, by equation 12."""
    return _solve(synonym_choices(graphs, cognates), threshold, solver)


def _solve(choices: Choices, threshold: float, solver: str) -> Step:
    limit = threshold if threshold == inf else round(threshold * UNIT)
    homes = choices.graphs.of_source[choices.words()[0]]
    for_rc2 = (np.bincount(homes)[homes] <= MOST_CHOICES_FOR_RC2) & (solver == "rc2")
    parts = [heap.solve(choices, np.flatnonzero(~for_rc2), limit)]
    if for_rc2.any():
        from lmfpub.induction.pivot.constraint import maxsat

        parts.append(maxsat.solve(choices, np.flatnonzero(for_rc2), limit))
    picks = Picks(*map(np.concatenate, zip(*parts, strict=True)))
    return Step(
        choices.candidates[picks.choices],
        choices.cognates[picks.choices],
        picks.costs / UNIT,
        len(set(homes[~for_rc2].tolist())) if solver == "rc2" else 0,
    )


def _findings(
    graph: PivotGraph, graphs: Transgraphs, variant: Variant, steps: list[Step]
) -> Findings:
    pairs, cognates, costs = (
        np.concatenate([getattr(step, name) for step in steps])
        for name in ("pairs", "cognates", "costs")
    )
    is_synonym = pairs != cognates
    # The paper has costs and no confidences. These fall as the costs rise.
    of_cognate = np.zeros(len(graphs.sources))
    of_cognate[steps[0].pairs] = 1 / (1 + steps[0].costs)
    scores = of_cognate[cognates] * np.where(is_synonym, 1 - costs, 1)

    def grounds(which: Ints) -> list[Ground]:
        at, synonym, first = pairs[which], is_synonym[which], ~is_synonym[which]
        shared, sizes = shared_with_cognates(graphs, at, cognates[which])
        ends = graphs.sources[cognates[which]].tolist(), graphs.targets[cognates[which]].tolist()
        names = [
            f"{graph.source.lemmas[a]} = {graph.target.lemmas[c]}"
            for a, c in zip(*ends, strict=True)
        ]
        missing = np.where(synonym, sizes - shared, missing_edges(graphs, at)).astype(float)
        cycles = graphs.cycles[at].astype(float)
        return [
            Ground("cognate", first * float(variant.kind != "M")),
            Ground("symmetric", first * (missing == 0) * 1.0),
            Ground("cognate-synonym", synonym * (shared / sizes), shared / sizes, names),
            Ground("missing-links", -costs[which].clip(min=0.01) * (missing > 0), missing),
            Ground("later-cycle", 1 - cycles, cycles),
            *_heuristic_grounds(graphs, variant, at, first * 1.0),
        ]

    found = Candidates(graphs.sources[pairs], graphs.targets[pairs], scores.round(6))
    return Findings(graph, found, grounds, tuple(_notes(graphs, steps)))


def _heuristic_grounds(
    graphs: Transgraphs, variant: Variant, pairs: Ints, applies: Floats
) -> list[Ground]:
    coexistence, missing, polysemy, spelling = (values[pairs] for values in graphs.heuristics)
    grounds = {
        "1": Ground("coexistence", (coexistence - 0.5) * applies, coexistence),
        "2": Ground("missing-contribution", -missing * applies, missing),
        "3": Ground("ambiguity", (0.5 - polysemy) * applies),
        "4": Ground("spelling", (spelling - 0.5) * applies / 10, spelling),
    }
    return [grounds[digit] for digit in variant.heuristics]


def _notes(graphs: Transgraphs, steps: list[Step]) -> Iterator[str]:
    if beyond := max(step.beyond_rc2 for step in steps):
        yield (
            f"Transgraphs with over {MOST_CHOICES_FOR_RC2} candidates, which the heap solved in "
            f"RC2's place, with the same result: {beyond:,}."
        )
    if graphs.narrowed:
        yield (
            "Transgraphs so big that only their cheapest candidates added edges for a later "
            f"cycle: {graphs.narrowed:,}."
        )
