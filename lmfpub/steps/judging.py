"""Judges the word pairs of a dataset, and runs its method again to tune or to compare it."""

from collections.abc import Sequence
from typing import NamedTuple

from lmfpub.errors import InputError, did_you_mean
from lmfpub.evaluation import pairs as scoring
from lmfpub.evaluation.pairs import Gold, WordPair
from lmfpub.evaluation.results import Comparison, Evaluation, Tuning
from lmfpub.evaluation.splits import Counts, Split, differences, total
from lmfpub.induction.pivot.graph import PivotGraph, build_graph
from lmfpub.induction.pivot.methods import DEFAULTS, Method, choose_method
from lmfpub.induction.pivot.sweeps import sweeps
from lmfpub.model import Dataset
from lmfpub.progress import Progress
from lmfpub.steps.deriving import pairs_of
from lmfpub.text.languages import related
from lmfpub.workspace import Workspace


class _Entrant(NamedTuple):
    """A dataset, or a method run on the inputs of one."""

    name: str
    pairs: dict[WordPair, float]
    dataset: Dataset
    method: Method | None


class Trial:
    """One dataset before a gold, in two languages."""

    def __init__(
        self,
        space: Workspace,
        dataset: Dataset,
        golds: Sequence[Dataset],
        languages: tuple[str, str],
        progress: Progress,
    ) -> None:
        self._space, self._languages, self._progress = space, languages, progress
        self._graphs: dict[str, PivotGraph] = {}
        self._golds, self._ours = golds, self._stored(dataset)
        self._whole = self._gold = Gold.of(pairs_of(space, golds, progress), *languages)
        inputs, self._notes = sources_of(space, dataset)
        if inputs:
            self._gold = self._whole.within(*self._vocabulary(inputs))
        if not self._gold.pairs:
            raise no_common_words(dataset, golds)

    def evaluation(self, against: str | None, folds: int | None) -> Evaluation:
        """The scores. With `folds`, the t-test compares the methods as they were tuned."""
        ours, gold = self._ours, self._gold
        scores = scoring.score(ours.pairs, gold)
        tuning = comparison = None
        if against or folds:
            theirs = self._rival(against) if against else None
            split = Split(gold, folds or 1)
            counts, tuning = self._counted(ours, split, tune=bool(folds))
            if theirs:
                their_counts, their_tuning = self._counted(theirs, split, tune=bool(folds))
                comparison = Comparison(
                    theirs.name,
                    scoring.score(theirs.pairs, gold),
                    split.groups,
                    differences(counts, their_counts),
                    scoring.curve(theirs.pairs, gold),
                    their_tuning,
                )
        unjudged = "No pair could be judged: the gold never has both of a pair's words."
        return Evaluation(
            ours.name,
            tuple(one.name for one in self._golds),
            self._languages,
            scores,
            scoring.coverage(ours.pairs, gold),
            len(ours.pairs),
            len(self._whole.pairs),
            scoring.curve(ours.pairs, gold),
            tuning=tuning,
            comparison=comparison,
            notes=tuple(self._notes),
            warnings=() if scores.judged else (unjudged,),
        )

    def _vocabulary(self, inputs: Sequence[Dataset]) -> list[set[str]]:
        """The words of the two languages that the dataset's method could know of."""
        words: dict[str, set[str]] = {tag: set() for one in inputs for tag in one.languages}
        for pair in pairs_of(self._space, inputs, self._progress):
            words[pair.source_language].add(pair.source)
            words[pair.target_language].add(pair.target)
        return [
            set().union(*(some for tag, some in words.items() if related(tag, language)))
            for language in self._languages
        ]

    def _stored(self, dataset: Dataset) -> _Entrant:
        found = pairs_of(self._space.as_made(), [dataset], self._progress)
        pairs = scoring.best_confidences(scoring.oriented(found, *self._languages))
        made, method = dataset.provenance, None
        if made.method in DEFAULTS:
            own = {name: made.parameters.get(name) for name in DEFAULTS[made.method]}
            method = choose_method(made.method, **own)
        return _Entrant(dataset.name, pairs, dataset, method)

    def _rival(self, name: str) -> _Entrant:
        datasets = {one.name: one for one in self._space.datasets()}
        if name in datasets:
            rival = self._stored(datasets[name])
            if not rival.pairs:
                raise InputError(f"{name} has no pairs of {' and '.join(self._languages)}.")
            return rival
        if name not in DEFAULTS:
            raise InputError(
                f"--against takes a dataset or a method, and {name!r} is neither."
                f"{did_you_mean(name, [*datasets, *DEFAULTS])} "
                f"The methods are: {', '.join(DEFAULTS)}."
            )
        method, graph = choose_method(name), self._graph(self._ours.dataset)
        self._progress.start(f"Running {name}")
        pairs = scoring.best_confidences(
            ((part.graph.source.lemmas[a].lower(), part.graph.target.lemmas[c].lower()), score)
            for part in method.run(graph)
            for kept in [part.pairs.select(part.reaching(method.threshold))]
            for a, c, score in zip(*(column.tolist() for column in kept), strict=True)
        )
        return _Entrant(name, pairs, self._ours.dataset, method)

    def _counted(self, one: _Entrant, split: Split, *, tune: bool) -> tuple[Counts, Tuning | None]:
        if not tune or (one.method is None and one is not self._ours):
            return split.count(one.pairs), None
        if one.method is None:
            raise InputError(f"{one.name} was not made by `induce`, so it has nothing to --tune.")
        graph = self._graph(one.dataset)
        if graph.source.language != one.dataset.languages[0] and one.name == one.dataset.name:
            raise InputError(
                f"{one.name} was induced from {one.dataset.languages[0]}, and can be tuned only "
                "in that direction. Leave out --from and --to, or induce it the other way round."
            )
        self._progress.start(f"Tuning {one.name}")
        settings, folds, counts = split.tune(sweeps(graph, one.method))
        return counts, Tuning(one.name, one.method.name, settings, total(counts), folds)

    def _graph(self, dataset: Dataset) -> PivotGraph:
        inputs = dataset.provenance.inputs
        if (gone := _changed(self._space, inputs)) or not inputs:
            why = f"{gone} has been removed or changed. Induce it again" if gone else "it has none"
            raise InputError(f"This runs a method on the inputs of {dataset.name}, but {why}.")
        key = ",".join(one.name for one in inputs)
        if key not in self._graphs:
            pairs = pairs_of(self._space, inputs, self._progress)
            self._graphs[key] = build_graph(pairs, *self._languages)
        return self._graphs[key]


def sources_of(space: Workspace, dataset: Dataset) -> tuple[Sequence[Dataset], list[str]]:
    """The imported datasets that it was made from; or none and a note, if any has changed."""
    sources = dataset.sources
    # What could have been found in a corpus, or in a file that is itself judged, is not known.
    if any(one is dataset or one.provenance.method != "import" for one in sources):
        return (), []
    if gone := _changed(space, sources):
        return (), [
            f"Recall is over all of the gold, since {gone} has been removed or changed, and it is "
            "no longer known which words could have been found."
        ]
    return sources, []


def _changed(space: Workspace, datasets: Sequence[Dataset]) -> str:
    present = [*map(_undated, space.datasets())]
    return ", ".join(one.name for one in datasets if _undated(one) not in present)


def _undated(dataset: Dataset) -> object:
    """What decides a dataset's words. Importing the same file again does not change it."""
    made = dataset.provenance
    inputs = [*map(_undated, made.inputs)]
    return dataset.name, dataset.translations, made.method, made.parameters, made.files, inputs


def no_common_words(dataset: Dataset, golds: Sequence[Dataset]) -> InputError:
    return InputError(
        f"{', '.join(one.name for one in golds)} has no pair of words that {dataset.name} could "
        "have. Check that each was imported with the right --from and --to."
    )
