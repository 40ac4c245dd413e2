"""Lines 1 to 21 of Algorithm 1 in Lim, Ranaivo-Malançon and Tang (2011): OTIC with partial matches.

Read literally, lines 8 and 10 count each match twice. Here each forward pivot is scored by its
best match among the reverse pivots, and summed once, which gives the paper's own worked figures.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    Matrix,
    blocks,
    cells,
    dots,
    greatest,
    matrix,
    numbered,
    pattern,
    reduce_rows,
    row_sizes,
    with_values,
)
from lmfpub.induction.pivot.candidates import Candidates, shared_pivots
from lmfpub.induction.pivot.findings import Findings, Ground, doubt
from lmfpub.induction.pivot.graph import PivotGraph
from lmfpub.induction.pivot.merging import merge_pivots, without_markers
from lmfpub.text.variants import standard_forms

# Section IV-B of the paper.
DEFAULT_ALPHA, DEFAULT_BETA = 0.6, 0.2

_LOOKUPS_PER_BLOCK = 500_000


@dataclass(frozen=True)
class Scored:
    """All candidates of some headwords."""

    graph: PivotGraph
    pairs: Candidates
    exact: Floats
    """The part of each score that comes from whole matches."""
    best: Floats
    """X of line 12: the best score among the headword's candidates."""

    def passing(self, alpha: float, beta: float) -> Mask:
        return passes(self.pairs.scores, self.best, alpha, beta)


def lim(
    graph: PivotGraph, alpha: float = DEFAULT_ALPHA, beta: float = DEFAULT_BETA
) -> Iterator[Findings]:
    """The pairs that pass line 14, some headwords at a time."""
    for found in scored(graph):
        yield _findings(found, np.flatnonzero(found.passing(alpha, beta)))


def passes(scores: Floats, best: Floats, alpha: float, beta: float) -> Mask:
    """Line 14. Either test is enough, although the prose has it otherwise."""
    slack = 1e-6  # Scores are rounded.
    return (scores >= alpha * best - slack) | (scores**2 >= beta * best - slack)


def scored(graph: PivotGraph) -> Iterator[Scored]:
    """Lines 1 to 12, on the dictionaries as section III-D normalises them."""
    graph = without_markers(merge_pivots(graph, standard_forms))
    graph.require_shared_pivots()
    words = _words_of_pivots(graph)
    for part in _by_part_of_speech(graph):
        sizes = part.source.degrees, part.target.degrees
        reverse = _ReversePivots(part.target.confidence, words)
        for sources, targets, shared in shared_pivots(part):
            matched = np.concatenate(
                [
                    reverse.matches(part.source.confidence[sources[some]], targets[some])
                    for some in blocks(sizes[0][sources], _LOOKUPS_PER_BLOCK)
                ]
            )
            scale = 2 / (sizes[0][sources] + sizes[1][targets])
            # Several forward pivots can match one reverse pivot, and add up to more than 1.
            scores = np.minimum(matched * scale, 1).round(6)
            pairs = Candidates(sources, targets, scores)
            yield Scored(part, pairs, shared * scale, greatest(sources, scores))


def _by_part_of_speech(graph: PivotGraph) -> Iterator[PivotGraph]:
    """The headwords of each part of speech, and the links of tail words that may have it too."""
    hubs = graph.are_hubs
    for pos in graph.parts_of_speech:
        bit = graph.bit(pos)
        source, target = graph.source, graph.target
        # A hub is still one when only some of its links are in sight.
        source = source.with_links(
            (source.word_classes.data & bit > 0) & ~hubs[source.links.indices]
        )
        if not source.confidence.nnz:
            continue
        classes = with_values(source.word_classes, source.word_classes.data & bit)
        if pos is not None:
            fitting = target.word_classes.data & (bit | graph.bit(None))
            target = replace(target, word_classes=with_values(target.word_classes, fitting))
            target = target.with_links(fitting > 0)
        yield replace(graph, source=replace(source, word_classes=classes), target=target)


def _words_of_pivots(graph: PivotGraph) -> Matrix:
    """Which words each pivot is made of. Languages do not share columns."""
    rows: list[int] = []
    words: list[str] = []
    for language in graph.pivot_languages:
        columns = [at for at, pivot in enumerate(graph.pivots) if pivot.language == language]
        spelled = standard_forms([graph.pivots[at].value for at in columns], language)
        for column, pivot in zip(columns, spelled, strict=True):
            parts = pivot.split()
            rows += [column] * len(parts)
            words += [f"{language} {part}" for part in parts]
    numbers = numbered(words)
    shape = len(graph.pivots), int(numbers.max()) + 1
    return pattern(matrix(np.ones(len(rows)), np.array(rows), numbers, shape))


class _ReversePivots:
    """An index from a tail word and a single word to the tail word's pivots that contain it."""

    def __init__(self, confidence: Matrix, words: Matrix) -> None:
        self._words = words
        tails, pivots = cells(confidence)
        links, their_words = cells(words[pivots])
        keys = tails[links] * words.shape[1] + their_words
        self._keys, rows = np.unique(keys, return_inverse=True)
        shares = (confidence.data / row_sizes(words)[pivots])[links]
        self._shares = matrix(shares, rows, links, (len(self._keys), len(pivots)))

    def matches(self, forward: Matrix, tails: Ints) -> Floats:
        """Line 8, summed over each row of forward pivots: `coach` is half of `sports coach`."""
        pairs, pivots = cells(forward)
        links, their_words = cells(self._words[pivots])
        keys = tails[pairs[links]] * self._words.shape[1] + their_words
        at = np.searchsorted(self._keys, keys).clip(max=len(self._keys) - 1)
        found = self._keys[at] == keys
        shape = len(pivots), len(self._keys)
        overlaps = matrix(np.ones(found.sum()), links[found], at[found], shape) @ self._shares
        best = reduce_rows(np.maximum, overlaps) * forward.data
        return reduce_rows(np.add, with_values(forward, best))


def _findings(found: Scored, kept: Ints) -> Findings:
    def grounds(which: Ints) -> list[Ground]:
        at = kept[which]
        score, exact, best = found.pairs.scores[at], found.exact[at], found.best[at]
        graph, pairs = found.graph, found.pairs.select(at)
        sizes = graph.source.degrees[pairs.sources] + graph.target.degrees[pairs.targets]
        share = 2 * dots(graph.source.links, graph.target.links, *pairs[:2]) / sizes
        return [
            Ground("pivots", share, share),
            Ground("partial-matches", (score - exact).clip(min=0)),
            Ground("unmatched-pivots", np.maximum(share, score) - 1),
            doubt(graph, pairs),
            Ground("best-score", score - best, best),
        ]

    return Findings(found.graph, found.pairs.select(kept), grounds)
