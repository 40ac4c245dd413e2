"""BASE and BETA, the two extractors of Tufiş (2002). Both assume that one word translates one."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, Mask, greatest
from lmfpub.induction.parallel.association import SCORES, dice
from lmfpub.induction.parallel.cooccurrence import Cooccurrences, cell_pairs, chunks, cooccurrences
from lmfpub.induction.parallel.corpus import Corpus
from lmfpub.induction.parallel.extracted import Extracted, link_keys, pair_keys
from lmfpub.induction.parallel.kernels import Array, in_order
from lmfpub.induction.parallel.links import Links
from lmfpub.induction.parallel.tufis.linking import cognate_letters, compete

# The paper's threshold is 9, for the log-likelihood. Chi-square has the same distribution, and the
# other two let through about as many pairs.
LEAST_SCORES = {"ll": 9.0, "chi2": 9.0, "mi": 3.0, "dice": 0.05}
DEFAULT_STEPS, BASE_LEAST_COUNT = 4, 3
DEFAULT_COGN, DEFAULT_DIST = 0.42, 2.0


@dataclass(frozen=True)
class Filter:
    """What makes two words that meet a candidate (section 1)."""

    score: str = "ll"
    least_score: float = LEAST_SCORES["ll"]
    least_count: int = 1
    compatible: Collection[frozenset[str]] = ()
    """Parts of speech that may translate each other, besides each one itself."""
    seed: Collection[tuple[str, str]] = ()
    """Known pairs, in lower case. They are candidates whatever their score."""


class _Candidates(NamedTuple):
    table: Cooccurrences
    pairs: Ints
    """Their numbers in the table."""
    sources: Ints
    targets: Ints
    scores: Floats
    seeded: Mask

    def select(self, which: Mask) -> "_Candidates":
        return _Candidates(
            self.table,
            self.pairs[which],
            self.sources[which],
            self.targets[which],
            self.scores[which],
            self.seeded[which],
        )


def base(corpus: Corpus, wanted: Filter, steps: int = DEFAULT_STEPS) -> Extracted:
    """Equations 1 and 2: take the pairs whose count leads their row and column, and repeat."""
    found = _candidates(corpus, wanted)
    counts = found.table.counts[found.pairs].astype(float)
    chosen = np.zeros(len(counts), bool)
    for _ in range(steps):
        left = np.where(chosen, 0, counts)
        leading = (left >= greatest(found.sources, left)) & (left >= greatest(found.targets, left))
        if not (leading & ~chosen).any():
            break
        chosen |= leading
    found = found.select(chosen)
    sources, targets = found.sources, found.targets
    # Linking them only finds the places that serve as their evidence.
    links = _linked(
        corpus, found._replace(scores=counts[chosen] + np.linspace(0, 0.5, len(sources))), 0, 0
    )
    return _extracted(corpus, sources, targets, counts[chosen], links)


def beta(
    corpus: Corpus, wanted: Filter, cogn: float = DEFAULT_COGN, dist: float = DEFAULT_DIST
) -> Extracted:
    """Section 2: in each pair of sentences, link the best candidate, then the best of the rest."""
    links = _linked(corpus, _candidates(corpus, wanted), cogn, dist)
    keys, counts = np.unique(link_keys(corpus, links), return_counts=True)
    often = counts >= wanted.least_count
    sources, targets = np.divmod(keys[often], len(corpus.target.lemmas))
    return _extracted(corpus, sources, targets, counts[often].astype(float), links)


def _candidates(corpus: Corpus, wanted: Filter) -> _Candidates:
    source, target = corpus
    table = cooccurrences(corpus)
    sources, targets = table.sources, table.targets
    fitting = (
        source.are_words[sources] & target.are_words[targets] & (table.counts >= wanted.least_count)
    )
    pairs = np.flatnonzero(fitting & _compatible(corpus, sources, targets, wanted.compatible))
    sources, targets = sources[pairs].astype(np.int64), targets[pairs].astype(np.int64)
    counts = table.counts[pairs], source.sentence_counts[sources], target.sentence_counts[targets]
    both, ours, theirs = (column.astype(float) for column in counts)
    # Rounded, so that pairs with the same counts tie whichever way round they are.
    scores = SCORES[wanted.score](both, ours, theirs, float(corpus.size)).round(6)
    seeded = np.isin(pair_keys(corpus, sources, targets), _seed_keys(corpus, wanted.seed))
    found = _Candidates(table, pairs, sources, targets, scores, seeded)
    return found.select((scores >= wanted.least_score) | seeded)


def _compatible(
    corpus: Corpus, sources: Array, targets: Array, others: Collection[frozenset[str]]
) -> Mask:
    names = list({pos for half in corpus for pos in half.parts_of_speech})
    allowed = np.array(
        [[a == b or None in (a, b) or frozenset((a, b)) in others for b in names] for a in names]
    )
    ours, theirs = (np.array([*map(names.index, half.parts_of_speech)], np.int8) for half in corpus)
    fits: Mask = allowed[ours[sources], theirs[targets]]
    return fits


def _seed_keys(corpus: Corpus, seed: Collection[tuple[str, str]]) -> Ints:
    ours, theirs = (half.words_by_lemma if seed else {} for half in corpus)
    pairs = [
        (a, b) for one, other in seed for a in ours.get(one, ()) for b in theirs.get(other, ())
    ]
    return pair_keys(corpus, *np.array(pairs, np.int64).reshape(-1, 2).T)


def _linked(corpus: Corpus, found: _Candidates, cogn: float, dist: float) -> Links:
    source, target = corpus
    candidate_of = np.full(len(found.table.targets), -1, np.int32)
    candidate_of[found.pairs] = np.arange(len(found.pairs))
    about = found.scores, found.seeded, found.table.counts[found.pairs] == 1
    letters = (*cognate_letters(source), *cognate_letters(target))

    def link(chunk: slice) -> tuple[Array, Array]:
        ends, cells = slice(chunk.start, chunk.stop + 1), cell_pairs(corpus, found.table, chunk)
        text = source.bounds[ends], source.tokens, target.bounds[ends], target.tokens
        return compete(*text, candidate_of[cells], *about, letters, float(cogn), float(dist))

    sources, targets = map(np.concatenate, zip(*in_order(link, chunks(corpus)), strict=True))
    order = np.argsort(sources)
    return Links(sources[order], targets[order])


def _extracted(
    corpus: Corpus, sources: Ints, targets: Ints, counts: Floats, links: Links
) -> Extracted:
    """The paper ranks nothing. The confidence is Dice's, with one sighting added to each word."""
    ours = corpus.source.frequencies[sources].astype(float) + 1
    theirs = corpus.target.frequencies[targets].astype(float) + 1
    order = np.lexsort((targets, sources))
    return Extracted(
        sources[order], targets[order], dice(counts, ours, theirs, 0).round(6)[order], links
    )
