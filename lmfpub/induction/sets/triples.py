"""Translation triples: a head word, a pivot word and a tail word, with the score of the pair."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from lmfpub.induction.pivot.findings import paths
from lmfpub.induction.pivot.graph import build_graph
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
    pairs: Collection[Pair], head: str, tail: str, method: Method, known: PartsOfSpeech
) -> Iterator[Triples]:
    """The triples that a method keeps.

    Where a dictionary has the head and the tail as a pair, they score 1, as the paper's ready-made
    French triples do.
    """
    attested = {(p.source, p.target) for p in pairs if (p[0], p[3]) == (head, tail)}
    attested |= {(p.target, p.source) for p in pairs if (p[0], p[3]) == (tail, head)}
    for findings in method.run(build_graph(pairs, head, tail)):
        graph, found = findings.graph, findings.pairs
        heads = [graph.source.lemmas[row] for row in found.sources.tolist()]
        tails = [graph.target.lemmas[row] for row in found.targets.tolist()]
        scores = found.scores.copy()
        scores[[pair in attested for pair in zip(heads, tails, strict=True)]] = 1
        (kept,) = (scores >= method.threshold).nonzero()
        for at, (pivots, classes) in zip(
            kept.tolist(), paths(graph, found.select(kept)), strict=True
        ):
            for head_pos, tail_pos in classes:
                ends = Word(head, heads[at], head_pos), Word(tail, tails[at], tail_pos)
                if words := _pivot_words(pivots, head_pos, tail_pos, known):
                    yield Triples(ends[0], words, ends[1], float(scores[at]))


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
