"""Step 2 of section 3.2: whether one word is the other in another language's letters.

The rule-based transliterator is romanising. The statistical one is learned from the table's own
surest pairs: what each letter becomes, given its neighbours.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cpdist

from lmfpub.cleaning.table import Table
from lmfpub.induction.matrices import Floats, greatest
from lmfpub.text.romanizing import romanized

# A pair teaches if it is its word's likeliest, and at least this alike by the rules.
_TEACHES = 0.5
_LEAST_EXAMPLES, _LEAST_FOR_A_LETTER = 3, 10


def similarities(table: Table) -> Floats:
    """The best Levenshtein similarity by either transliterator, in either direction."""
    small = [word.lower() for word in table.sources], [word.lower() for word in table.targets]
    ours, theirs = map(romanized, small)
    found: Floats = _similar(ours, theirs) * np.array([*map(bool, ours)])
    leads = table.probabilities >= greatest(table.words[0], table.probabilities)
    sure = [
        at
        for at in np.flatnonzero(leads & (found >= _TEACHES)).tolist()
        if small[0][at] != small[1][at]
    ]
    for given, wanted in ((ours, theirs), (theirs, ours)):
        rewrite = learn((given[at], wanted[at]) for at in sure)
        rewritten = {word: rewrite(word) for word in set(given)}
        found = np.maximum(
            found, _similar([rewritten[word] for word in given], wanted) * (found > 0)
        )
    return found


def learn(pairs: Iterable[tuple[str, str]]) -> Callable[[str], str]:
    seen: dict[tuple[str, str, str], Counter[str]] = defaultdict(Counter)
    for given, wanted in pairs:
        for at, result in enumerate(_letter_by_letter(given, wanted)):
            for context in _contexts(given, at):
                seen[context][result] += 1
    rules = {
        context: result
        for context, results in seen.items()
        for result, count in results.most_common(1)
        if count >= (_LEAST_EXAMPLES if context[0] or context[2] else _LEAST_FOR_A_LETTER)
        and 2 * count > results.total()
    }

    def rewrite(word: str) -> str:
        known = (
            (rules[one] for one in _contexts(word, at) if one in rules) for at in range(len(word))
        )
        return "".join([next(results, letter) for results, letter in zip(known, word, strict=True)])

    return rewrite


def _contexts(word: str, at: int) -> Iterator[tuple[str, str, str]]:
    """A letter with its neighbours, from the most to the fewest."""
    marked = f"^{word}$$"
    before, letter, after = marked[at], marked[at + 1], marked[at + 2 : at + 4]
    yield from ((before, letter, after), (before, letter, after[0]), ("", letter, after[0]))
    yield from ((before, letter, ""), ("", letter, ""))


def _letter_by_letter(given: str, wanted: str) -> list[str]:
    """What each letter becomes. Added letters go with the one before them."""
    results, front = list(given), ""
    for edit in Levenshtein.editops(given, wanted):
        kind, at, other = edit.tag, edit.src_pos, edit.dest_pos
        if kind != "insert":
            results[at] = wanted[other] if kind == "replace" else ""
        elif at:
            results[at - 1] += wanted[other]
        else:
            front += wanted[other]
    return [front + results[0], *results[1:]]


def _similar(ours: Sequence[str], theirs: Sequence[str]) -> Floats:
    return cpdist(ours, theirs, scorer=Levenshtein.normalized_similarity, dtype=np.float64)
