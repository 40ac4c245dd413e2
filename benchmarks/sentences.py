"""Sentence alignment, on parallel text that is damaged at random."""

import random
import time
from pathlib import Path

import numpy as np

from benchmarks.measuring import print_table
from benchmarks.parallel import lines_of
from lmfpub.induction.parallel.corpus import Corpus, encode
from lmfpub.induction.parallel.sentences import Bead, align_sentences
from lmfpub.text.tokenizing import tokenizer


def damaged(lines: list[list[str]], share: float, seed: int) -> tuple[list[list[str]], set]:
    """Documents with a share of the lines dropped from a side, and as many joined to the next.

    Also returns the right beads, by the numbers of their lines.
    """
    chance, sides, beads = random.Random(seed), ([], []), set()
    pairs = iter(zip(*lines, strict=True))
    for pair in pairs:
        texts, draw, side = [[pair[0]], [pair[1]]], chance.random(), chance.randrange(2)
        if draw < share:
            texts[side] = []
        elif draw < 2 * share and (following := next(pairs, None)):
            texts = [[one, other] for one, other in zip(pair, following, strict=True)]
            texts[side] = [" ".join(texts[side])]
        if all(texts):
            beads.add(
                tuple(
                    range(len(own), len(own) + len(new))
                    for own, new in zip(sides, texts, strict=True)
                )
            )
        for own, new in zip(sides, texts, strict=True):
            own += new
    return list(sides), beads


def sentence_scores(sides: list[list[str]], gold: set, language: str) -> tuple[float, float]:
    """The shares of the beads found and of the right ones that match exactly."""
    halves = [
        encode(map(tokenizer(one), side), one)
        for side, one in zip(sides, ("en", language), strict=True)
    ]
    sizes = tuple(np.array([len(line) for line in side]) for side in sides)
    whole = Bead(*(range(len(side)) for side in sides))
    found = {bead for bead in align_sentences(Corpus(*halves), sizes, [whole]) if all(bead)}
    return len(found & gold) / len(found), len(found & gold) / len(gold)


def accuracy(scratch: Path) -> None:
    """One line in twenty is dropped from one side, and one in twenty joined to the next."""
    rows = []
    for name, language in (("bible", "es"), ("lohelp", "de"), ("lohelp", "ru"), ("xlwa-ru", "ru")):
        sides, gold = damaged(lines_of(name, language), 0.05, seed=0)
        start = time.perf_counter()
        precision, recall = sentence_scores(sides, gold, language)
        rows.append(
            (
                f"{name}, en-{language}",
                f"{len(gold):,}",
                f"{precision:.3f}",
                f"{recall:.3f}",
                f"{time.perf_counter() - start:.0f}",
            )
        )
    print_table(("Corpus", "Beads", "Precision", "Recall", "Wall s"), rows)
