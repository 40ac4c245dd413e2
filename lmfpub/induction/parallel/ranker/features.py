"""What can be measured of a pair of words from its links.

A feature that describes one of the two words ends in `.source` or `.target`. None names a language
or a word.
"""

from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Prefix
from rapidfuzz.process import cpdist

from lmfpub.induction.matrices import Floats, Ints, affinity, best_rivals, numbered, ranks, totals
from lmfpub.induction.network import Features, Measured, collected
from lmfpub.induction.parallel.corpus import Corpus, Half
from lmfpub.induction.parallel.extracted import link_keys
from lmfpub.induction.parallel.kernels import Array
from lmfpub.induction.parallel.links import Links, Posteriors
from lmfpub.text.lemmatizing import has_lemmatizer, is_known
from lmfpub.text.romanizing import likeness, romanized, skeletons

# A link that is less likely is ignored, and so is a pair whose links add up to less.
_LEAST_WEIGHT, _LEAST_COUNT = 0.02, 0.12


class Candidates(NamedTuple):
    sources: Ints
    targets: Ints
    features: Features


class _Side(NamedTuple):
    half: Half
    words: Ints
    """Of each pair."""
    tokens: Array
    """Of each link."""
    explained: Array
    """For each link, the probability that the other token explains this one."""
    load: Array
    """For each link, how many other content words its token has to explain."""


def candidates(corpus: Corpus, posteriors: Posteriors) -> Candidates:
    source, target = corpus
    ours, theirs, forward, backward = posteriors
    loads = (
        _load(ours, forward * target.are_content_words[target.tokens[theirs]]),
        _load(theirs, backward * source.are_content_words[source.tokens[ours]]),
    )
    weights = np.sqrt(forward * backward)
    kept = (
        (weights > _LEAST_WEIGHT)
        & source.are_words[source.tokens[ours]]
        & target.are_words[target.tokens[theirs]]
    )
    kept = np.flatnonzero(kept)
    keys, pairs = np.unique(link_keys(corpus, Links(ours[kept], theirs[kept])), return_inverse=True)
    enough = np.bincount(pairs, weights[kept], len(keys)) >= _LEAST_COUNT
    kept, pairs = kept[enough[pairs]], (np.cumsum(enough) - 1)[pairs[enough[pairs]]]
    sources, targets = np.divmod(keys[enough], len(target.lemmas))
    if not len(sources):
        return Candidates(sources, targets, {})
    sides = {
        "source": _Side(source, sources, ours[kept], backward[kept], loads[0][kept]),
        "target": _Side(target, targets, theirs[kept], forward[kept], loads[1][kept]),
    }
    sure = np.zeros(len(source.tokens) + 1, np.float32)
    np.maximum.at(sure, ours, weights)
    features = collected(_links(sides, pairs, weights[kept], sure))
    counts = np.bincount(pairs, weights[kept]).astype(np.float64)
    features |= collected(_words(sides)) | collected(_rivals(sides, counts))
    return Candidates(sources, targets, features)


def _load(tokens: Array, explaining: Array) -> Array:
    return np.bincount(tokens, explaining).astype(np.float32)[tokens] - explaining


def _links(sides: dict[str, _Side], pairs: Ints, weights: Array, sure: Array) -> Measured:
    """How often and how surely the two are linked, and in what surroundings."""
    counts, source = np.bincount(pairs, weights), sides["source"]

    def mean(values: Array) -> Floats:
        return np.bincount(pairs, weights * values) / counts

    best = np.zeros(len(counts), np.float32)
    np.maximum.at(best, pairs, weights)
    yield "count", np.log(counts + 0.2)
    yield "sure_count", np.log1p(np.bincount(pairs, weights > 0.8))
    yield "surest", best
    yield "sureness", mean(weights)
    sentences = source.half.sentence_of_token[source.tokens]
    lengths = [side.half.lengths[sentences] for side in sides.values()]
    of_sentence = np.add.reduceat(sure[:-1], source.half.bounds[:-1]) / source.half.lengths
    yield "sentence_sureness", mean(of_sentence[sentences])
    yield "neighbour_sureness", mean(sure[source.tokens - 1] + sure[source.tokens + 1]) / 2
    yield "shortness", mean(1 / np.maximum(*lengths))
    yield "alone", np.log1p(np.bincount(pairs, weights * (np.maximum(*lengths) == 1)))
    yield "size", np.full(len(counts), np.log(len(source.half.tokens)))
    uses = [side.half.frequencies[side.words] for side in sides.values()]
    yield "dice", np.sqrt(2 * counts / (uses[0] + uses[1] + 1))
    for (name, side), used in zip(sides.items(), uses, strict=True):
        yield f"uses.{name}", np.log(used)
        yield f"share.{name}", np.sqrt(counts / used)
        yield f"linked.{name}", totals(side.words, counts) / used
        yield f"explained.{name}", np.log(np.bincount(pairs, side.explained) / counts)
        yield f"load.{name}", mean(side.load)
        varieties = []
        for step in (-1, 1):
            beside = side.half.tokens[(side.tokens + step) % len(side.half.tokens)]
            distinct = np.unique((pairs * len(side.half.lemmas) + beside)[weights > 0.3])
            varieties.append(np.bincount(distinct // len(side.half.lemmas), minlength=len(counts)))
        yield f"contexts.{name}", np.log1p(np.minimum(*varieties))


def _words(sides: dict[str, _Side]) -> Measured:
    """What the two words look like."""
    latin, bare, capitals = [], [], []
    for name, (half, words, *_) in sides.items():
        distinct, of_pair = np.unique(words, return_inverse=True)
        lemmas = [half.lemmas[word] for word in distinct.tolist()]
        plain = romanized(lemmas)
        latin.append(np.array(plain, object)[of_pair])
        bare.append(np.array(skeletons(plain), object)[of_pair])
        capitals.append(np.array([word[0].isupper() for word in lemmas])[of_pair])
        known = np.array([is_known(word, half.language) for word in lemmas])
        yield (
            f"known.{name}",
            known[of_pair] if has_lemmatizer(half.language) else np.full(len(words), 0.5),
        )
        yield f"length.{name}", np.log1p([len(word) for word in plain])[of_pair]
        yield f"content.{name}", half.are_content_words[words]
        yield f"hyphen.{name}", np.array(["-" in word for word in lemmas])[of_pair]
    yield "letters", likeness(*latin)
    yield "consonants", likeness(*bare)
    yield "prefix", cpdist(latin[0], latin[1], scorer=Prefix.normalized_similarity)
    yield "identical", latin[0] == latin[1]
    yield "capitals", capitals[0] & capitals[1]


def _rivals(sides: dict[str, _Side], counts: Floats) -> Measured:
    """How the pair stands among the other pairs."""
    source, target = sides.values()
    uses = source.half.frequencies[source.words] + target.half.frequencies[target.words]
    dice = 2 * counts / (uses + 2)
    small = [
        np.array([word.lower() for word in side.half.lemmas], object) for side in (source, target)
    ]
    for name, side, other, spelled in (
        ("source", source, target, small[1]),
        ("target", target, source, small[0]),
    ):
        places = ranks(side.words, counts)
        yield f"rank.{name}", np.log1p(places)
        yield f"rival.{name}", np.sqrt(best_rivals(side.words, dice))
        yield f"lead.{name}", np.log((counts + 0.3) / (best_rivals(side.words, counts) + 0.3))
        yield f"translations.{name}", np.log1p(totals(side.words, counts > 0.5))
        # A compound holds the word's main translation, and is not one itself.
        leader = np.zeros(len(side.half.lemmas), np.int64)
        leader[side.words[places == 0]] = other.words[places == 0]
        own, main = spelled[other.words], spelled[leader[side.words]]
        yield f"like_main.{name}", likeness(own, main) * (places > 0)
        holds = [
            len(b) > 2 and a != b and b[: max(3, len(b) - 2)] in a and len(a) > len(b) + 2
            for a, b in zip(own, main, strict=True)
        ]
        yield f"holds_main.{name}", np.array(holds)
    trust = np.minimum(counts, 2) * dice
    for name, part in (
        ("endings2", slice(-2, None)),
        ("endings3", slice(-3, None)),
        ("beginnings", slice(4)),
    ):
        ours, theirs = (
            numbered(word[part] for word in words)[side.words]
            for words, side in zip(small, (source, target), strict=True)
        )
        yield name, affinity(ours, theirs, trust=trust)
