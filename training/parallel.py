"""Trains the networks of `extract --method auto` and `clean --method auto`.

The text is the translations in some Debian packages, and FreeDict says which pairs are right. None
of the languages is one that the benchmarks are judged on.
"""

import gettext
import io
import re
from collections.abc import Iterator
from dataclasses import replace
from multiprocessing import Pool

import numpy as np

from lmfpub.cleaning import combined, translit
from lmfpub.cleaning.table import Table, columns
from lmfpub.induction.matrices import ranks
from lmfpub.induction.network import Features, Network
from lmfpub.induction.parallel.aligner import align
from lmfpub.induction.parallel.corpus import Corpus, encode
from lmfpub.induction.parallel.extracted import counts_of
from lmfpub.induction.parallel.links import Posteriors
from lmfpub.induction.parallel.ranker.features import candidates
from lmfpub.induction.parallel.table import table
from lmfpub.text.lemmatizing import lemma
from lmfpub.text.tokenizing import tokenizer, without_shortcut
from training import dictionaries
from training.fitting import Examples, fit

GOLD = {
    "bg": ["eng-bul"],
    "cs": ["eng-ces"],
    "el": ["eng-ell", "ell-eng"],
    "fi": ["eng-fin", "fin-eng"],
    "hu": ["eng-hun"],
    "nl": ["eng-nld", "nld-eng"],
    "pl": ["eng-pol", "pol-eng"],
    "pt_BR": ["eng-por", "por-eng"],
    "tr": ["eng-tur"],
}
CAMPAIGNS = ("dm", "ei", "httt", "low", "nr", "sotbe", "thot", "trow", "utbs")
TEXTS = {
    "messages": [
        "evolution-common",
        "freeciv-data",
        "gimp-data",
        "gnucash-common",
        "gnumeric-common",
        "vlc-l10n",
    ],
    "stories": [f"wesnoth-1.16-{name}" for name in CAMPAIGNS],
}
# Parts of each text are used too, so that the networks know small corpora. Each has a number of
# sentences, and of examples to draw.
PARTS = ((10**6, 30_000), (3000, 6000), (400, 2500), *[(40, 400)] * 3, *[(6, 60)] * 6)
RANKER_LAYERS, CLEANER_LAYERS = (64, 32), (32, 16)


def corpus_of(locale: str, kind: str) -> Corpus | None:
    pairs = set()
    for package in TEXTS[kind]:
        for path in (dictionaries.FOLDER / package).rglob(f"{locale}/LC_MESSAGES/*.mo"):
            try:
                catalog = gettext.GNUTranslations(io.BytesIO(path.read_bytes()))._catalog
            except UnicodeError:
                continue
            # A context stands before \x04, or in the games before ^ or between ? and :.
            pairs |= {
                (re.sub(r"^.*[\x04^]|^\?[\w ]+:", "", key), text)
                for key, text in catalog.items()
                if isinstance(key, str) and key != text
            }
    languages = "en", locale[:2]
    split = [
        [tokenizer(one)(without_shortcut(text)) for one, text in zip(languages, pair, strict=True)]
        for pair in sorted(pairs)
    ]
    split = [pair for pair in split if all(0 < len(side) <= 150 for side in pair)]
    if len(split) < 1000:
        return None
    return Corpus(
        *(encode(side, one) for side, one in zip(zip(*split, strict=True), languages, strict=True))
    )


def gold_of(locale: str) -> set[tuple[str, str]]:
    found = set()
    for pair in (
        pair for name in GOLD[locale] for pair in dictionaries.pairs(f"dict-freedict-{name}")
    ):
        english, other = (pair.source, pair.target)[:: 1 if pair.source_language == "en" else -1]
        if " " not in english + other:
            found.add(
                (lemma(english.lower(), "en").lower(), lemma(other.lower(), locale[:2]).lower())
            )
    return found


def examples(locale: str) -> list[tuple[str, Examples]]:
    """A pair is judged if the gold has its English word."""
    gold, random = gold_of(locale), np.random.default_rng(sorted(GOLD).index(locale))
    known, found = {english for english, _ in gold}, []
    for whole in filter(None, (corpus_of(locale, kind) for kind in TEXTS)):
        for sentences, count in PARTS:
            corpus = whole.select(np.sort(random.permutation(whole.size)[:sentences]))
            for model, sources, targets, features, usable in _measured(corpus):
                pairs = [(a.lower(), b.lower()) for a, b in zip(sources, targets, strict=True)]
                judged = np.flatnonzero(usable & np.array([a in known for a, _ in pairs], bool))
                drawn = random.permutation(judged)[: count if model == "ranker" else count // 2]
                right = np.array([pairs[at] in gold for at in drawn], bool)
                if len(drawn):
                    found.append(
                        (
                            model,
                            Examples(
                                {name: values[drawn] for name, values in features.items()}, right
                            ),
                        )
                    )
    return found


def _measured(corpus: Corpus) -> Iterator[tuple[str, list, list, Features, object]]:
    posteriors = align(corpus)
    links = posteriors.grow_diag_final_and(corpus)
    # Some of the examples are for the links of other aligners, which come without probabilities.
    for one in (posteriors, Posteriors.certain(links)):
        sources, targets, features = candidates(corpus, one)
        usable = True if one is posteriors else np.arange(len(sources)) % 4 == 0
        yield "ranker", *_words(corpus, sources, targets), features, usable
    raw = table(corpus, posteriors, links)
    counts = columns(list(counts_of(corpus, links, raw.sources, raw.targets)))
    whole = Table(
        (corpus.source.language, corpus.target.language),
        *_words(corpus, *raw[:2]),
        raw.confidences,
        counts,
    )
    sound = ~np.any([removed for _, removed in translit.structure(whole)], axis=0)
    for one in (whole, replace(whole, counts=None)):
        yield "cleaner", one.sources, one.targets, combined.measure(one), sound
    # Tables are often passed on with only a word's best few translations.
    best = np.flatnonzero(ranks(raw.sources, raw.confidences) < 2 + corpus.size % 3)
    pruned = Table(
        whole.languages,
        *_words(corpus, raw.sources[best], raw.targets[best]),
        raw.confidences[best],
    )
    yield "cleaner", pruned.sources, pruned.targets, combined.measure(pruned), sound[best]


def _words(corpus: Corpus, *numbers: np.ndarray) -> list[list[str]]:
    return [
        [half.lemmas[word] for word in words.tolist()]
        for half, words in zip(corpus, numbers, strict=True)
    ]


def train() -> dict[str, dict[str, Network]]:
    with Pool() as pool:
        print("Fetching texts and dictionaries", flush=True)
        pool.map(
            dictionaries.fetch,
            [f"dict-freedict-{name}" for some in GOLD.values() for name in some],
            1,
        )
        pool.map(dictionaries.unpack, [package for some in TEXTS.values() for package in some], 1)
        print(f"Aligning text in {len(GOLD)} languages", flush=True)
        drawn = [one for some in pool.map(examples, GOLD, 1) for one in some]
        jobs = [
            ([one for name, one in drawn if name == model], layers)
            for model, layers in (("ranker", RANKER_LAYERS), ("cleaner", CLEANER_LAYERS))
        ]
        ranker, cleaner = pool.starmap(fit, jobs)
    return {"induction/parallel/ranker": {"ranker": ranker}, "cleaning": {"cleaner": cleaner}}
