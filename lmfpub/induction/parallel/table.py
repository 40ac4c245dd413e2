"""The raw table p(t | s) of Aker, Paramita, Pinnis and Gaizauskas (2014), section 2.

Like GIZA++'s, it comes from one direction alone, and keeps its noise for the cleaners to remove.
"""

import numpy as np

from lmfpub.induction.matrices import totals
from lmfpub.induction.parallel.corpus import Corpus
from lmfpub.induction.parallel.extracted import Extracted, link_keys
from lmfpub.induction.parallel.links import Links, Posteriors


def table(corpus: Corpus, posteriors: Posteriors, links: Links) -> Extracted:
    """Each source word's probabilities add up to 1."""
    keys, pairs = np.unique(link_keys(corpus, Links(*posteriors[:2])), return_inverse=True)
    counts = np.bincount(pairs, posteriors.forward, len(keys))
    sources, targets = np.divmod(keys, len(corpus.target.lemmas))
    probabilities = (counts / totals(sources, counts).clip(min=1e-9)).round(6)
    return Extracted(sources, targets, probabilities, links).reaching(1e-6)
