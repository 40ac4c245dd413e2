"""`pair`, and what `mine` shares with it: the articles of a collection that tell one story."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from os import PathLike
from typing import IO, cast

import numpy as np

from lmfpub.errors import InputError
from lmfpub.evaluation.pairs import Gold
from lmfpub.files import outputs
from lmfpub.induction.news import utsuro
from lmfpub.induction.news.editions import Edition, Editions, read_edition
from lmfpub.induction.news.glossary import glossary
from lmfpub.induction.news.neighbours import Neighbours
from lmfpub.induction.news.pairing import Paired, pair_articles
from lmfpub.induction.settings import Defaults, checked_settings
from lmfpub.model import ArticlePair, Collection, Dataset, Record
from lmfpub.progress import SILENT, Progress, tracked
from lmfpub.steps.deriving import pairs_of
from lmfpub.steps.making import collector_paused, output_path
from lmfpub.steps.settings import DEFAULT_DAYS, Names, StrPath, name_list, workspace_folder
from lmfpub.text.languages import english_name, parse_language, related
from lmfpub.text.tokenizing import lacks_segmenter, tagger
from lmfpub.workspace import Workspace, open_workspace

_DEFAULTS: Defaults = {"auto": {}, "utsuro": {"min_cosine": utsuro.DEFAULT_MIN_COSINE}}
_A_CENTURY = 36_525


class Pairing(Record, frozen=True):
    """The articles that `pair` found to tell one story."""

    pairs: tuple[ArticlePair, ...]
    """Best first."""
    articles: tuple[int, int]
    """How many there are in each of the two languages."""
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class News:
    """Two editions of a collection, and a seed for them."""

    collection: Collection
    editions: Editions
    seeds: list[Dataset]
    seed: list[tuple[str, str]]
    days: int
    notes: list[str]
    warnings: list[str]

    def paired(self, progress: Progress) -> Paired:
        found = pair_articles(self.editions, self.seed, self.days, progress)
        if not len(found.pairs.sources):
            raise self._no_pairs(found.best_refused, "")
        return found

    def retrieved(self, min_cosine: float, progress: Progress) -> Neighbours:
        """The pairs of the paper."""
        if self.seed:
            words = glossary(self.seed, self.editions)
        else:
            words = self.paired(progress).glossary
            self.notes.append(
                "With no --seed, articles were glossed with what auto learns from them."
            )
        progress.start("Pairing articles")
        found = utsuro.retrieve(self.editions, words, self.days, min_cosine)
        if not len(found.sources):
            raise self._no_pairs(
                1, f"No two reach a cosine of {min_cosine:g}; try a lower --min-cosine."
            )
        return found

    def named(self, pairs: Neighbours, scores: Sequence[float]) -> list[ArticlePair]:
        ours, theirs = (edition.articles for edition in self.editions)
        rows = zip(pairs.sources.tolist(), pairs.targets.tolist(), scores, strict=True)
        return [ArticlePair(ours[i].id, theirs[j].id, round(score, 4)) for i, j, score in rows]

    def _no_pairs(self, best: float, advice: str) -> InputError:
        ours, theirs = (np.unique(edition.days) for edition in self.editions)
        nearest = theirs[np.searchsorted(theirs, ours - self.days).clip(max=len(theirs) - 1)]
        if not np.isnan([ours[-1], theirs[-1]]).any() and abs(nearest - ours).min() > self.days:
            spans = " and ".join(map(_span, self.editions))
            advice = f"No two are within {self.days} days of each other: {spans}. Raise --days."
        elif not advice:
            advice = "They share no number, name or known word."
            if best:
                advice = f"The two most alike, with a cosine of {best:.2f}, do not stand out."
            advice += (
                " Check that they tell the same stories."
                if self.seed
                else " A dictionary would help: add --seed."
            )
        sizes = " and ".join(
            f"{len(one.articles):,} in {english_name(one.language)}" for one in self.editions
        )
        return InputError(
            " ".join([f"No pair of articles was found among {sizes}.", advice, *self.warnings])
        )


def pair(
    collection: str,
    *,
    source: str,
    target: str,
    output: StrPath | IO[bytes] | None = None,
    seed: Names = (),
    days: int = DEFAULT_DAYS,
    method: str = "auto",
    min_cosine: float | None = None,
    workspace: StrPath | None = None,
    progress: Progress = SILENT,
) -> Pairing:
    """Find the articles of two languages that translate each other, or tell the same story.

        >>> lmfpub.pair("news", source="en", target="ja", output="pairs.tsv").pairs[0].score

    `output` gets a line for each pair: the two ids and the score.
    """
    settings = checked_settings(method, {"min_cosine": min_cosine}, _DEFAULTS, ("min_cosine",))
    with open_workspace(workspace_folder(workspace)) as space, collector_paused():
        path = output_path(output, space) if isinstance(output, str | PathLike) else None
        news = read_news(space, collection, source, target, seed, days, progress)
    if method == "utsuro":
        near = news.retrieved(settings["min_cosine"], progress)
        pairs = news.named(near, near.cosines.clip(max=1).tolist())
    else:
        found = news.paired(progress)
        pairs = news.named(found.pairs, found.scores.tolist())
    pairs.sort(key=lambda one: (-one.score, one.source, one.target))
    lines = outputs.encoded(f"{one.source}\t{one.target}\t{one.score:.4f}\n" for one in pairs)
    if path:
        with outputs.create(path) as file:
            file.writelines(lines)
    elif output is not None:
        cast(IO[bytes], output).writelines(lines)
    sizes = len(news.editions.source.articles), len(news.editions.target.articles)
    return Pairing(tuple(pairs), sizes, tuple(news.notes), tuple(news.warnings))


def read_news(
    space: Workspace,
    name: str,
    source: str,
    target: str,
    seed: Names,
    days: int,
    progress: Progress,
) -> News:
    languages = parse_language(source), parse_language(target)
    if related(*languages):
        raise InputError(f"--from and --to are both {min(languages)}. Give two languages.")
    if days < 0:
        raise InputError("--days takes a number from 0 up.")
    archive = space.collections.get(name)
    collection = archive.description()
    tags = [_tags(collection, language) for language in languages]
    # A missing extra is reported before any long work.
    for language in languages:
        tagger(language)
    seeds = space.datasets(name_list(seed)) if seed else []
    known = sorted(Gold.of(pairs_of(space, seeds, progress), *languages).pairs)
    if seeds and not known:
        names = ", ".join(one.name for one in seeds)
        raise InputError(f"The seed {names} has no pairs of {languages[0]} and {languages[1]}.")
    editions = []
    for language, some in zip(languages, tags, strict=True):
        task, total = (
            f"Reading {english_name(language)} articles",
            sum(collection.articles[tag] for tag in some),
        )
        editions.append(
            read_edition(tracked(archive.articles(some), progress, task, total), language)
        )
    warnings = [
        f"{english_name(language)} is written without spaces, and lmfpub has no segmenter for it. "
        "Its words are found only if you put spaces between them."
        for language in filter(lacks_segmenter, languages)
    ]
    notes = [
        f"Articles in {english_name(one.language)} with no date, compared with all others: "
        f"{undated:,}."
        for one in editions
        if (undated := np.count_nonzero(np.isnan(one.days)))
    ]
    return News(
        collection, Editions(*editions), seeds, known, min(days, _A_CENTURY), notes, warnings
    )


def _tags(collection: Collection, language: str) -> list[str]:
    """Those under which the collection has a language: `en` may be `en-GB` there."""
    if tags := [tag for tag in collection.articles if related(tag, language)]:
        return tags
    has = ", ".join(f"{count:,} in {tag}" for tag, count in collection.articles.items())
    raise InputError(
        f"The collection {collection.name} has no articles in {english_name(language)} "
        f"({language}). It has {has or 'none at all'}."
    )


def _span(edition: Edition) -> str:
    first, last = (date.fromordinal(int(day)) for day in (edition.days.min(), edition.days.max()))
    return f"those in {edition.language} are from {first} to {last}"
