"""`evaluate`."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

import lmfpub
from lmfpub.commands.options import Json, Workspace
from lmfpub.commands.terminal import command_line, print_json, print_table, progress_bar, say, warn

if TYPE_CHECKING:
    from lmfpub.evaluation.results import Comparison, Evaluation, Scores, Tuning

_MEASURES = ("precision", "recall", "F1")
_SIGNIFICANT = 0.05


def evaluate(
    dataset: Annotated[str, Argument(metavar="DATASET", help="The dataset to judge.")],
    gold: Annotated[
        list[str], Option("--gold", metavar="DATASET", help="The right pairs; may be repeated.")
    ],
    source: Annotated[
        str | None, Option("--from", metavar="LANG", help="One of two languages to compare.")
    ] = None,
    target: Annotated[str | None, Option("--to", metavar="LANG", help="The other one.")] = None,
    against: Annotated[
        str | None,
        Option("--against", metavar="NAME", help="A dataset or method to compare with, by t-test."),
    ] = None,
    tune: Annotated[
        bool, Option("--tune", help="Find the best thresholds, by cross-validation.")
    ] = False,
    folds: Annotated[int, Option("--folds", metavar="K", help="The folds for --tune.")] = 3,
    words: Annotated[
        list[str] | None,
        Option(
            "--word", metavar="WORD", help="For sets: judge only those with it; may be repeated."
        ),
    ] = None,
    curve: Annotated[
        str | None,
        Option("--curve", metavar="FILE", help="Write the precision-recall curve: .svg or .tsv."),
    ] = None,
    json: Json = False,
    workspace: Workspace = None,
) -> None:
    """Measure a dataset against a gold dictionary.

    A pair is judged only if the gold has both its words. Recall is over the gold pairs whose words
    are in the dataset's inputs.

    \b
    lmfpub evaluate es-pt --gold spa-por --curve curve.svg
    lmfpub evaluate es-pt --gold spa-por --tune --against otic
    """
    with progress_bar() as progress:
        result = lmfpub.evaluate(
            dataset,
            gold=gold,
            source=source,
            target=target,
            against=against,
            tune=tune,
            folds=folds,
            words=words or (),
            curve=curve,
            workspace=workspace,
            progress=progress,
        )
    for note in result.notes:
        say(note)
    warn(result.warnings)
    if json:
        print_json(result)
    else:
        _print_scores(result)
        _print_curve(result)
        for tuning in (result.tuning, result.comparison and result.comparison.tuning):
            if tuning:
                _print_tuning(tuning)
        if result.comparison:
            _print_comparison(result, result.comparison)
        if result.tuning:
            print(f"\nNext: {_tuned_command(result.tuning, workspace)}")
    if curve:
        say(f"Wrote {curve}.")


def _figures(scores: "Scores") -> list[str]:
    return [f"{value:.3f}" for value in (scores.precision, scores.recall, scores.f1)]


def _print_scores(result: "Evaluation") -> None:
    scores, of_sets = result.scores, result.rand_index is not None
    precision, recall, f1 = _figures(scores)
    print(f"{result.dataset} against {', '.join(result.gold)} ({', '.join(result.languages)})")
    rows = [
        (
            "precision",
            precision,
            f"{scores.correct:,} right of the {scores.judged:,} pairs that the gold can judge; "
            f"{result.pairs:,} in all",
        ),
        (
            "recall",
            recall,
            f"of the {scores.gold:,} gold pairs that could be found; {result.gold_pairs:,} in all",
        ),
        ("pair F1" if of_sets else "F1", f1, ""),
        (
            "coverage",
            f"{result.coverage:.3f}",
            f"of those pairs' {'words' if of_sets else 'headwords'}",
        ),
    ]
    if of_sets:
        rows.append(("Rand index", f"{result.rand_index:.3f}", ""))
    print_table(rows, heading=False)


def _print_curve(result: "Evaluation") -> None:
    """At the least confidence, and then at each tenth where something changes."""
    shown = [*result.curve[:1]]
    for point in result.curve:
        if round(point.threshold * 100) % 10 == 0 and point.scores != shown[-1].scores:
            shown.append(point)
    if len(shown) > 1:
        print()
        rows = [
            (f"{one.threshold:.2f}", *_figures(one.scores), f"{one.scores.judged:,}")
            for one in shown
        ]
        print_table([("threshold", *_MEASURES, "judged"), *rows], right=range(5))


def _flags(settings: dict[str, str | float]) -> list[str]:
    pairs = ((f"--{name.replace('_', '-')}", value) for name, value in settings.items())
    return [
        word
        for flag, value in pairs
        for word in (flag, value if isinstance(value, str) else f"{value:g}")
    ]


def _print_tuning(tuning: "Tuning") -> None:
    print(f"\n{tuning.dataset}: each fold with the settings that are best on the others")
    rows = [
        (str(number), " ".join(_flags({**fold.settings})), *_figures(fold.scores))
        for number, fold in enumerate(tuning.folds, 1)
    ]
    whole = ("all", "", *_figures(tuning.held_out))
    print_table([("fold", "settings", *_MEASURES), *rows, whole], right=(2, 3, 4))
    print(f"Best on all of the gold: {' '.join(_flags({**tuning.settings}))}")


def _print_comparison(result: "Evaluation", other: "Comparison") -> None:
    ours = result.tuning.held_out if result.tuning else result.scores
    theirs = other.tuning.held_out if other.tuning else other.scores
    how = ", tuned" if result.tuning else ""
    print(
        f"\nIs {result.dataset} better than {other.against}{how}? "
        f"A paired t-test over {other.groups} groups of words:"
    )
    rows = [
        (
            name,
            mine,
            its,
            f"{one.mean:+.3f}",
            "" if one.t is None else f"{one.t:.2f}",
            f"{one.p:.2g}",
            "yes" if one.p < _SIGNIFICANT else "not shown",
        )
        for name, mine, its, one in zip(
            _MEASURES, _figures(ours), _figures(theirs), other.differences, strict=True
        )
    ]
    heading = ("", result.dataset, other.against, "mean gain", "t", "p", "better")
    print_table([heading, *rows], right=range(1, 6))


def _tuned_command(tuning: "Tuning", workspace: str | None) -> str:
    made = lmfpub.show(tuning.dataset, sample=0, workspace=workspace).dataset.provenance
    kept: dict[str, str | float] = {
        name: made.parameters[name] for name in ("from", "to", "variant") if name in made.parameters
    }
    flags = _flags({**kept, "method": tuning.method, **tuning.settings, "name": tuning.dataset})
    inputs = (one.name for one in made.inputs)
    return command_line("induce", *inputs, *flags, "--replace", workspace=workspace)
