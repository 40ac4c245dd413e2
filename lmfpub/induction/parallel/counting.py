"""Counts in a corpus for pairs of words that come from elsewhere."""

from collections.abc import Sequence

import numpy as np

from lmfpub.induction.matrices import Ints
from lmfpub.induction.parallel.aligner import align
from lmfpub.induction.parallel.corpus import Corpus, Half
from lmfpub.induction.parallel.extracted import counts_of
from lmfpub.model import Counts
from lmfpub.progress import Progress


def counts_in(
    corpus: Corpus, sources: Sequence[str], targets: Sequence[str], progress: Progress
) -> list[Counts]:
    """An inflected word has the counts of its lemma. A pair with an unknown word has none."""
    links = align(corpus, progress).grow_diag_final_and(corpus)
    ours, theirs = _numbers(corpus.source, sources), _numbers(corpus.target, targets)
    known = (ours >= 0) & (theirs >= 0)
    found = counts_of(corpus, links, ours[known], theirs[known])
    nothing = Counts(0, 0, 0, len(links.sources), 0, 0, corpus.size)
    return [next(found) if is_known else nothing for is_known in known.tolist()]


def _numbers(half: Half, words: Sequence[str]) -> Ints:
    forms, firsts = np.unique(half.token_forms, return_index=True)
    numbers = {
        half.forms[form].lower(): word
        for form, word in zip(forms.tolist(), half.tokens[firsts].tolist(), strict=True)
    }
    numbers |= {
        lemma: max(some, key=half.frequencies.__getitem__)
        for lemma, some in half.words_by_lemma.items()
        if half.frequencies[some].any()
    }
    return np.array([numbers.get(word.lower(), -1) for word in words], np.int64)
