"""What a method finds, and how that becomes entries with evidence."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, common, only, pattern, reduce_rows, row_sizes
from lmfpub.induction.pivot.candidates import Candidates
from lmfpub.induction.pivot.graph import PivotGraph
from lmfpub.model import Entry, Evidence, Reason, Sense, Text, Translation

_PAIRS_PER_BLOCK = 20_000


class Ground(NamedTuple):
    """One kind of reason, for many pairs. It does not apply to a pair whose weight is 0."""

    kind: str
    weights: Floats
    values: Floats | None = None
    about: Sequence[str] | None = None


@dataclass(frozen=True)
class Findings:
    """Pairs with their confidences, in the graph as the method saw it."""

    graph: PivotGraph
    pairs: Candidates
    grounds: Callable[[Ints], Sequence[Ground]] = lambda which: ()
    """Explains the pairs with these numbers. Few of those that are scored are kept."""
    notes: tuple[str, ...] = ()
    """What the user should know of how they were found."""

    def reaching(self, threshold: float) -> Ints:
        """The pairs with at least this confidence, word by word and the best first."""
        pairs = self.pairs
        kept = np.flatnonzero(pairs.scores >= round(threshold, 6))
        return kept[np.lexsort((pairs.targets[kept], -pairs.scores[kept], pairs.sources[kept]))]


def as_entries(findings: Findings, threshold: float) -> Iterator[Entry]:
    """Each pair that reaches the threshold as an entry with one sense, and with its evidence.

    Each pair has a sense of its own, because sharing a source word does not make two synonyms.
    """
    graph, kept = findings.graph, findings.reaching(threshold)
    source, target = graph.source, graph.target
    source_degrees, target_degrees = source.degrees.tolist(), target.degrees.tolist()
    for start in range(0, len(kept), _PAIRS_PER_BLOCK):
        which = kept[start : start + _PAIRS_PER_BLOCK]
        block = findings.pairs.select(which)
        columns = (column.tolist() for column in block)
        grounds = _reasons(findings.grounds(which), len(which))
        for row, column, score, (pivots, classes), reasons in zip(
            *columns, paths(graph, block), grounds, strict=True
        ):
            evidence = Evidence(pivots, source_degrees[row], target_degrees[column], reasons)
            for source_pos, target_pos in classes:
                word = Entry(target.language, target.lemmas[column], target_pos)
                sense = Sense((Translation(word, score, evidence=evidence),))
                yield Entry(source.language, source.lemmas[row], source_pos, senses=(sense,))


def surest_paths(graph: PivotGraph, pairs: Candidates) -> Floats:
    """The product of the two confidences on each pair's best path; 1 for a pair with none."""
    if not graph.has_doubts:
        return np.ones(len(pairs.sources))
    source, target = (
        graph.source,
        graph.target.with_links(graph.followed[graph.target.links.indices]),
    )
    linked = row_sizes(common(source.links, target.links, pairs.sources, pairs.targets)) > 0
    products = common(source.confidence, target.confidence, pairs.sources, pairs.targets)
    return np.where(linked, reduce_rows(np.maximum, products), 1)


def doubt(graph: PivotGraph, pairs: Candidates) -> Ground:
    """The reason against a pair whose paths all have a link with a confidence below 1."""
    surest = surest_paths(graph, pairs)
    return Ground("doubtful-links", np.log(surest.clip(min=0.01)), surest)


def paths(
    graph: PivotGraph, pairs: Candidates
) -> Iterator[tuple[tuple[Text, ...], list[tuple[str | None, str | None]]]]:
    """Each pair's shared pivots, and the parts of speech that its two words have on those paths."""
    source, target = graph.source.word_classes, graph.target.word_classes
    followed = only(target, graph.followed[target.indices])
    ours = common(source, pattern(followed), pairs.sources, pairs.targets)
    theirs = common(pattern(source), followed, pairs.sources, pairs.targets)
    bits = [reduce_rows(np.bitwise_or, side) for side in (ours, theirs)]
    ours.data &= theirs.data
    bits.append(reduce_rows(np.bitwise_or, ours))
    # A pair with no path takes what its words have anywhere.
    apart = row_sizes(ours) == 0
    bits[0][apart] = reduce_rows(np.bitwise_or, source[pairs.sources[apart]])
    bits[1][apart] = reduce_rows(np.bitwise_or, target[pairs.targets[apart]])
    bits[2][apart] = bits[0][apart] & bits[1][apart]
    classes = list(zip(*(column.tolist() for column in bits), strict=True))
    named = {one: _parts_of_speech(graph, *one) for one in set(classes)}
    pivots = [graph.pivots[column] for column in ours.indices.tolist()]
    shared = (tuple(pivots[start:stop]) for start, stop in pairwise(ours.indptr.tolist()))
    return zip(shared, map(named.__getitem__, classes), strict=True)


def _parts_of_speech(
    graph: PivotGraph, source: int, target: int, both: int
) -> list[tuple[str | None, str | None]]:
    """The parts of speech on which a pair's paths agree, or else each side's commonest."""
    names = graph.parts_of_speech
    agreed = [(pos, pos) for index, pos in enumerate(names) if pos and both >> index & 1]
    first_source, first_target = ((bits & -bits).bit_length() - 1 for bits in (source, target))
    return [*agreed] or [(names[first_source], names[first_target])]


def _reasons(grounds: Sequence[Ground], count: int) -> Iterator[tuple[Reason, ...]]:
    found: list[list[Reason]] = [[] for _ in range(count)]
    for kind, weights, values, about in grounds:
        where = np.flatnonzero(weights.round(2))
        measured = [None] * len(where) if values is None else values[where].round(2).tolist()
        for at, weight, value in zip(
            where.tolist(), weights[where].round(2).tolist(), measured, strict=True
        ):
            found[at].append(Reason(kind, weight, value, about[at] if about else ""))
    return (tuple(sorted(reasons, key=lambda reason: -abs(reason.weight))) for reasons in found)
