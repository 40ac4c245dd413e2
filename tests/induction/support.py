"""Small graphs, and what the methods make of them."""

from hypothesis import strategies as st

import lmfpub
from lmfpub.induction.pivot.graph import build_graph
from lmfpub.model import Pair
from tests.support import add, table

links = st.lists(st.tuples(st.sampled_from("abcdef"), st.sampled_from("uvwxyz")), max_size=25)


def graph_of(left, right):
    """From each side's pairs of a word and a pivot."""
    rows = [Pair("es", word, None, "en", pivot, None, 1, "one") for word, pivot in left]
    rows += [Pair("en", pivot, None, "pt", word, None, 1, "two") for word, pivot in right]
    return build_graph(rows, "es", "pt")


def listed(words):
    """`{"perro": "dog, hound"}` as pairs."""
    return [(word, pivot) for word, pivots in words.items() for pivot in pivots.split(", ")]


def dictionary(source, target, words):
    """Import words with their translations, and return the dataset's name."""
    return add(f"{source}-{target}", source, target, listed(words), replace=True).dataset.name


def scored(all_findings):
    return {
        (found.graph.source.lemmas[a], found.graph.target.lemmas[c]): score
        for found in all_findings
        for a, c, score in zip(*(column.tolist() for column in found.pairs), strict=True)
    }


def induced(*names, **options):
    options = {"source": "es", "target": "pt", "name": "new", "replace": True} | options
    lmfpub.induce(names, **options)
    return {(row[0], row[1]): float(row[2]) for row in table("new")}


def reasons(source, target):
    """The reasons for a pair that `induced` made, by kind."""
    (evidence,) = {
        one.evidence
        for entry in lmfpub.lookup(source)
        for sense in entry.senses
        for one in sense.translations
        if sense.dataset == "new" and not sense.reverse and one.target.lemma == target
    }
    return {reason.kind: reason for reason in evidence.reasons}
