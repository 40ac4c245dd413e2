"""Section 4: where one word is translated by several, the one-to-one methods find only the head.

A repeated segment is a content word, perhaps a function word, and another content word. If one of
the two has a translation here and the other has none, the whole segment is that translation's.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from lmfpub.induction.parallel.corpus import Corpus, Half
from lmfpub.induction.parallel.extracted import Extracted, Term, found_among, link_keys, pair_keys
from lmfpub.induction.parallel.kernels import Array
from lmfpub.induction.parallel.phrases import usual_wording

_LEAST_COUNT = 2
# Of the segment's uses, the share in which its head has that translation and its other word none.
_LEAST_SHARE = 0.5


def recover_partial(corpus: Corpus, found: Extracted) -> Extracted:
    """Add the pairs of a word and a repeated segment."""
    wanted = pair_keys(corpus, found.sources, found.targets)
    kept, _ = found_among(link_keys(corpus, found.links), wanted)
    ours, theirs = found.links.sources[kept], found.links.targets[kept]
    terms = [*_segments(corpus.source, corpus.target, ours, theirs)]
    turned = _segments(corpus.target, corpus.source, theirs, ours)
    terms += [
        term._replace(source=term.target, target=term.source, uses=(term.uses[1], term.uses[0]))
        for term in turned
    ]
    return found._replace(terms=sorted(terms))


def _segments(half: Half, other: Half, linked: Array, partners: Array) -> Iterator[Term]:
    partner_of = np.full(len(half.tokens), -1)
    partner_of[linked] = other.tokens[partners]
    is_content = half.are_content_words[half.tokens]
    is_head = (partner_of >= 0) & other.are_content_words[partner_of]
    if any(half.parts_of_speech):
        is_head &= np.array([pos == "noun" for pos in half.parts_of_speech])[half.tokens]
    for last in (1, 2):
        starts = np.flatnonzero(is_content[:-last] & is_content[last:])
        starts = starts[half.sentence_of_token[starts] == half.sentence_of_token[starts + last]]
        if last == 2:
            starts = starts[half.are_words[half.tokens[starts + 1]] & ~is_content[starts + 1]]
        words = half.tokens[starts[:, None] + np.arange(last + 1)]
        _, segments, uses = np.unique(words, axis=0, return_inverse=True, return_counts=True)
        places = defaultdict(list)
        for head, modifier in ((starts, starts + last), (starts + last, starts)):
            partial = is_head[head] & (partner_of[modifier] < 0) & (uses[segments] >= _LEAST_COUNT)
            about = segments[partial], partner_of[head[partial]], starts[partial]
            for segment, partner, start in zip(*(one.tolist() for one in about), strict=True):
                places[segment, partner].append(start)
        for (segment, partner), found in places.items():
            each = int(uses[segment]), int(other.frequencies[partner])
            both = sum(each)
            if len(found) >= max(
                _LEAST_COUNT, _LEAST_SHARE * uses[segment], _LEAST_SHARE / 2 * both
            ):
                confidence = round(float(2 * len(found) / (both + 2)), 6)
                sentences = half.sentence_of_token[found].tolist()
                yield Term(
                    usual_wording((half, np.array(found), last + 1))[0],
                    other.lemmas[partner],
                    confidence,
                    sentences,
                    each,
                )
