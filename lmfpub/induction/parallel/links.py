"""Links between tokens: how likely each is, and the ways to choose among them."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lmfpub.induction.matrices import Ints, Mask
from lmfpub.induction.parallel.corpus import Corpus
from lmfpub.induction.parallel.kernels import Array, kernel

# The least geometric mean of a link's two posteriors.
_AGREED = 0.35


class Links(NamedTuple):
    """Pairs of tokens, by their places in the two halves of a corpus, in rising order."""

    sources: Array
    targets: Array

    def pharaoh(self, corpus: Corpus) -> Iterator[str]:
        """Each sentence's links, as in `0-0 1-2 2-1`."""
        source, target = corpus
        sentences = source.sentence_of_token[self.sources]
        ours, theirs = (
            self.sources - source.bounds[sentences],
            self.targets - target.bounds[sentences],
        )
        width = int(theirs.max(initial=0)) + 1
        distinct, which = np.unique(ours * width + theirs, return_inverse=True)
        texts = np.array([f"{cell // width}-{cell % width}" for cell in distinct.tolist()], object)[
            which
        ].tolist()
        for start, stop in pairwise(np.searchsorted(self.sources, source.bounds).tolist()):
            yield " ".join(texts[start:stop])


class Posteriors(NamedTuple):
    """The links that either direction thinks possible."""

    sources: Array
    targets: Array
    forward: Array
    """The probability that the source token explains the target token."""
    backward: Array

    @classmethod
    def certain(cls, links: Links) -> "Posteriors":
        """Another aligner's links. A token with several is explained by each of them in part."""
        shares = (1 / np.bincount(ends)[ends] for ends in (links.targets, links.sources))
        return cls(*links, *(share.astype(np.float32) for share in shares))

    def select(self, which: Mask) -> Links:
        return Links(self.sources[which], self.targets[which])

    def agreed(self) -> Links:
        return self.select(self.forward * self.backward >= _AGREED**2)

    def grow_diag_final_and(self, corpus: Corpus) -> Links:
        """The links of both directions, and those of one that touch them or join two free words."""
        sizes = len(corpus.source.tokens), len(corpus.target.tokens)
        there, back = (
            _likeliest(self.targets, self.forward, sizes[1]),
            _likeliest(self.sources, self.backward, sizes[0]),
        )
        either = np.flatnonzero(there | back)
        links = self.sources[either], self.targets[either]
        starts = np.searchsorted(links[0], corpus.source.bounds)
        kept = _grow(*links, there[either], back[either], starts, *sizes)
        return Links(links[0][kept], links[1][kept])


def _likeliest(tokens: Array, posteriors: Array, count: int) -> Mask:
    """Each token's best link, unless it is likelier to have none."""
    best = np.zeros(count, np.float32)
    np.maximum.at(best, tokens, posteriors)
    unlinked = 1 - np.bincount(tokens, posteriors, count)
    chosen: Mask = (posteriors == best[tokens]) & (posteriors > unlinked[tokens])
    return chosen


@kernel
def _grow(
    sources: Array, targets: Array, there: Mask, back: Mask, starts: Ints, height: int, width: int
) -> Mask:
    kept = there & back
    used, other_used = np.zeros(height, np.bool_), np.zeros(width, np.bool_)
    for link in range(len(kept)):
        if kept[link]:
            used[sources[link]] = other_used[targets[link]] = True
    for sentence in range(len(starts) - 1):
        start, stop, grown = starts[sentence], starts[sentence + 1], True
        while grown:
            grown = False
            for link in range(start, stop):
                i, j = sources[link], targets[link]
                if not (used[i] and other_used[j]) and _touches(
                    sources, targets, kept, start, stop, link
                ):
                    kept[link] = used[i] = other_used[j] = grown = True
        for direction in (there, back):
            for link in range(start, stop):
                if direction[link] and not (used[sources[link]] or other_used[targets[link]]):
                    kept[link] = used[sources[link]] = other_used[targets[link]] = True
    return kept


@kernel
def _touches(sources: Array, targets: Array, kept: Mask, start: int, stop: int, link: int) -> bool:
    for other in range(start, stop):
        if (
            kept[other]
            and max(abs(sources[other] - sources[link]), abs(targets[other] - targets[link])) <= 1
        ):
            return True
    return False
