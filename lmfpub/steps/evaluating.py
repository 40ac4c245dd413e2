"""`evaluate`: how far a dataset agrees with a gold one."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from msgspec.structs import replace

from lmfpub.errors import InputError
from lmfpub.evaluation import curves
from lmfpub.evaluation.results import Evaluation
from lmfpub.evaluation.sets import GoldGroups, Item, score_sets
from lmfpub.evaluation.splits import DEFAULT_FOLDS
from lmfpub.files import outputs
from lmfpub.model import Dataset
from lmfpub.progress import SILENT, Progress
from lmfpub.steps.deriving import language_in, pairs_of
from lmfpub.steps.judging import Trial, no_common_words, sources_of
from lmfpub.steps.making import collector_paused
from lmfpub.steps.settings import Names, StrPath, as_path, name_list, workspace_folder
from lmfpub.text.languages import parse_language, related
from lmfpub.text.normalizing import writable
from lmfpub.workspace import Workspace, open_workspace


def evaluate(
    dataset: str,
    *,
    gold: Names,
    source: str | None = None,
    target: str | None = None,
    against: str | None = None,
    tune: bool = False,
    folds: int = DEFAULT_FOLDS,
    words: Names = (),
    curve: StrPath | None = None,
    workspace: StrPath | None = None,
    progress: Progress = SILENT,
) -> Evaluation:
    """Measure a dataset's precision, recall and F1 against one or more gold datasets.

        >>> lmfpub.evaluate("es-pt", gold="es-pt-gold", against="otic", tune=True).scores.f1

    `against` is another dataset, or a method, to compare it with by a t-test. `tune` searches for
    the best thresholds by cross-validation. `words` are the test words for translation sets.
    `curve` is an .svg or .tsv file for the precision-recall curve.
    """
    path = None if curve is None else as_path(curve)
    if path is not None and path.suffix.lower() not in (".svg", ".tsv"):
        raise InputError(f"--curve takes a file that ends in .svg or .tsv, not {path.name}.")
    if folds < 2:
        raise InputError("--folds must be 2 or more.")
    if not name_list(gold):
        raise InputError("Name the dataset that has the right pairs with --gold.")
    with open_workspace(workspace_folder(workspace)) as space, collector_paused():
        (judged,), golds = space.datasets([dataset]), space.datasets(name_list(gold))
        if judged.sets and not (source or target or against or tune):
            result = _of_sets(space, judged, golds, name_list(words), progress)
        elif words:
            raise InputError("--word is for translation sets, without --from, --to or --against.")
        else:
            trial = Trial(space, judged, golds, _languages(judged, golds, source, target), progress)
            result = trial.evaluation(against, folds if tune else None)
    if path is not None:
        _write_curves(path, result)
    return replace(result, warnings=(*result.warnings, *_circular(judged, golds)))


def _languages(
    judged: Dataset, golds: Sequence[Dataset], source: str | None, target: str | None
) -> tuple[str, str]:
    """The two languages to compare: those that were given, or else those that both have."""
    first, second = (one and language_in([judged], parse_language(one)) for one in (source, target))
    of_gold = {tag for one in golds for tag in one.languages}
    common = [tag for tag in judged.languages if any(related(tag, other) for other in of_gold)]
    free = [tag for tag in common if tag not in (first, second)]
    if len(free) > (not first) + (not second) and not (first and second):
        raise InputError(
            f"{judged.name} and the gold both have {', '.join(common)}. "
            "Choose two with --from and --to."
        )
    rest = iter(free)
    first, second = first or next(rest, ""), second or next(rest, "")
    if first == second or first not in common or second not in common:
        raise InputError(
            f"{judged.name} has {', '.join(judged.languages)}, and the gold has "
            f"{', '.join(sorted(of_gold))}. Give a gold of the two languages to be compared."
        )
    return first, second


def _of_sets(
    space: Workspace,
    judged: Dataset,
    golds: Sequence[Dataset],
    words: Sequence[str],
    progress: Progress,
) -> Evaluation:
    tags: dict[str, str] = {tag: tag for tag in judged.languages}

    def item(language: str, lemma: str) -> Item:
        if language not in tags:
            tags[language] = next((t for t in judged.languages if related(t, language)), language)
        return tags[language], lemma.lower()

    def groups(dataset: Dataset) -> Iterable[dict[Item, float]]:
        view = space.as_made() if dataset is judged else space
        if dataset.sets:
            members = (one.members for one in view.sets([dataset.name]))
            return ({item(m.language, m.lemma): m.score for m in some} for some in members)
        pairs = pairs_of(view, [dataset], progress)
        return ({item(*pair[:2]): 1.0, item(*pair[3:5]): 1.0} for pair in pairs)

    found = list(groups(judged))
    inputs, notes = sources_of(space, judged)
    known = {one for group in found for one in group}
    known.update(one for dataset in inputs for group in groups(dataset) for one in group)
    theirs = [
        GoldGroups(
            [[i for i in one if i[0] in judged.languages] for one in groups(gold)], gold.sets > 0
        )
        for gold in golds
    ]
    tested = {writable(word).lower() for word in words}
    if missing := tested - {lemma for _, lemma in known}:
        raise InputError(f"{judged.name} does not have {', '.join(map(repr, sorted(missing)))}.")
    result = score_sets(found, theirs, known if inputs else None, tested)
    if not result.scores.gold:
        raise no_common_words(judged, golds)
    return Evaluation(
        judged.name,
        tuple(one.name for one in golds),
        judged.languages,
        result.scores,
        result.coverage,
        result.pairs,
        result.gold_pairs,
        result.curve,
        result.rand_index,
        notes=tuple(notes),
    )


def _circular(judged: Dataset, golds: Sequence[Dataset]) -> list[str]:
    def files(dataset: Dataset) -> set[str]:
        return {file.sha256 for one in dataset.sources for file in one.provenance.files}

    return [
        f"{judged.name} and the gold {gold.name} come from the same file, so the scores flatter it."
        for gold in golds
        if files(gold) & files(judged)
    ]


def _write_curves(path: Path, result: Evaluation) -> None:
    named = {result.dataset: result.curve}
    if result.comparison:
        named[result.comparison.against] = result.comparison.curve
    title = f"{result.dataset} against {', '.join(result.gold)}"
    is_picture = path.suffix.lower() == ".svg"
    outputs.write_text(path, curves.picture(named, title) if is_picture else curves.table(named))
