"""`list`, `show`, `remove` and `lookup`: what a workspace holds."""

from difflib import get_close_matches

from msgspec.structs import replace

from lmfpub.model import Collection, Dataset, Entry, Record, Sense
from lmfpub.steps.settings import StrPath, workspace_folder
from lmfpub.text.normalizing import fold, writable
from lmfpub.workspace import open_workspace

_NEIGHBOURS = 300


class Overview(Record, frozen=True):
    """A dataset and some of its entries."""

    dataset: Dataset
    sample: tuple[Entry, ...]


def list_datasets(*, workspace: StrPath | None = None) -> list[Dataset]:
    """The datasets in the workspace, by name.

    >>> [dataset.name for dataset in lmfpub.list()]
    """
    with open_workspace(workspace_folder(workspace)) as space:
        return space.datasets()


def show(name: str, *, sample: int = 5, workspace: StrPath | None = None) -> Overview:
    """A dataset's description, with `sample` entries from all over it.

    >>> lmfpub.show("es-en").dataset.license
    """
    with open_workspace(workspace_folder(workspace)) as space:
        (dataset,) = space.datasets([name])
        return Overview(dataset, tuple(space.sample(dataset.name, sample)))


def remove(name: str, *, workspace: StrPath | None = None) -> Dataset:
    """Delete a dataset and return its description. Datasets derived from it stay as they are.

    >>> lmfpub.remove("es-en")
    """
    # Looked for first, so that a mistyped folder does not become a new workspace.
    show(name, sample=0, workspace=workspace)
    with open_workspace(workspace_folder(workspace), write=True) as space:
        (dataset,) = space.datasets([name])
        space.remove(dataset.name)
    return dataset


def collections(*, workspace: StrPath | None = None) -> list[Collection]:
    """The collections of articles in the workspace, by name.

    >>> lmfpub.collections()[0].articles
    {'en': 123, 'ja': 3772}
    """
    with open_workspace(workspace_folder(workspace)) as space:
        return [space.collections.get(name).description() for name in space.collections.names()]


def remove_collection(name: str, *, workspace: StrPath | None = None) -> Collection:
    """Delete a collection, and all that crawls remember of it. Datasets mined from it stay.

    >>> lmfpub.remove_collection("news")
    """
    # Looked for first, so that a mistyped folder does not become a new workspace.
    with open_workspace(workspace_folder(workspace)) as space:
        collection = space.collections.get(name).description()
    with open_workspace(workspace_folder(workspace), write=True) as space:
        space.collections.get(name).remove()
    return collection


def lookup(
    word: str,
    *,
    source: str | None = None,
    target: str | None = None,
    workspace: StrPath | None = None,
) -> list[Entry]:
    """The entries for a word, from every dataset and in either direction.

        >>> [found.target.lemma for found in lmfpub.lookup("perro", target="pt")[0].translations]

    Case and accents do not matter, but the closest spelling comes first. `source` is the word's
    language, and `target` keeps only the translations into one language.
    """
    word = writable(word)
    with open_workspace(workspace_folder(workspace)) as space:
        entries = list(space.entries_spelled(word))
    if source or target:
        entries = _in_languages(entries, source, target)

    def distance(entry: Entry) -> tuple[bool, ...]:
        lemma = entry.lemma
        is_headword = any(not sense.reverse for sense in entry.senses)
        likeness = fold(lemma) == fold(word), lemma.casefold() == word.casefold(), lemma == word
        return tuple(not alike for alike in (*likeness, is_headword))

    return sorted(entries, key=distance)


def similar_words(word: str, *, workspace: StrPath | None = None) -> list[str]:
    """A few lemmas that a word with no entry may be a slip for."""
    word = writable(word)
    with open_workspace(workspace_folder(workspace)) as space:
        lemmas = {fold(lemma): lemma for lemma in space.lemmas_near(word, _NEIGHBOURS)}
    return [lemmas[near] for near in get_close_matches(fold(word), lemmas, cutoff=0.75)]


def _in_languages(entries: list[Entry], source: str | None, target: str | None) -> list[Entry]:
    # Here and not at the top: the language tables take a tenth of a lookup's time to load.
    from lmfpub.text.languages import covers, parse_optional

    source, target = parse_optional(source), parse_optional(target)
    entries = [entry for entry in entries if covers(source or entry.language, entry.language)]
    if target is None:
        return entries

    def narrowed(sense: Sense, own: str) -> Sense:
        wanted = (one for one in sense.translations if covers(target, one.target.language))
        sense = replace(sense, translations=tuple(wanted))
        if found := sense.translation_set:
            kept = (m for m in found.members if m.language == own or covers(target, m.language))
            return replace(sense, translation_set=replace(found, members=tuple(kept)))
        return sense

    senses = (
        [one for sense in entry.senses if (one := narrowed(sense, entry.language)).translations]
        for entry in entries
    )
    return [
        replace(entry, senses=tuple(kept))
        for entry, kept in zip(entries, senses, strict=True)
        if kept
    ]
