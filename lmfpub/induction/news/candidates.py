"""The pairs of terms that `auto` considers, and the places where each is found."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    blocks,
    cells,
    matrix,
    numbered,
    row_sizes,
    transposed,
)
from lmfpub.induction.news.meetings import Sightings, sightings, strongest
from lmfpub.induction.news.terms import Terms
from lmfpub.text.romanizing import likeness

_RIVALS = 6
_LEAST_IN_SENTENCES, _LEAST_IN_ARTICLES = 2, 3
# Unrelated words sound about this much alike. A word with few consonants proves less.
_CHANCE_LIKENESS, _TELLING_CONSONANTS = 0.55, 3
# Enough to make a candidate of two terms that meet only once.
_LEAST_SOUND = 0.4
_CELLS_PER_BLOCK = 1_000_000


class Candidates(NamedTuple):
    sources: Ints
    targets: Ints
    sounds: Floats
    """How alike the two sound, from 0 for no more than by chance to 1."""
    sightings: Sightings


def candidates(ours: Terms, theirs: Terms, are_articles: Mask) -> Candidates:
    """Each term's closest companions, and whatever sounds like it."""
    found = [_sounding_alike(ours, theirs, are_articles)]
    for rows, least in ((~are_articles, _LEAST_IN_SENTENCES), (are_articles, _LEAST_IN_ARTICLES)):
        left, right = (one.uses[np.flatnonzero(rows)] for one in (ours, theirs))
        there, back = strongest(left, right, least, _RIVALS), strongest(right, left, least, _RIVALS)
        found += [there.sources * theirs.count + there.targets]
        found += [back.targets * theirs.count + back.sources]
    sources, targets = np.divmod(np.unique(np.concatenate(found)), max(theirs.count, 1))
    # Two phrases that both hang on a function word are only their content words again.
    kept = ~(ours.are_loose[sources] & theirs.are_loose[targets])
    sources, targets = sources[kept], targets[kept]
    seen = sightings(ours.uses, theirs.uses, sources, targets)
    return Candidates(sources, targets, _sound(ours, theirs, sources, targets), seen)


def _sound(ours: Terms, theirs: Terms, sources: Ints, targets: Ints) -> Floats:
    whole = likeness(ours.sounds[sources], theirs.sounds[targets])
    bare = likeness(ours.consonants[sources], theirs.consonants[targets])
    fewest = np.minimum(ours.consonant_counts[sources], theirs.consonant_counts[targets])
    above_chance = ((whole + bare) / 2 - _CHANCE_LIKENESS).clip(min=0) / (1 - _CHANCE_LIKENESS)
    sounds: Floats = above_chance * np.maximum(
        (fewest / _TELLING_CONSONANTS).clip(max=1), whole == 1
    )
    return sounds * (fewest > 0)


def _sounding_alike(ours: Terms, theirs: Terms, are_articles: Mask) -> Ints:
    """Words and names with the same first consonant are compared; in whole articles, only names."""
    sides = ours, theirs
    initials = np.split(
        numbered(one[:1] for side in sides for one in side.consonants), [ours.count]
    )
    letters = max(one.max(initial=0) for one in initials) + 1
    found = []
    for side, initial in zip(sides, initials, strict=True):
        passages, terms = side.passage_of_use, side.terms
        kept = side.are_names[terms] | (side.may_be_borrowed[terms] & ~are_articles[passages])
        rows = (passages * letters + initial[terms])[kept]
        shape = len(are_articles) * letters, side.count
        found.append(matrix(np.ones(len(rows), np.float32), rows, terms[kept], shape))
    by_source, keys = transposed(found[0]), []
    for block in blocks((by_source @ row_sizes(found[1])).astype(np.int64), _CELLS_PER_BLOCK):
        sources, targets = cells(csr_array(by_source[block] @ found[1]))
        sources += block.start
        alike = _sound(ours, theirs, sources, targets) >= _LEAST_SOUND
        keys.append((sources * theirs.count + targets)[alike])
    return np.concatenate(keys)
