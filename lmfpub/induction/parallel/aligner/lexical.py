"""The maximisation step: the probability of each word given another, in both directions.

Most words are rare. Their counts are smoothed with those of all words that begin alike, and with a
prior for words that look alike.
"""

from typing import NamedTuple

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, numbered
from lmfpub.induction.parallel.cooccurrence import Cooccurrences, parts
from lmfpub.induction.parallel.corpus import Corpus, Half
from lmfpub.induction.parallel.kernels import Array, in_order, kernel
from lmfpub.induction.parallel.spelling import letter_rows
from lmfpub.text.romanizing import romanized

_PREFIX = 4
# In counts: what a word borrows from its prefix, what a prefix leaves to chance, and what two words
# of the same spelling begin with.
_BACK_OFF, _PREFIX_SMOOTHING, _LOOKALIKE = 2.0, 1.0, 8.0
_LEAST_LIKENESS = 0.45
# No pair is less likely than this share of the word's own frequency.
_FLOOR = 0.002


class _Vocabulary(NamedTuple):
    prefixes: Ints
    """Words are in alphabetical order, so those of one prefix are neighbours."""
    shares: Array
    """Each word's part of the tokens that have its prefix."""
    chances: Array
    """Each word's part of all tokens."""

    @classmethod
    def of(cls, half: Half) -> "_Vocabulary":
        prefixes = numbered(word.casefold()[:_PREFIX] for word in half.lemmas)
        uses = half.frequencies + 1e-3
        shares = uses / np.bincount(prefixes, uses)[prefixes]
        return cls(prefixes, shares.astype(np.float32), (uses / uses.sum()).astype(np.float32))


class LexicalModel:
    def __init__(self, corpus: Corpus, table: Cooccurrences) -> None:
        self._table = table
        self.source, self.target = map(_Vocabulary.of, corpus)
        self.probabilities = np.empty((len(table.targets), 2), np.float32)
        """For each pair: of the target word given the source word, and the reverse."""
        self._counts = np.zeros(len(table.targets), np.float32)
        self._likeness = np.zeros(len(table.targets), np.uint8)
        self._target_counts = np.zeros(len(corpus.target.lemmas))
        firsts = np.flatnonzero(np.diff(self.source.prefixes, prepend=-1, append=-1))
        self._parts = [firsts[p.start : p.stop + 1] for p in parts(np.diff(table.starts[firsts]))]
        letters = (*_letters(corpus.source), *_letters(corpus.target))
        sizes = corpus.source.sentence_counts, corpus.target.sentence_counts

        def begin(firsts: Ints) -> Floats:
            rows = firsts[0], firsts[-1], table.starts, table.targets
            _compare(*rows, *letters, self._likeness)
            return _guess(*rows, table.counts, *sizes, self._counts)

        self._target_counts += sum(in_order(begin, self._parts))
        self.maximize()

    def count(self, pairs: Array, counts: Array) -> None:
        _add(pairs, counts, self._table.targets, self._counts, self._target_counts)

    def maximize(self) -> None:
        """Turn the counts into probabilities, and begin new counts."""
        prefix_counts = np.bincount(self.target.prefixes, self._target_counts)
        scales = (
            (1 / (self._target_counts + _BACK_OFF)).astype(np.float32),
            (_BACK_OFF / (prefix_counts + _PREFIX_SMOOTHING)).astype(np.float32),
        )

        def estimate(firsts: Ints) -> None:
            pairs = self._table.starts, self._table.targets, self._counts, self._likeness
            _estimate(firsts, *pairs, *self.source[1:], *self.target, *scales, self.probabilities)

        for _ in in_order(estimate, self._parts):
            pass
        self._target_counts[:] = 0


def _letters(half: Half) -> tuple[Array, Ints]:
    """In Latin letters. A word of signs stays as it is."""
    pairs = zip(romanized(half.lemmas), half.lemmas, strict=True)
    return letter_rows([plain or word for plain, word in pairs])


@kernel
def _compare(
    first: int,
    stop: int,
    starts: Ints,
    targets: Array,
    ours: Array,
    our_lengths: Ints,
    theirs: Array,
    their_lengths: Ints,
    likeness: Array,
) -> None:
    """The share of each pair's letters that both words have in order, in 255ths, if it is high.

    The longest common subsequence is found with a bit for each letter of the source word.
    """
    places = np.zeros(256, np.int64)
    for word in range(first, stop):
        length = our_lengths[word]
        for at in range(length):
            places[ours[word, at]] |= 1 << at
        for pair in range(starts[word], starts[word + 1]):
            other = targets[pair]
            both = length + their_lengths[other]
            if 2 * min(length, their_lengths[other]) <= _LEAST_LIKENESS * both:
                continue
            free = -1
            for at in range(their_lengths[other]):
                matched = free & places[theirs[other, at]]
                free = (free + matched) | (free - matched)
            common, taken = 0, ~free & ((1 << length) - 1)
            while taken:
                common, taken = common + 1, taken & (taken - 1)
            # Short words share a letter or two by chance.
            if 2 * common == both or (common > 2 and 2 * common > _LEAST_LIKENESS * both):
                likeness[pair] = 255 * (2 * common / both - _LEAST_LIKENESS) / (1 - _LEAST_LIKENESS)
        for at in range(length):
            places[ours[word, at]] = 0


@kernel
def _guess(
    first: int,
    stop: int,
    starts: Ints,
    targets: Array,
    together: Array,
    our_sentences: Ints,
    their_sentences: Ints,
    counts: Array,
) -> Floats:
    """First counts, from how often words meet. Returns their sums for each target word."""
    sums = np.zeros(len(their_sentences))
    for word in range(first, stop):
        for pair in range(starts[word], starts[word + 1]):
            dice = 2 * together[pair] / (our_sentences[word] + their_sentences[targets[pair]] + 4)
            counts[pair] = together[pair] * dice
            sums[targets[pair]] += counts[pair]
    return sums


@kernel
def _add(pairs: Array, more: Array, targets: Array, counts: Array, target_counts: Floats) -> None:
    for at in range(len(pairs)):
        counts[pairs[at]] += more[at]
        target_counts[targets[pairs[at]]] += more[at]


@kernel
def _estimate(
    firsts: Ints,
    starts: Ints,
    targets: Array,
    counts: Array,
    likeness: Array,
    our_shares: Array,
    our_chances: Array,
    prefixes: Ints,
    their_shares: Array,
    their_chances: Array,
    their_scales: Array,
    their_prefix_scales: Array,
    probabilities: Array,
) -> None:
    """For the source words of each prefix in turn, which begin at `firsts`."""
    of_prefix = np.zeros(len(their_prefix_scales), np.float32)
    for group in range(len(firsts) - 1):
        start, stop, total = starts[firsts[group]], starts[firsts[group + 1]], 0.0
        for pair in range(start, stop):
            of_prefix[prefixes[targets[pair]]] += counts[pair]
            total += counts[pair]
        prefix_scale = _BACK_OFF / (total + _PREFIX_SMOOTHING)
        for word in range(firsts[group], firsts[group + 1]):
            scale = 1 / (counts[starts[word] : starts[word + 1]].sum() + _BACK_OFF)
            for pair in range(starts[word], starts[word + 1]):
                other = targets[pair]
                own = counts[pair] + _LOOKALIKE * (likeness[pair] / 255) ** 2
                shared = of_prefix[prefixes[other]]
                there = own + shared * prefix_scale * their_shares[other]
                back = own + shared * their_prefix_scales[prefixes[other]] * our_shares[word]
                probabilities[pair, 0] = there * scale + _FLOOR * their_chances[other]
                probabilities[pair, 1] = back * their_scales[other] + _FLOOR * our_chances[word]
        for pair in range(start, stop):
            of_prefix[prefixes[targets[pair]]] = counts[pair] = 0
