"""What can be measured of a pair from the dictionaries alone.

A feature that describes one of the two words ends in `.source` or `.target`. No feature names a
language, a word or a letter, so the model carries over to languages that it has not seen.
"""

import numpy as np
from rapidfuzz.distance import Prefix
from rapidfuzz.process import cpdist

from lmfpub.induction.matrices import (
    Floats,
    Matrix,
    best_rivals,
    cells,
    column_sizes,
    dots,
    matrix,
    numbered,
    pattern,
    reduce_rows,
    row_sizes,
    totals,
    unit_rows,
    with_values,
)
from lmfpub.induction.network import Features, Measured, collected
from lmfpub.induction.pivot.ranker.survey import Survey
from lmfpub.text.romanizing import likeness, romanized

_OPEN_CLASSES = ("noun", "verb", "adjective", "properNoun")
# The training data has no more, so more pivot languages count as this many.
_MOST_LANGUAGES = 3
_STEM = 5


def measure(survey: Survey) -> Features:
    features = collected([*_pivots(survey), *_ambiguity(survey), *_spelling(survey)])
    features |= collected([*_parts_of_speech(survey), *_pivot_spelling(survey), *_density(survey)])
    features |= collected(_pivot_stems(survey))
    for side, (words, _) in survey.sides.items():
        for name in ("cosine", "letters"):
            rival = best_rivals(words.of_pair, features[name] * survey.has_path.astype(float))
            features[f"rival_{name}.{side}"] = rival.astype(np.float32)
    return features


def _pivots(survey: Survey) -> Measured:
    """How many pivots the words share, of how many."""
    source, target, shared = survey.source, survey.target, row_sizes(survey.paths)
    ends = source.of_pair, target.of_pair
    yield "has_path", shared > 0
    yield "shared", np.log1p(shared)
    yield "dice", 2 * shared / (row_sizes(source.links)[ends[0]] + row_sizes(target.links)[ends[1]])
    yield "cosine", dots(source.vectors, target.vectors, *ends)
    followed = survey.graph.followed.astype(float)
    for side, (words, _) in survey.sides.items():
        # A pivot that the other dictionary lacks is weaker evidence against a pair.
        degrees, usable = row_sizes(words.links), words.links @ followed
        yield f"share.{side}", shared / degrees[words.of_pair]
        yield f"usable_share.{side}", shared / usable.clip(min=1)[words.of_pair]
        yield f"degree.{side}", np.log1p(degrees)[words.of_pair]
        yield f"usable_degree.{side}", np.log1p(usable)[words.of_pair]
    languages = _languages(survey)
    agreeing = row_sizes(survey.paths @ languages)
    asked = dots(pattern(source.links @ languages), pattern(target.links @ languages), *ends)
    yield "languages_for", agreeing.clip(max=_MOST_LANGUAGES)
    yield "languages_against", (asked - agreeing).clip(max=_MOST_LANGUAGES)


def _languages(survey: Survey) -> Matrix:
    """The language of each pivot, as a matrix."""
    numbers = numbered(pivot.language for pivot in survey.graph.pivots)
    count = len(numbers)
    return matrix(np.ones(count), np.arange(count), numbers, (count, int(numbers.max()) + 1))


def _ambiguity(survey: Survey) -> Measured:
    """How many other words the shared pivots have."""
    graph, paths = survey.graph, survey.paths
    narrow = {
        "source": 1 / graph.source.pivot_degrees.clip(min=1),
        "target": 1 / graph.target.pivot_degrees.clip(min=1),
    }
    yield "exclusive", np.sqrt(paths @ (narrow["source"] * narrow["target"]))
    followed = graph.followed.astype(float)
    for (side, (words, _)), other in zip(survey.sides.items(), ("target", "source"), strict=True):
        usable = (words.links @ followed).clip(min=1)[words.of_pair]
        yield f"exclusive.{side}", paths @ narrow[side] / row_sizes(paths).clip(min=1)
        # The chance of reaching the other word in a random walk from this one.
        yield f"reach.{side}", np.sqrt(paths @ narrow[other] / usable)
        yield f"candidates.{side}", np.log1p(totals(words.of_pair, survey.has_path))
        for name, ends in (("own", side), ("other", other)):
            crowd = words.links @ getattr(graph, ends).pivot_degrees / row_sizes(words.links)
            yield f"{name}_crowd.{side}", np.log1p(crowd)[words.of_pair]


def _density(survey: Survey) -> Measured:
    """How freely each dictionary lists synonyms, which changes what a shared pivot is worth."""
    followed, count = survey.graph.followed, survey.paths.shape[0]
    for side in survey.sides:
        links = getattr(survey.graph, side).links
        of_words, of_pivots = links @ followed.astype(float), column_sizes(links)[followed]
        for name, sizes in (
            ("pivots_a_word", of_words[of_words > 0]),
            ("words_a_pivot", of_pivots),
        ):
            yield f"{name}.{side}", np.full(count, np.log(sizes.mean()) if len(sizes) else 0)


def _spelling(survey: Survey) -> Measured:
    both = survey.source, survey.target
    latin = [words.spellings.latin[words.of_pair] for words in both]
    yield "letters", likeness(*latin)
    yield "consonants", likeness(*(words.spellings.skeletons[words.of_pair] for words in both))
    yield "prefix", cpdist(latin[0], latin[1], scorer=Prefix.normalized_similarity)
    yield "identical", both[0].lemmas[both[0].of_pair] == both[1].lemmas[both[1].of_pair]
    capitals = []
    for side, (words, _) in survey.sides.items():
        lengths = np.array([len(word) for word in words.spellings.latin])
        spaces = np.array([lemma.count(" ") for lemma in words.lemmas])
        capitals.append(np.array([lemma[0].isupper() for lemma in words.lemmas])[words.of_pair])
        yield f"length.{side}", np.log1p(lengths)[words.of_pair]
        yield f"spaces.{side}", spaces.clip(max=2)[words.of_pair]
        yield f"capital.{side}", capitals[-1]
    yield "one_capital", capitals[0] != capitals[1]


def _pivot_spelling(survey: Survey) -> Measured:
    """A long pivot has few meanings, and one that looks like a word is its main translation."""
    paths, shared = survey.paths, row_sizes(survey.paths).clip(min=1)
    used, of_path = np.unique(paths.indices, return_inverse=True)
    pivots = [survey.graph.pivots[column].value for column in used.tolist()]
    latin = np.array(romanized(pivots), object)

    def mean(values: list[int]) -> Floats:
        sums = reduce_rows(np.add, with_values(paths, np.array(values, float)[of_path]))
        return np.asarray(sums / shared, np.float64)

    yield "pivot_length", np.log1p(mean([len(pivot) for pivot in latin]))
    yield "pivot_spaces", mean([pivot.count(" ") for pivot in pivots]).clip(max=2)
    for side, (words, _) in survey.sides.items():
        alike = likeness(words.spellings.latin[words.of_pair[cells(paths)[0]]], latin[of_path])
        yield f"like_pivot.{side}", reduce_rows(np.maximum, with_values(paths, alike))


def _pivot_stems(survey: Survey) -> Measured:
    """How far the pivots match in part, as `fir` and `fir tree` do, or `noble` and `nobleness`."""
    both = survey.source.links, survey.target.links
    used = np.flatnonzero(column_sizes(both[0]) + column_sizes(both[1]))
    texts = "\n".join([survey.graph.pivots[column].value for column in used.tolist()]).casefold()
    parts = [line.split() for line in texts.replace("-", " ").split("\n")]
    sizes = np.array([*map(len, parts)])
    stems = numbered(part[:_STEM] for some in parts for part in some)
    shape = len(survey.graph.pivots), int(stems.max(initial=0)) + 1
    of_pivots = matrix(1 / np.repeat(sizes, sizes), np.repeat(used, sizes), stems, shape)
    bags = [links @ of_pivots for links in both]
    rarity = (column_sizes(bags[0]) + column_sizes(bags[1])).clip(min=1) ** -0.25
    ours, theirs = (unit_rows(bag, rarity) for bag in bags)
    yield "stems", dots(ours, theirs, survey.source.of_pair, survey.target.of_pair)


def _parts_of_speech(survey: Survey) -> Measured:
    classes = {side: words.word_classes[words.of_pair] for side, (words, _) in survey.sides.items()}
    agree = classes["source"] & classes["target"] > 0
    yield "pos_agrees", agree
    yield "pos_clashes", (classes["source"] > 0) & (classes["target"] > 0) & ~agree
    for side, bits in classes.items():
        yield f"has_pos.{side}", bits > 0
        for pos in _OPEN_CLASSES:
            yield f"{pos}.{side}", bits & survey.graph.bit(pos) > 0
