"""`clean --method auto`: a small network weighs all the signals, where the others use one each."""

import numpy as np

from lmfpub.cleaning.llr import ratios
from lmfpub.cleaning.pivot import RoundTrips
from lmfpub.cleaning.table import Table
from lmfpub.cleaning.transliterating import similarities
from lmfpub.induction.matrices import Floats, best_rivals, ranks, totals
from lmfpub.induction.network import Features, Measured, bundled_networks, collected
from lmfpub.text.lemmatizing import has_lemmatizer, is_known

DEFAULT_THRESHOLD = 0.2
# The chance of a pair when only round trips can tell.
_UNINFORMED = 0.4
# The odds are multiplied by (strength / neutral) ** weight. With no round trip, a pair counts as
# having a very weak one. Beside the network they add little: its two numbers were fitted on the
# English-Spanish table of LibreOffice's help.
_NO_TRIP, _BESIDE_THE_NETWORK, _ALONE = 0.01, (0.25, 0.27), (0.05, 0.8)
_COUNTED = (
    "links",
    "source_share",
    "target_share",
    "ratio",
    "idf_gap",
    "source_sentences",
    "target_sentences",
)


def chances(table: Table, trips: RoundTrips | None) -> Floats:
    """The probability that each pair is right."""
    if is_informative(table):
        found = bundled_networks("lmfpub.cleaning")["cleaner"].probabilities(measure(table))
    else:
        found = np.full(len(table.sources), _UNINFORMED)
    if trips is not None:
        neutral, weight = _BESIDE_THE_NETWORK if is_informative(table) else _ALONE
        factors = ((trips.strengths + _NO_TRIP) / neutral) ** (weight * trips.possible)
        found = found * factors / (found * factors + 1 - found)
    return found.round(4)


def is_informative(table: Table) -> bool:
    """False for an ordinary dictionary, which has neither probabilities nor counts."""
    return table.counts is not None or bool((table.probabilities < 1).any())


def measure(table: Table) -> Features:
    counted = (
        _counted(table)
        if table.counts
        else ((name, np.zeros(len(table.sources))) for name in _COUNTED)
    )
    return collected([*_plain(table), *counted])


def _plain(table: Table) -> Measured:
    sources, targets = table.words
    forward = table.probabilities / totals(sources, table.probabilities).clip(min=1)
    backward = forward / totals(targets, forward).clip(min=1e-9)
    alike = similarities(table)
    yield "has_counts", np.full(len(sources), table.counts is not None)
    yield "forward", np.log(forward + 1e-3)
    yield "backward", np.log(backward + 1e-3)
    yield "alike", alike
    yield (
        "identical",
        np.array(
            [a.lower() == b.lower() for a, b in zip(table.sources, table.targets, strict=True)]
        ),
    )
    sides = zip(
        ("source", "target"),
        table.words,
        (table.sources, table.targets),
        table.languages,
        strict=True,
    )
    for side, numbers, words, language in sides:
        known = {
            word: is_known(word, language) if has_lemmatizer(language) else 0.5
            for word in set(words)
        }
        yield f"{side}_known", np.array([known[word] for word in words])
        yield f"{side}_length", np.log1p([len(word) for word in words])
        yield f"{side}_rank", np.log1p(ranks(numbers, forward))
        yield f"{side}_rival", best_rivals(numbers, np.sqrt(forward * backward))
        yield f"{side}_alike_rival", best_rivals(numbers, alike * (forward > 0.05))
        yield f"{side}_pairs", np.log(totals(numbers, forward > 0.01) + 1)


def _counted(table: Table) -> Measured:
    links = table.counted("links")
    ours, theirs = table.counted("source_sentences"), table.counted("target_sentences")
    values = (
        np.log1p(links),
        np.sqrt(links / (ours + 1)).clip(max=1),
        np.sqrt(links / (theirs + 1)).clip(max=1),
        np.log1p(ratios(table).clip(min=0)),
        table.idf_gaps,
        np.log1p(ours),
        np.log1p(theirs),
    )
    return zip(_COUNTED, values, strict=True)
