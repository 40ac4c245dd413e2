"""A small, made-up parallel text whose right links are known."""

import random

import lmfpub
from lmfpub.induction.parallel.corpus import Corpus, encode
from tests.support import table, write

NOUNS = {"dog": "Hund", "house": "Haus", "tree": "Baum", "river": "Fluss", "child": "Kind", "horse": "Pferd", "book": "Buch", "bird": "Vogel", "table": "Tisch", "key": "Schlüssel"}  # fmt: skip
VERBS = {"sees": "sieht", "finds": "findet", "loves": "liebt", "hears": "hört", "needs": "braucht"}
LEXICON = {
    *NOUNS.items(),
    ("see", "sehen"),
    ("find", "finden"),
    ("love", "lieben"),
    ("hear", "hören"),
    ("need", "brauchen"),
}


def sentences(count=300):
    """Half of the German sentences have the verb last."""
    chance, found = random.Random(0), []
    for number in range(count):
        (one, other), verb = chance.sample(sorted(NOUNS), 2), chance.choice(sorted(VERBS))
        german = (
            f"{VERBS[verb]} ein {NOUNS[other]}"
            if number % 2
            else f"ein {NOUNS[other]} {VERBS[verb]}"
        )
        found.append((f"The {one} {verb} a {other} .", f"Das {NOUNS[one]} {german} ."))
    return found


def two_files(pairs=None, names=("text.en", "text.de")):
    sides = zip(*(sentences() if pairs is None else pairs), strict=True)
    return [
        write(name, "".join(line + "\n" for line in side))
        for name, side in zip(names, sides, strict=True)
    ]


def extract(*files, **options):
    options = {"source": "en", "target": "de", "name": "new", "replace": True} | options
    return lmfpub.extract(*(files or two_files()), **options)


def found(name="new"):
    return {(row[0], row[1]): float(row[2]) for row in table(name)}


def corpus_of(pairs):
    """Of languages that have no lemmatiser."""
    return Corpus(
        *(
            encode(map(str.split, side), tag)
            for side, tag in zip(zip(*pairs, strict=True), ("qaa", "qab"), strict=True)
        )
    )


def named(corpus, extracted):
    return {
        (corpus.source.lemmas[a], corpus.target.lemmas[b])
        for a, b in zip(extracted.sources, extracted.targets, strict=True)
    }
