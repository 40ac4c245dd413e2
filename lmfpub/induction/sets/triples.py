"""Translation triples: a head word, a pivot word and a tail word, with the score of the pair."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from lmfpub.induction.pivot.findings import paths
from lmfpub.induction.pivot.graph import PivotGraph
from lmfpub.induction.pivot.methods import Method
from lmfpub.model import Entry, Pair, Text, Word

PartsOfSpeech = Mapping[tuple[str, str], Collection[str | None]]
"""Those that the dictionaries give to each language and lemma."""


class Triples(NamedTuple):
    """All the triples of one head word and one tail word."""

    head: Word
    pivots: tuple[Word, ...]
    tail: Word
    score: float


def parts_of_speech(pairs: Iterable[Pair]) -> PartsOfSpeech:
    found = defaultdict(set)
    for pair in pairs:
        found[pair[:2]].add(pair.source_pos)
        found[pair[3:5]].add(pair.target_pos)
    return dict(found)


def induced(
    whole: PivotGraph, pairs: Collection[Pair], method: Method, known: PartsOfSpeech
) -> Iterator[Triples]:
    """The triples that a method keeps.

    Where a dictionary has the head and the tail as a pair, they score at least its confidence:
    usually 1, as the paper's ready-made French triples do.
    """
    head, tail = whole.source.language, whole.target.language
    attested: dict[tuple[str, str], float] = {}
    for pair in (one for one in pairs if one[0] in (head, tail) and one[3] in (head, tail)):
        words = (pair.source, pair.target) if pair[0] == head else (pair.target, pair.source)
        attested[words] = max(pair.confidence, attested.get(words, 0))
    for findings in method.run(whole):
        graph, found = findings.graph, findings.pairs
        heads = [graph.source.lemmas[row] for row in found.sources.tolist()]
        tails = [graph.target.lemmas[row] for row in found.targets.tolist()]
        listed = [attested.get(words, 0) for words in zip(heads, tails, strict=True)]
        scores = np.maximum(found.scores, listed)
        (kept,) = (scores >= method.threshold).nonzero()
        for at, (pivots, classes) in zip(
            kept.tolist(), paths(graph, found.select(kept)), strict=True
        ):
            for head_pos, tail_pos in classes:
                ends = Word(head, heads[at], head_pos), Word(tail, tails[at], tail_pos)
                if between := _pivot_words(pivots, head_pos, tail_pos, known):
                    yield Triples(ends[0], between, ends[1], float(scores[at]))


def recorded(entries: Iterable[Entry], known: PartsOfSpeech) -> Iterator[Triples]:
    """The triples in the evidence of a dataset that `induce` made."""
    for entry in entries:
        for sense in entry.senses:
            for one in () if sense.reverse else sense.translations:
                pivots = one.evidence.pivots if one.evidence else ()
                if words := _pivot_words(pivots, entry.pos, one.target.pos, known):
                    yield Triples(entry.word, words, one.target.word, one.confidence)


def _pivot_words(
    pivots: Iterable[Text], head_pos: str | None, tail_pos: str | None, known: PartsOfSpeech
) -> tuple[Word, ...]:
    """The pivots as entries that the dictionaries have, without those of another word class."""
    agreed = head_pos if head_pos == tail_pos else None
    words = []
    for pivot in pivots:
        language = pivot.language or ""
        possible = known.get((language, pivot.value), (agreed,))
        fitting = [pos for pos in (head_pos, tail_pos) if pos and pos in possible]
        if not (fitting or agreed):
            fitting = (
                sorted(filter(None, possible)) if len(possible) == 1 or None not in possible else []
            )
        if fitting or None in possible:
            words.append(Word(language, pivot.value, fitting[0] if fitting else None))
    return tuple(words)
