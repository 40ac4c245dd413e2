"""The word aligner: two hidden Markov models, one in each direction, trained to agree.

Threads work on chunks of the corpus, and their counts are added in the order of the text, so the
result is the same on any number of cores.
"""

import numpy as np

from lmfpub.induction.parallel.aligner.hmm import expect
from lmfpub.induction.parallel.aligner.lexical import LexicalModel
from lmfpub.induction.parallel.cooccurrence import cell_pairs, chunks, cooccurrences
from lmfpub.induction.parallel.corpus import Corpus
from lmfpub.induction.parallel.kernels import Array, in_order
from lmfpub.induction.parallel.links import Posteriors
from lmfpub.progress import SILENT, Progress

_ROUNDS_WITHOUT_JUMPS, _ROUNDS_WITH_JUMPS = 3, 4
# Longer jumps than this are all about as rare.
_LONGEST_JUMP = 8
# A chunk's index takes four bytes a cell. Chunks beyond this many cells make theirs in each round.
_CELLS_KEPT = 250_000_000


def align(corpus: Corpus, progress: Progress = SILENT) -> Posteriors:
    """No sentence may be empty."""
    rounds = _ROUNDS_WITHOUT_JUMPS + _ROUNDS_WITH_JUMPS + 1
    progress.start("Aligning words", rounds)
    source, target = corpus
    table = cooccurrences(corpus)
    model = LexicalModel(corpus, table)
    longest = int(max(source.lengths.max(), target.lengths.max())) + 2
    distances = np.arange(-longest, longest + 1)
    jumps = _jumps(np.tile(0.5 ** abs(distances - 1), (2, 1)), distances)
    cells = np.cumsum(source.lengths * target.lengths)
    kept: dict[int, Array] = {}

    def links(job: tuple[slice, int]) -> tuple[Array, Array, Array]:
        chunk, number = job
        pairs = kept.pop(chunk.start) if chunk.start in kept else cell_pairs(corpus, table, chunk)
        if number < rounds and cells[chunk.stop - 1] <= _CELLS_KEPT:
            kept[chunk.start] = pairs
        ends = slice(chunk.start, chunk.stop + 1)
        return expect(
            *(source.bounds[ends], source.tokens, target.bounds[ends], target.tokens),
            *(pairs, model.probabilities, model.source.chances, model.target.chances),
            *(jumps, number > _ROUNDS_WITHOUT_JUMPS, number == rounds),
        )

    parts = chunks(corpus)
    for number in range(1, rounds):
        jump_counts = np.zeros(jumps.shape)
        for pairs, counts, jumped in in_order(links, [(chunk, number) for chunk in parts]):
            model.count(pairs.ravel(), counts.ravel())
            jump_counts += jumped
        model.maximize()
        if number > _ROUNDS_WITHOUT_JUMPS:
            jumps = _jumps(jump_counts + 5 * jumps, distances)
        progress.update(number)
    last = list(in_order(links, [(chunk, rounds) for chunk in parts]))
    return Posteriors(
        *(
            np.concatenate([one[kind][:, side] for one in last])
            for kind in (0, 1)
            for side in (0, 1)
        )
    )


def _jumps(counts: Array, distances: Array) -> Array:
    """For each direction, the weight of a jump by each distance."""
    weights: Array = counts / counts.sum(axis=1, keepdims=True)
    for far in (distances < -_LONGEST_JUMP, distances > _LONGEST_JUMP):
        weights[:, far] = weights[:, far].sum(axis=1, keepdims=True) / (2 * _LONGEST_JUMP)
    return (weights + 1e-4).astype(np.float32)
