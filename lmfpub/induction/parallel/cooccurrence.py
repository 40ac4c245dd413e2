"""The pairs of words that meet in some pair of sentences, and where each sentence finds them."""

from dataclasses import dataclass

import numpy as np

from lmfpub.induction.matrices import Ints, blocks
from lmfpub.induction.parallel.corpus import Corpus
from lmfpub.induction.parallel.kernels import Array, in_order, kernel

# The parts do not depend on the number of cores, so neither do sums over them.
_PARTS, _FEWEST_CELLS, _MOST_CELLS = 32, 50_000, 8_000_000


@dataclass(frozen=True)
class Cooccurrences:
    """A sparse matrix with a row for each source word. A pair's number is its place in it."""

    starts: Ints
    targets: Array
    counts: Array
    """In how many pairs of sentences the two words meet."""

    @property
    def sources(self) -> Array:
        return np.repeat(np.arange(len(self.starts) - 1, dtype=np.int32), np.diff(self.starts))


def cooccurrences(corpus: Corpus) -> Cooccurrences:
    source, target = corpus
    where = source.occurrences
    work = np.asarray(where @ target.lengths)

    def rows(words: slice) -> tuple[Array, Array, Array]:
        room = int(np.minimum(work[words], len(target.lemmas)).sum())
        bounds = where.indptr[words.start : words.stop + 1].astype(np.int64)
        return _count(bounds, sentences, target.bounds, target.tokens, len(target.lemmas), room)

    sentences = where.indices.astype(np.int32, copy=False)
    sizes, targets, counts = map(np.concatenate, zip(*in_order(rows, parts(work)), strict=True))
    return Cooccurrences(np.concatenate([[0], np.cumsum(sizes)]), targets, counts)


def parts(work: Array) -> list[slice]:
    """Runs of items with about equal work, enough of them to keep all cores busy."""
    return list(blocks(work, int(np.clip(work.sum() // _PARTS, _FEWEST_CELLS, _MOST_CELLS))))


def chunks(corpus: Corpus) -> list[slice]:
    return parts(corpus.source.lengths * corpus.target.lengths)


def cell_pairs(corpus: Corpus, table: Cooccurrences, chunk: slice) -> Array:
    """For each source token and each target token of these sentences, the number of their pair."""
    source, target = corpus
    ends = slice(chunk.start, chunk.stop + 1)
    order = np.argsort(source.tokens[source.bounds[chunk.start] : source.bounds[chunk.stop]])
    halves = source.bounds[ends], source.tokens, target.bounds[ends], target.tokens
    return _index(*halves, order, table.starts, table.targets, len(target.lemmas))


@kernel
def _count(
    bounds: Ints, sentences: Array, target_bounds: Ints, tokens: Array, words: int, room: int
) -> tuple[Array, Array, Array]:
    targets, counts = np.empty(room, np.int32), np.empty(room, np.int32)
    sizes = np.zeros(len(bounds) - 1, np.int64)
    place, last_seen = np.full(words, -1, np.int64), np.full(words, -1, np.int64)
    size = 0
    for row in range(len(sizes)):
        first = size
        for occurrence in range(bounds[row], bounds[row + 1]):
            sentence = sentences[occurrence]
            for word in tokens[target_bounds[sentence] : target_bounds[sentence + 1]]:
                if place[word] < first:
                    place[word], targets[size], counts[size] = size, word, 0
                    size += 1
                if last_seen[word] != occurrence:
                    last_seen[word] = occurrence
                    counts[place[word]] += 1
        sizes[row] = size - first
    return sizes, targets[:size].copy(), counts[:size].copy()


@kernel
def _index(
    source_bounds: Ints,
    source: Array,
    target_bounds: Ints,
    target: Array,
    order: Ints,
    starts: Ints,
    targets: Array,
    words: int,
) -> Array:
    """Goes through the tokens word by word, so that a plain array can stand in for a hash table."""
    first = source_bounds[0]
    sentence_of, cell_of = np.empty(len(order), np.int64), np.empty(len(order), np.int64)
    size = 0
    for sentence in range(len(source_bounds) - 1):
        for token in range(source_bounds[sentence] - first, source_bounds[sentence + 1] - first):
            sentence_of[token], cell_of[token] = sentence, size
            size += target_bounds[sentence + 1] - target_bounds[sentence]
    pairs, pair_of = np.empty(size, np.int32), np.empty(words, np.int32)
    word = -1
    for token in order:
        if source[first + token] != word:
            word = source[first + token]
            for pair in range(starts[word], starts[word + 1]):
                pair_of[targets[pair]] = pair
        start, stop = target_bounds[sentence_of[token]], target_bounds[sentence_of[token] + 1]
        for step in range(stop - start):
            pairs[cell_of[token] + step] = pair_of[target[start + step]]
    return pairs
