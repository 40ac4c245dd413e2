"""What the steps that work from other datasets have in common."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from lmfpub.errors import InputError
from lmfpub.model import Dataset, Pair
from lmfpub.progress import Progress, tracked
from lmfpub.steps.making import provenance
from lmfpub.steps.settings import Names, name_list
from lmfpub.text.languages import covers, english_name
from lmfpub.text.licenses import all_of
from lmfpub.workspace import Workspace


def inputs_for(space: Workspace, names: Names, name: str, *, replace: bool) -> list[Dataset]:
    """The datasets that a new one is to be made from, once its name is known to be free."""
    given = space.datasets(name_list(names))
    if any(dataset.name == name for dataset in given):
        raise InputError(
            f"{name} is an input, and inputs are never changed. Choose another --name."
        )
    space.require_free(name, replace=replace)
    return given


def pairs_of(space: Workspace, datasets: Sequence[Dataset], progress: Progress) -> Iterator[Pair]:
    total = sum(dataset.translations for dataset in datasets)
    pairs = space.pairs([dataset.name for dataset in datasets])
    return tracked(pairs, progress, "Reading pairs", total)


def language_in(datasets: Sequence[Dataset], language: str) -> str:
    """The language under the tag that the datasets have for it: `pt` may be `pt-BR` there."""
    present = sorted({tag for dataset in datasets for tag in dataset.languages})
    varieties = [tag for tag in present if covers(language, tag)]
    if language in present or len(varieties) == 1:
        return language if language in present else varieties[0]
    if varieties:
        raise InputError(f"{language} could mean {' or '.join(varieties)}. Say which.")
    holdings = "; ".join(f"{one.name} has {', '.join(one.languages)}" for one in datasets)
    raise InputError(
        f"None of the datasets has {english_name(language)} ({language}): "
        f"{holdings or 'there are none'}. Correct the language, or add a dataset that has it."
    )


def derived(
    name: str,
    title: str,
    method: str,
    parameters: Mapping[str, str | float | None],
    inputs: Collection[Dataset],
) -> Dataset:
    """A new dataset that carries the licence and attribution of every input."""
    inputs = tuple(sorted(inputs, key=lambda one: one.name))
    credits = (one.attribution or one.title for one in inputs)
    return Dataset(
        name,
        title,
        provenance(method, parameters, inputs=inputs),
        all_of(one.license for one in inputs),
        " | ".join(dict.fromkeys(part for credit in credits for part in credit.split(" | "))),
    )


def input_warnings(dataset: Dataset, given: Sequence[Dataset], why_unused: str) -> list[str]:
    warnings = [
        f"{one.name} was not used: {why_unused}."
        for one in given
        if one not in dataset.provenance.inputs
    ]
    if unknown := sorted({source.name for source in dataset.sources if source.license is None}):
        warnings.append(f"The licence of {', '.join(unknown)} is unknown, and applies here too.")
    return warnings
