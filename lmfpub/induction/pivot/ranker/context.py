"""What a first guess at all pairs says about each one.

The surest pairs show which endings and parts of words go together in these two languages, so the
ranker learns that from the user's own dictionaries. A pair never counts as evidence for itself.
"""

from collections.abc import Callable, Hashable

import numpy as np

from lmfpub.induction.matrices import (
    Floats,
    Ints,
    Mask,
    Matrix,
    affinity,
    best_in_rows,
    best_rivals,
    cells,
    dots,
    matrix,
    numbered,
    only,
    pattern,
    ranks,
    reduce_rows,
    row_sizes,
    totals,
    transposed,
    with_values,
)
from lmfpub.induction.network import Features, Measured, collected
from lmfpub.induction.pivot.ranker.survey import Survey, Words
from lmfpub.text.romanizing import likeness

# These bound the work.
_PLAUSIBLE, _PLAUSIBLE_FOR_A_WORD, _KIN_COMPARED = 0.15, 12, 3
_LEAST_TRUST, _LEAST_ASSOCIATION, _PARTNERS_OF_A_PIECE = 0.05, 0.04, 3
_PIECE, _LETTERS_READ = 4, 26


def in_context(survey: Survey, guess: Floats) -> Features:
    ends, guess = (survey.source.of_pair, survey.target.of_pair), guess.round(6)
    # A word with many plausible translations does not get to count many times.
    crowds = totals(ends[0], guess).clip(min=1) * totals(ends[1], guess).clip(min=1)
    trust = guess**2 / np.sqrt(crowds) * survey.has_path
    features = collected(_rivals(survey, guess)) | collected(_synonyms(survey, guess))
    return features | collected(_affixes(survey, trust)) | collected(_pieces(survey, trust))


def _rivals(survey: Survey, guess: Floats) -> Measured:
    for side, (words, _) in survey.sides.items():
        yield f"rival.{side}", best_rivals(words.of_pair, guess)
        # From both ends, so that equal guesses have one rank.
        places = ranks(words.of_pair, guess) + ranks(words.of_pair[::-1], guess[::-1])[::-1]
        yield f"rank.{side}", np.log1p(places / 2)
        yield f"rivals.{side}", np.log1p((totals(words.of_pair, guess) - guess).clip(min=0))


def _synonyms(survey: Survey, guess: Floats) -> Measured:
    """Whether the words' other translations support the pair."""
    sources, targets = survey.source.of_pair, survey.target.of_pair
    place = np.maximum(ranks(sources, guess), ranks(targets, guess))
    kept = (guess > _PLAUSIBLE) & (place < _PLAUSIBLE_FOR_A_WORD)
    own, plausible = guess * kept, _as_matrix(survey, guess, kept)
    # The paths source - other target - other source - target.
    together = transposed(plausible) @ plausible
    together = only(together, np.not_equal(*cells(together)))
    through_itself = own * (totals(sources, own**2) - own**2)
    detours = dots(plausible, together, sources, targets) - through_itself
    yield "detours", np.log1p(detours.clip(min=0))
    for side, (words, others) in survey.sides.items():
        partners = plausible if side == "source" else transposed(plausible)
        overlap = dots(partners @ others.vectors, others.vectors, words.of_pair, others.of_pair)
        rest = totals(words.of_pair, own) - own
        yield f"synonymous.{side}", (overlap - own).clip(min=0) / (rest + 0.3)
        best = best_in_rows(partners, _KIN_COMPARED)[words.of_pair]
        best = only(best, best.indices != others.of_pair[cells(best)[0]])
        pairs, kin = cells(best)
        alike = likeness(others.spellings.latin[kin], others.spellings.latin[others.of_pair[pairs]])
        yield f"kin.{side}", reduce_rows(np.maximum, with_values(best, alike * best.data**0.3))


def _affixes(survey: Survey, trust: Floats) -> Measured:
    """Whether the words' endings and beginnings meet in other pairs more often than by chance."""

    def classes(key: Callable[[str], Hashable]) -> list[Ints]:
        both = survey.source, survey.target
        return [numbered(map(key, words.lemmas))[words.of_pair] for words in both]

    short = classes(lambda word: (word[-2:], word[0].isupper(), " " in word))
    long = classes(lambda word: (word[-3:], word[0].isupper(), " " in word))
    yield "endings2", affinity(*short, trust=trust)
    yield "endings3", affinity(*long, trust=trust)
    yield "beginnings2", affinity(*classes(lambda word: word[:2]), trust=trust)
    yield "beginnings4", affinity(*classes(lambda word: word[:4]), trust=trust)
    # Where only one dictionary has parts of speech, the other's endings stand in for them.
    for (side, (words, _)), endings in zip(survey.sides.items(), short[::-1], strict=True):
        pos = np.unique(words.word_classes, return_inverse=True)[1][words.of_pair]
        yield f"ending_fits_pos.{side}", affinity(pos, endings, trust=trust)


def _pieces(survey: Survey, trust: Floats) -> Measured:
    """Whether runs of letters in the two words translate each other, as `haus` and `huis` do."""
    ours, theirs = _letter_runs(survey.source), _letter_runs(survey.target)
    sure = _as_matrix(survey, trust, trust > _LEAST_TRUST)
    seen = (transposed(ours) @ sure @ theirs).tocsr()
    left, right = ours.T @ sure.sum(axis=1), theirs.T @ sure.sum(axis=0)
    # Less 1, which is the most that the pair itself can have given.
    seen = only(seen, seen.data > 1)
    left, right = left[cells(seen)[0]], right[seen.indices]
    surplus = seen.data - 1 - left * right / max(float(sure.sum()), 1)
    association = with_values(seen, surplus / np.sqrt((left + 2) * (right + 2)))
    strong = only(association, association.data > _LEAST_ASSOCIATION)
    ends = survey.source.of_pair, survey.target.of_pair
    found = dots(ours @ best_in_rows(strong, _PARTNERS_OF_A_PIECE), theirs, *ends)
    found /= np.sqrt((row_sizes(ours)[ends[0]] + 1) * (row_sizes(theirs)[ends[1]] + 1))
    yield "pieces", found
    for side, (words, _) in survey.sides.items():
        yield f"rival_pieces.{side}", best_rivals(words.of_pair, found * survey.has_path)


def _letter_runs(words: Words) -> Matrix:
    """Which runs of letters each word has, with its two ends as letters."""
    marked = np.array([f"^{word}$" for word in words.spellings.latin], f"S{_LETTERS_READ}")
    letters = marked.view(np.uint8).reshape(len(marked), _LETTERS_READ).astype(np.int64)
    runs = np.lib.stride_tricks.sliding_window_view(letters, _PIECE, axis=1)
    rows, starts = np.nonzero(runs[:, :, -1])
    distinct, columns = np.unique(
        runs[rows, starts] @ 256 ** np.arange(_PIECE), return_inverse=True
    )
    return pattern(matrix(np.ones(len(rows)), rows, columns, (len(marked), len(distinct) + 1)))


def _as_matrix(survey: Survey, values: Floats, kept: Mask) -> Matrix:
    source, target = survey.source, survey.target
    shape = len(source.rows), len(target.rows)
    return matrix(values[kept], source.of_pair[kept], target.of_pair[kept], shape)
