"""Trains the two networks of `induce --method auto`."""

import pickle
from multiprocessing import Pool
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from lmfpub.errors import InputError
from lmfpub.induction.network import Network
from lmfpub.induction.pivot.ranker.context import in_context
from lmfpub.induction.pivot.ranker.features import measure
from lmfpub.induction.pivot.ranker.survey import take_survey
from training import dictionaries
from training.fitting import Examples, fit
from training.triples import labels, triples, word_lists

# Each triple counts alike, however large it is. Its word lists add about a quarter to that.
EXAMPLES_FROM_A_TRIPLE, EXAMPLES_FROM_A_WORD_LIST = 16_000, 400
FIRST_LAYERS, SECOND_LAYERS = (32, 16), (96, 48)


def first_examples(number: int, scratch: Path) -> list[Examples]:
    """Draw pairs that the gold can judge, and put by what the second network will need."""
    triple, random = triples()[number], np.random.default_rng(number)
    whole = triple.graph()
    gold, cases = triple.truth(), []
    reachable = gold.within(whole.source.lemmas, whole.target.lemmas)
    for graph in (whole, *word_lists(whole, reachable, random)):
        try:
            found = take_survey(graph)
        except InputError:
            continue
        judged, right = labels(found, triple.source, gold, reachable, random)
        if graph is whole:
            drawn = np.resize(random.permutation(np.flatnonzero(judged)), EXAMPLES_FROM_A_TRIPLE)
        else:
            drawn = random.permutation(np.flatnonzero(judged))[:EXAMPLES_FROM_A_WORD_LIST]
        cases.append((found, measure(found), drawn, right[drawn]))
    (scratch / str(number)).write_bytes(pickle.dumps(cases))
    return [_drawn(features, drawn, right) for _, features, drawn, right in cases]


def second_examples(number: int, scratch: Path, first: Network) -> list[Examples]:
    return [
        _drawn(features | in_context(found, first.probabilities(features)), drawn, right)
        for found, features, drawn, right in pickle.loads((scratch / str(number)).read_bytes())
    ]


def _drawn(features: dict, drawn: np.ndarray, right: np.ndarray) -> Examples:
    return Examples({name: values[drawn] for name, values in features.items()}, right)


def train() -> dict[str, dict[str, Network]]:
    numbers = range(len(triples()))
    packages = sorted({name for triple in triples() for name in triple.inputs + triple.gold})
    with Pool() as pool, TemporaryDirectory() as folder:
        print(f"Fetching {len(packages)} dictionaries", flush=True)
        pool.map(dictionaries.fetch, packages, 1)
        print(f"Training the first network on {len(numbers)} triples", flush=True)
        drawn = pool.starmap(first_examples, [(n, Path(folder)) for n in numbers], 1)
        first = fit([one for some in drawn for one in some], FIRST_LAYERS)
        print("Training the second network", flush=True)
        drawn = pool.starmap(second_examples, [(n, Path(folder), first) for n in numbers], 1)
    second = fit([one for some in drawn for one in some], SECOND_LAYERS)
    return {"induction/pivot/ranker": {"first": first, "second": second}}
