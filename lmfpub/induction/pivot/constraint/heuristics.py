"""Algorithm 1: the four heuristics of section 5.4, for all candidates at once."""

from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import LCSseq
from rapidfuzz.process import cpdist

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Matrix,
    cells,
    column_sizes,
    row_sizes,
    with_values,
)


class Heuristics(NamedTuple):
    coexistence: Floats
    missing_contribution: Floats
    polysemy: Floats
    form_similarity: Floats

    def edge_cost(self, chosen: str) -> Floats:
        """Lines 21 to 24 of Algorithm 2, which the sum in section 5.5.3 misquotes."""
        terms = {
            "1": 1 - self.coexistence,
            "2": self.missing_contribution,
            "3": self.polysemy,
            "4": (1 - self.form_similarity) / 100,
        }
        total: Floats = np.sum([terms[digit] for digit in chosen], axis=0)
        return total.clip(min=0)


def candidates(
    source: Matrix, target: Matrix, source_words: list[str], target_words: list[str]
) -> tuple[Ints, Ints, Heuristics]:
    """Every pair with a pivot in common, in order, and its heuristics.

    A pair has a path through each pivot of either word. The path lacks an edge unless both have it.
    """
    backward = target.T.tocsr()
    shared = (source @ backward).sorted_indices()
    sources, targets = cells(shared)

    def sums(of_pivots: Floats) -> tuple[Floats, Floats]:
        """Over each pair's whole paths, and over all its paths."""
        # A product leaves out the cells that come to 0, so none may.
        product = with_values(source, 1 + of_pivots[source.indices]) @ backward
        whole = product.sorted_indices().data - shared.data
        return whole, (source @ of_pivots)[sources] + (target @ of_pivots)[targets] - whole

    from_source, from_target = (column_sizes(side).clip(min=1) for side in (source, target))
    # Lines 6 to 16, with P(a | b) P(b | c) as 1 / from_source(b) / degree(c), and the reverse.
    whole_a, all_a = sums(1 / from_source)
    whole_c, all_c = sums(1 / from_target)
    degrees = row_sizes(source)[sources] * row_sizes(target)[targets]
    coexistence = whole_a * whole_c / degrees
    # Line 10 as a sum of log2(2 ** n - 1), which cannot overflow.
    senses = np.maximum(from_source, from_target)
    _, bits = sums(senses + np.log2(1 - 0.5**senses))
    words = np.array(source_words, object)[sources], np.array(target_words, object)[targets]
    lcsr = cpdist(*words, scorer=LCSseq.normalized_similarity, dtype=np.float64)
    missing = all_a * all_c / degrees - coexistence
    return sources, targets, Heuristics(coexistence, missing, 1 - 0.5**bits, lcsr)
