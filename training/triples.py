"""Training cases: a graph, and a dictionary of its outer languages that says what is right."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lmfpub.evaluation.pairs import Gold
from lmfpub.induction.matrices import Mask
from lmfpub.induction.pivot.graph import PivotGraph, Side, build_graph
from lmfpub.induction.pivot.merging import merge_pivots
from lmfpub.induction.pivot.ranker.survey import Survey
from training import dictionaries

_SIZES_OF_WORD_LISTS = (*[1, 2, 3, 5, 10] * 4, 30, 30, 30, 100, 100, 300, 1000)
# Word lists that are given a placeholder: their size, and the most pivots that it stands for.
_WITH_PLACEHOLDERS = ((10, 20), (30, 60), (100, 200), (200, 400), (1000, 100), (3000, 150))


class Triple(NamedTuple):
    source: str
    target: str
    inputs: list[str]
    gold: list[str]

    def graph(self) -> PivotGraph:
        pairs = chain.from_iterable(map(dictionaries.pairs, self.inputs))
        return build_graph(pairs, self.source, self.target)

    def truth(self) -> Gold:
        pairs = chain.from_iterable(map(dictionaries.pairs, self.gold))
        return Gold.of(pairs, self.source, self.target)


def labels(
    found: Survey, source: str, gold: Gold, reachable: Gold, random: np.random.Generator
) -> tuple[Mask, Mask]:
    """Which pairs to learn from, and which are right.

    A pair with a pivot counts if the reachable gold has both its words, as in `evaluate`. For
    look-alikes that rule teaches that every word has a partner, and so that a look-alike of a word
    with no other candidate is right. So those count even if the gold has just one of their words;
    but only half of them, since it may well be the gold that lacks the other.
    """
    ends = [words.lemmas[words.of_pair] for words in (found.source, found.target)]
    sources, targets = ends if found.graph.source.language == source else ends[::-1]
    judged, right = reachable.judge(sources, targets)
    for at in np.flatnonzero(~found.has_path):
        known = (sources[at].lower() in gold.sources) + (targets[at].lower() in gold.targets)
        judged[at] = random.random() < known / 2
    return judged, right


def triples() -> list[Triple]:
    text = Path(__file__).with_name("triples.txt").read_text("utf-8")
    text = text.replace("freedict:", "dict-freedict-").replace("apertium:", "apertium-")
    lines = (line.split("|") for line in text.splitlines() if line and line[0] != "#")
    return [Triple(*ends.split(), inputs.split(), gold.split()) for ends, inputs, gold in lines]


def word_lists(graph: PivotGraph, gold: Gold, random: np.random.Generator) -> Iterator[PivotGraph]:
    """Small graphs cut from a large one, so that the model also knows short word lists.

    Some have a few headwords on one side and the whole dictionary on the other. The others have
    lists that were made for the same meanings, as a field linguist's are. In the last few,
    unrelated pivots are made one, like the "?" or "kind of bird" of real word lists.
    """
    rows = [
        {lemma.lower(): row for row, lemma in enumerate(side.lemmas)}
        for side in (graph.source, graph.target)
    ]
    right = np.array([(rows[0][a], rows[1][c]) for a, c in sorted(gold.pairs)])
    plain = ((size, 0) for size in _SIZES_OF_WORD_LISTS)
    for number, (size, most) in enumerate((*plain, *_WITH_PLACEHOLDERS)):
        ours, theirs = right[random.integers(len(right), size=size)].T
        source = _with_words(graph.source, ours)
        # The words that the pivots lead to as well are what makes the task hard.
        linked = np.flatnonzero(graph.target.links @ source.pivot_degrees)
        if number % 2:
            linked = linked[random.random(len(linked)) < 0.3]
        small = _without_idle_pivots(graph, source, _with_words(graph.target, [*theirs, *linked]))
        yield _with_placeholder(small, most, random) if most else small


def _with_placeholder(graph: PivotGraph, most: int, random: np.random.Generator) -> PivotGraph:
    shared = random.permutation(np.flatnonzero(graph.followed))
    merged = {graph.pivots[at].value for at in shared[: random.integers(most // 5, most)]}
    return merge_pivots(graph, lambda words, _: ["?" if one in merged else one for one in words])


def _with_words(side: Side, rows: ArrayLike) -> Side:
    rows = np.unique(rows)
    lemmas = [side.lemmas[row] for row in rows]
    return Side(side.language, lemmas, side.confidence[rows], side.word_classes[rows])


def _without_idle_pivots(graph: PivotGraph, source: Side, target: Side) -> PivotGraph:
    used = np.flatnonzero(source.pivot_degrees + target.pivot_degrees)
    source, target = (
        replace(side, confidence=side.confidence[:, used], word_classes=side.word_classes[:, used])
        for side in (source, target)
    )
    return replace(graph, source=source, target=target, pivots=[graph.pivots[at] for at in used])
