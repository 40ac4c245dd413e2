"""`extract --method auto`: a small network ranks the pairs that the aligner links."""

import numpy as np

from lmfpub.induction.network import Network, bundled_networks
from lmfpub.induction.parallel.corpus import Corpus
from lmfpub.induction.parallel.extracted import Extracted
from lmfpub.induction.parallel.links import Links, Posteriors
from lmfpub.induction.parallel.phrases import multiword_terms
from lmfpub.induction.parallel.ranker.features import candidates
from lmfpub.text.lemmatizing import has_lemmatizer, is_known

# Dictionaries lack many good pairs, so those that one is this likely to list are worth a look.
DEFAULT_THRESHOLD = 0.2


def rank(
    corpus: Corpus, posteriors: Posteriors, links: Links, network: Network | None = None
) -> Extracted:
    """Every candidate with its probability, and the multiword terms in the `links`."""
    network = network or bundled_networks(__name__)["ranker"]
    sources, targets, features = candidates(corpus, posteriors)
    confidences = network.probabilities(features).round(4) if len(sources) else np.zeros(0)
    pairs = zip(sources.tolist(), targets.tolist(), strict=True)
    kept = np.array([not _is_copied(corpus, *pair) for pair in pairs], bool)
    return Extracted(
        sources[kept], targets[kept], confidences[kept], links, multiword_terms(corpus, links)
    )


def _is_copied(corpus: Corpus, source: int, target: int) -> bool:
    """Names and program code are not translated. Related languages do share ordinary words."""
    word = corpus.source.lemmas[source]
    if word != corpus.target.lemmas[target]:
        return False
    languages = [half.language for half in corpus if has_lemmatizer(half.language)]
    return (
        len(word) < 3 or word != word.lower() or not all(is_known(word, one) for one in languages)
    )
