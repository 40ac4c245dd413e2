"""What a method extracts from a corpus, and how that becomes entries with evidence."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, Mask, ranks
from lmfpub.induction.parallel.corpus import Corpus
from lmfpub.induction.parallel.links import Links
from lmfpub.model import Counts, Entry, Evidence, Example, Sense, Translation

_EXAMPLES = 2
# In tokens: enough to show a word in use, and quick to read.
_BEST_LENGTH = 9


class Term(NamedTuple):
    """A pair in which at least one side has several words."""

    source: str
    target: str
    confidence: float
    sentences: Sequence[int]
    """Those that have the pair."""
    uses: tuple[int, int]
    """How often each side occurs in all."""


class Extracted(NamedTuple):
    """Pairs of words, in the order of their numbers."""

    sources: Ints
    targets: Ints
    confidences: Floats
    links: Links
    """The places in the text that the method goes by."""
    terms: Sequence[Term] = ()

    def reaching(self, threshold: float) -> "Extracted":
        kept = self.confidences >= threshold
        terms = [term for term in self.terms if term.confidence >= threshold]
        return Extracted(
            self.sources[kept], self.targets[kept], self.confidences[kept], self.links, terms
        )


def pair_keys(corpus: Corpus, sources: Ints, targets: Ints) -> Ints:
    """One number for each pair of words."""
    return sources.astype(np.int64) * len(corpus.target.lemmas) + targets


def link_keys(corpus: Corpus, links: Links) -> Ints:
    return pair_keys(
        corpus, corpus.source.tokens[links.sources], corpus.target.tokens[links.targets]
    )


def found_among(keys: Ints, wanted: Ints) -> tuple[Mask, Ints]:
    """Which keys are among those wanted, which are sorted, and where."""
    places = np.searchsorted(wanted, keys)
    found = np.append(wanted, -1)[places] == keys
    return found, places[found]


def counts_of(corpus: Corpus, links: Links, sources: Ints, targets: Ints) -> Iterator[Counts]:
    """For any pairs of words."""
    keys, counts = np.unique(link_keys(corpus, links), return_counts=True)
    found, places = found_among(pair_keys(corpus, sources, targets), keys)
    together = np.zeros(len(sources), np.int64)
    together[found] = counts[places]
    ours, theirs = (
        np.bincount(half.tokens[ends], minlength=len(half.lemmas))
        for half, ends in zip(corpus, links, strict=True)
    )
    sentences = corpus.source.sentence_counts[sources], corpus.target.sentence_counts[targets]
    columns = (column.tolist() for column in (together, ours[sources], theirs[targets], *sentences))
    for both, source, target, in_source, in_target in zip(*columns, strict=True):
        yield Counts(both, source, target, len(links.sources), in_source, in_target, corpus.size)


def as_entries(
    corpus: Corpus, found: Extracted, example: Callable[[int], Example] | None
) -> Iterator[Entry]:
    """Each pair as an entry with one sense, a word's best pair first."""
    source, target = corpus
    oddness = abs(np.log(source.lengths / _BEST_LENGTH)) + abs(
        np.log(target.lengths / source.lengths)
    )
    shown = _example_sentences(corpus, found, oddness) if example else []
    counts = list(counts_of(corpus, found.links, found.sources, found.targets))
    order = np.lexsort((found.targets, -found.confidences, found.sources))
    columns = (column[order].tolist() for column in found[:3])
    for at, row, column, confidence in zip(order.tolist(), *columns, strict=True):
        examples = tuple(dict.fromkeys(map(example, shown[at]))) if example else ()
        word = Entry(target.language, target.lemmas[column], target.parts_of_speech[column])
        sense = Sense(
            (Translation(word, confidence, (), Evidence(counts=counts[at], examples=examples)),)
        )
        yield Entry(
            source.language, source.lemmas[row], source.parts_of_speech[row], senses=(sense,)
        )
    for term in found.terms:
        best = sorted(term.sentences, key=oddness.__getitem__)[:_EXAMPLES]
        # A term is seldom used twice in one sentence.
        ours, theirs = (min(uses, corpus.size) for uses in term.uses)
        own = Counts(
            len(term.sentences), *term.uses, len(found.links.sources), ours, theirs, corpus.size
        )
        evidence = Evidence(
            counts=own, examples=tuple(dict.fromkeys(map(example, best))) if example else ()
        )
        sense = Sense(
            (Translation(Entry(target.language, term.target), term.confidence, (), evidence),)
        )
        yield Entry(source.language, term.source, senses=(sense,))


def _example_sentences(corpus: Corpus, found: Extracted, oddness: Floats) -> list[list[int]]:
    """For each pair, the handiest sentences in which it is linked."""
    wanted = pair_keys(corpus, found.sources, found.targets)
    linked, pairs = found_among(link_keys(corpus, found.links), wanted)
    sentences = corpus.source.sentence_of_token[found.links.sources[linked]]
    pairs, sentences = np.divmod(np.unique(pairs * corpus.size + sentences), corpus.size)
    places = ranks(pairs, -oddness[sentences])
    order = np.lexsort((places, pairs))
    order = order[places[order] < _EXAMPLES]
    chosen = sentences[order].tolist()
    bounds = np.searchsorted(pairs[order], np.arange(len(wanted) + 1)).tolist()
    return [chosen[start:stop] for start, stop in pairwise(bounds)]
