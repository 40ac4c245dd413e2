"""`induce`: a new dictionary from dictionaries that share a language."""

from collections.abc import Collection, Iterable
from itertools import chain, islice

from lmfpub.errors import InputError
from lmfpub.induction.pivot.findings import as_entries
from lmfpub.induction.pivot.graph import MOST_PAIRS_THROUGH_A_PIVOT, PivotGraph, build_graph
from lmfpub.induction.pivot.methods import Method, choose_method
from lmfpub.model import Dataset, Text
from lmfpub.progress import SILENT, Progress
from lmfpub.steps.deriving import derived, input_warnings, inputs_for, language_in, pairs_of
from lmfpub.steps.making import Report, collector_paused
from lmfpub.steps.settings import Names, StrPath, workspace_folder
from lmfpub.text.languages import english_name, parse_language, primary
from lmfpub.text.normalizing import writable
from lmfpub.workspace import checked_name, open_workspace


def induce(
    datasets: Names,
    *,
    source: str,
    target: str,
    name: str | None = None,
    method: str = "auto",
    threshold: float | None = None,
    alpha: float | None = None,
    beta: float | None = None,
    variant: str | None = None,
    solver: str | None = None,
    cognate_threshold: float | None = None,
    synonym_threshold: float | None = None,
    title: str | None = None,
    replace: bool = False,
    workspace: StrPath | None = None,
    progress: Progress = SILENT,
) -> Report:
    """Make a dictionary from `source` to `target` through the languages that the datasets share.

        >>> lmfpub.induce(["es-en", "en-pt"], source="es", target="pt", name="es-pt")

    The datasets may come in any order and direction. The methods are `auto`, `otic`, `lim`,
    `constraint` and `product`. Each keeps the pairs whose confidence reaches `threshold`. `alpha`
    and `beta` are for `lim`, and the four arguments after them for `constraint`.
    """
    chosen = choose_method(
        method,
        threshold=threshold,
        alpha=alpha,
        beta=beta,
        variant=variant,
        solver=solver,
        cognate_threshold=cognate_threshold,
        synonym_threshold=synonym_threshold,
    )
    source, target = parse_language(source), parse_language(target)
    name = checked_name(f"{source}-{target}" if name is None else name)
    folder = workspace_folder(workspace)
    with open_workspace(folder) as space, collector_paused():
        given = inputs_for(space, datasets, name, replace=replace)
        source, target = language_in(given, source), language_in(given, target)
        if source == target:
            raise InputError(f"--from and --to are both {source}. Give two languages.")
        graph = build_graph(pairs_of(space, given, progress), source, target)
    pivots = " and ".join(map(english_name, graph.pivot_languages))
    dataset = derived(
        name,
        writable(title or "")
        or f"{english_name(source)}-{english_name(target)}, induced through {pivots}",
        method,
        {"from": source, "to": target, **chosen.parameters},
        [one for one in given if one.name in graph.datasets],
    )
    warnings = input_warnings(dataset, given, "it links neither language to a pivot language")
    progress.start("Scoring pairs")
    parts = chosen.run(graph)
    with collector_paused():
        # The slow methods have just one part, so others need not wait for them to write.
        first = [*islice(parts, 1)]
        warnings += hub_warnings(first[0].graph.hubs if first else ()) or hub_warnings(graph.hubs)
        with open_workspace(folder, write=True) as space:
            writer, best = space.new_dataset(name, replace=replace), 0.0
            progress.start("Storing pairs")
            for part in chain(first, parts):
                writer.add(as_entries(part, chosen.threshold))
                best = max(best, part.pairs.scores.max(initial=0))
            if writer.is_empty:
                raise _nothing_found(chosen, best, graph.has_doubts, warnings)
            notes = (*_variety_notes(dataset, graph), *first[0].notes)
            return Report(space.save(writer, dataset), notes, tuple(warnings))


def _variety_notes(dataset: Dataset, graph: PivotGraph) -> list[str]:
    tags = {tag for one in dataset.provenance.inputs for tag in one.languages}
    tags -= {graph.source.language, graph.target.language, *graph.pivot_languages}
    return [
        f"{tag} was taken as {primary(tag)}."
        for tag in sorted(tags)
        if primary(tag) in graph.pivot_languages
    ]


def hub_warnings(hubs: Collection[Text]) -> list[str]:
    if not hubs:
        return []
    return [
        f"These pivot words each join over {MOST_PAIRS_THROUGH_A_PIVOT:,} pairs, and were not "
        f"followed: {', '.join(repr(hub.value) for hub in hubs)}."
    ]


def _nothing_found(
    method: Method, best: float, doubtful: bool, warnings: Iterable[str]
) -> InputError:
    if best:
        message = (
            f"No pair reached the threshold of {method.threshold:.4g}; the best has {best:.4g}. "
            "Try a lower --threshold."
        )
    elif "cognate_threshold" in method.parameters:
        message = "No pair costs less than the --cognate-threshold. Try a higher one."
    elif method.name == "lim" and not doubtful:
        message = "No path joins two words of one part of speech. Try --method auto."
    elif not doubtful:
        message = "No pair was found."
    else:
        message = "Every path has a link with a confidence of 0."
    return InputError(" ".join([message, *warnings]))
