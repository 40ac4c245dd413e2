"""`import`: from a file into the workspace."""

import re
from pathlib import Path

from lmfpub import importers
from lmfpub.errors import InputError
from lmfpub.files.inputs import sha256
from lmfpub.importers.reading import Options, Reading
from lmfpub.importers.table.rows import parse_delimiter
from lmfpub.model import Dataset, SourceFile
from lmfpub.progress import SILENT, Progress
from lmfpub.steps.making import Report, collector_paused, provenance
from lmfpub.steps.settings import StrPath, as_path, workspace_folder
from lmfpub.text import decoding
from lmfpub.text.languages import parse_optional
from lmfpub.text.licenses import is_custom, parse_license
from lmfpub.text.normalizing import writable
from lmfpub.workspace import checked_name, open_workspace


def import_(
    file: StrPath,
    *,
    name: str | None = None,
    source: str | None = None,
    target: str | None = None,
    format: str | None = None,
    license: str | None = None,
    title: str | None = None,
    attribution: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    strict: bool = False,
    replace: bool = False,
    workspace: StrPath | None = None,
    progress: Progress = SILENT,
) -> Report:
    """Read a dictionary file into a new dataset.

        >>> lmfpub.import_("words.csv", name="es-en", source="Spanish", target="English")

    Whatever is not given is detected, or taken from the file. Malformed records are skipped and
    listed in the report, unless `strict` makes them an `InputError`.
    """
    if re.match(r"(https?|ftp):/", str(file)):
        raise InputError(f"{file} is an address. Download the file, and import that.")
    path = as_path(file)
    options = Options(
        parse_optional(source),
        parse_optional(target),
        encoding and decoding.checked(encoding),
        delimiter and parse_delimiter(delimiter),
        header,
        strict,
    )
    if options.source and options.source == options.target:
        raise InputError(f"--from and --to are both {options.source}. Give two languages.")
    chosen = importers.choose_format(path, format)
    if chosen.name == "giza" and format is None and (delimiter or header is not None):
        chosen = importers.FORMATS["table"]
    name = checked_name(_name_after(path) if name is None else name)
    reading = Reading(path, options, progress)
    with open_workspace(workspace_folder(workspace), write=True) as space, collector_paused():
        writer = space.new_dataset(name, replace=replace)
        progress.start(f"Reading {path.name}", path.stat().st_size)
        writer.add(chosen.read(reading))
        if writer.is_empty:
            raise _nothing_found(reading, chosen.name)
        progress.start("Indexing")
        parameters = {
            "format": chosen.name,
            "from": options.source,
            "to": options.target,
            "encoding": options.encoding,
            "delimiter": options.delimiter and repr(options.delimiter),
            "header": header,
        }
        files = tuple(SourceFile(writable(one.name), sha256(one)) for one in reading.files)
        made = provenance("import", parameters, files=files)
        dataset = Dataset(
            name,
            writable(title or "") or reading.title or name,
            made,
            parse_license(writable(license)) if license and license.strip() else reading.license,
            writable(attribution or "") or reading.attribution,
            reading.rights,
        )
        dataset = space.save(writer, dataset)
    notes, warnings = reading.notes, reading.warnings
    if writer.repeats:
        notes.append(f"Repeated translations, kept once: {writer.repeats:,}.")
    if writer.senseless:
        notes.append(f"Headwords with no translation, definition or example: {writer.senseless:,}.")
    if dataset.license is None:
        notes.append(
            "No licence was found in the file. Before you publish, name it with --license."
        )
    elif is_custom(dataset.license):
        warnings.append(
            f"{license!r} is no licence that lmfpub knows, and was kept as {dataset.license}. "
            "An SPDX id with its version, such as CC-BY-4.0, or a URL, lets others look it up."
        )
    return Report(dataset, tuple(notes), tuple(warnings), reading.records, reading.skipped)


def _name_after(path: Path) -> str:
    stem = path.name.partition(".")[0].removeprefix("freedict-")
    return re.sub(r"[^\w-]+", "-", stem).strip("-") or "dictionary"


def _nothing_found(reading: Reading, format_name: str) -> InputError:
    message = f"Nothing could be imported from {reading.path.name}, read as {format_name}."
    if not reading.skipped:
        return InputError(f"{message} It has no entries. If it is another format, add --format.")
    commonest = reading.skipped[0]
    line, text = commonest.places[0].line, commonest.places[0].text
    return InputError(
        f"{message} The commonest reason: {commonest.reason}, as on line {line}: {text!r}."
    )
