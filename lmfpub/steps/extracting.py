"""`extract`: a dictionary from parallel text."""

from dataclasses import replace as replaced
from math import inf

import numpy as np

from lmfpub.errors import InputError
from lmfpub.evaluation.pairs import Gold
from lmfpub.files.inputs import sha256
from lmfpub.induction.parallel.extracted import as_entries
from lmfpub.induction.parallel.methods import choose_method
from lmfpub.model import Dataset, SourceFile
from lmfpub.progress import SILENT, Progress
from lmfpub.steps.corpora import (
    DEFAULT_MAX_LENGTH,
    ParallelText,
    read_links,
    read_text,
    start_reading,
)
from lmfpub.steps.deriving import inputs_for, pairs_of
from lmfpub.steps.making import Report, collector_paused, provenance
from lmfpub.steps.settings import Names, StrPath, as_path, name_list, workspace_folder
from lmfpub.text.languages import english_name
from lmfpub.text.licenses import all_of, given_license
from lmfpub.text.normalizing import writable
from lmfpub.workspace import checked_name, open_workspace


def extract(
    file: StrPath,
    translation: StrPath | None = None,
    *,
    source: str,
    target: str,
    name: str | None = None,
    method: str = "auto",
    threshold: float | None = None,
    format: str | None = None,
    documents: bool = False,
    tokenized: bool = False,
    links: StrPath | None = None,
    max_length: int = DEFAULT_MAX_LENGTH,
    score: str | None = None,
    min_score: float | None = None,
    min_count: int | None = None,
    steps: int | None = None,
    hapax: bool | None = None,
    cogn: float | None = None,
    dist: float | None = None,
    compatible: Names = (),
    seed: str | None = None,
    partial: bool = False,
    license: str | None = None,
    title: str | None = None,
    attribution: str | None = None,
    encoding: str | None = None,
    strict: bool = False,
    replace: bool = False,
    workspace: StrPath | None = None,
    progress: Progress = SILENT,
) -> Report:
    """Make a dictionary from a text and its translation, or from one file that has both.

        >>> lmfpub.extract("text.en", "text.de", source="en", target="de", name="en-de")

    The methods are `auto`, `base`, `beta` and `table`. With `documents`, the files need not be
    aligned by sentence. The arguments from `score` to `partial` are for `base` and `beta`.
    """
    chosen = choose_method(
        method,
        threshold=threshold,
        links=None if links is None else writable(as_path(links).name),
        score=score,
        min_score=min_score,
        min_count=min_count,
        steps=steps,
        hapax=hapax,
        cogn=cogn,
        dist=dist,
        compatible=",".join(name_list(compatible)) or None,
        seed=seed,
        partial=partial or None,
    )
    if documents and links is not None:
        raise InputError("--links are for text that is aligned by sentence. Leave out --documents.")
    files = [file] if translation is None else [file, translation]
    reading = start_reading(files, source, target, encoding, strict, progress)
    source, target = reading.options.languages
    name, folder = (
        checked_name(f"{source}-{target}" if name is None else name),
        workspace_folder(workspace),
    )
    license = given_license(license)
    with open_workspace(folder) as space:
        given = inputs_for(space, seed or (), name, replace=replace) if seed else []
        space.require_free(name, replace=replace)
        known = Gold.of(pairs_of(space, given, progress), source, target).pairs
    if seed and not known:
        raise InputError(f"The seed {seed} has no pairs of {source} and {target}.")
    with collector_paused():
        tokenized = tokenized or links is not None
        text = read_text(
            reading,
            format=format,
            tokenized=tokenized,
            whole_documents=documents,
            max_length=max_length,
        )
        if method == "auto" and links is None:
            text = _without_repeats(text)
        theirs = None if links is None else read_links(as_path(links), text)
        everything = chosen.run(text.corpus, theirs, known, progress)
        found = everything.reaching(chosen.settings["threshold"])
        if not (len(found.sources) or found.terms):
            raise _nothing_found(text, method, everything.confidences.max(initial=0))
        parameters = {"method": method, "from": source, "to": target, "format": text.format}
        parameters |= {
            key: value for key, value in chosen.settings.items() if value not in ("", inf)
        }
        own = tuple(SourceFile(writable(path.name), sha256(path)) for path in reading.files)
        credits = [writable(attribution or ""), *(one.attribution or one.title for one in given)]
        dataset = Dataset(
            name,
            writable(title or "")
            or f"{english_name(source)}-{english_name(target)}, from parallel text",
            provenance("extract", parameters, files=own, inputs=tuple(given)),
            all_of([license, *(one.license for one in given)]),
            " | ".join(filter(None, credits)) or None,
        )
        progress.start("Storing pairs")
        with open_workspace(folder, write=True) as space:
            writer = space.new_dataset(name, replace=replace)
            writer.add(as_entries(text.corpus, found, None if method == "table" else text.example))
            dataset = space.save(writer, dataset)
    if license is None:
        reading.note("The text's licence is unknown. Before you publish, name it with --license.")
    if compatible and text.format != "conllu":
        reading.warn("--compatible had no effect: only CoNLL-U has parts of speech.")
    return Report(
        dataset, tuple(reading.notes), tuple(reading.warnings), reading.records, reading.skipped
    )


def _without_repeats(text: ParallelText) -> ParallelText:
    """A sentence that is repeated with its translation is no further evidence."""
    firsts = {pair: at for at, pair in reversed(list(enumerate(text.texts)))}
    if len(firsts) == len(text.texts):
        return text
    text.reading.note(
        f"Repeated pairs of sentences, counted once: {len(text.texts) - len(firsts):,}."
    )
    kept = np.array(sorted(firsts.values()))
    texts = [text.texts[at] for at in kept.tolist()]
    return replaced(text, corpus=text.corpus.select(kept), records=text.records[kept], texts=texts)


def _nothing_found(text: ParallelText, method: str, best: float) -> InputError:
    if best:
        advice = f"The best has a confidence of {best:.2g}; try a lower --threshold."
    elif method in ("base", "beta"):
        advice = "Try a lower --min-score or --min-count, or more text."
    else:
        advice = "Check that the two sides are translations of each other."
    size = f"{text.corpus.size:,} pair{'s' * (text.corpus.size > 1)} of sentences"
    return InputError(
        " ".join([f"No pair of words was found in {size}. {advice}", *text.reading.warnings])
    )
