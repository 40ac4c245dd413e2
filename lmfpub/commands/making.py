"""`import`, and the report of every command that makes a dataset."""

from typing import Annotated

from typer import Argument, Option

import lmfpub
from lmfpub.commands.options import (
    Attribution,
    Encoding,
    Json,
    License,
    Replace,
    Strict,
    Title,
    Workspace,
)
from lmfpub.commands.terminal import (
    command_line,
    count,
    print_json,
    print_table,
    progress_bar,
    say,
    warn,
)

_PLACES_SHOWN = 5


def import_(
    file: Annotated[str, Argument(metavar="FILE", help="The file; it may be gzipped.")],
    name: Annotated[
        str | None, Option("--name", metavar="NAME", help="A name for it; the file's unless given.")
    ] = None,
    source: Annotated[
        str | None, Option("--from", metavar="LANG", help="The headwords' language: de, German.")
    ] = None,
    target: Annotated[
        str | None, Option("--to", metavar="LANG", help="The translations' language.")
    ] = None,
    format: Annotated[
        str | None, Option("--format", metavar="F", help="table, tei, apertium, dictd or giza.")
    ] = None,
    license: License = None,
    title: Title = None,
    attribution: Attribution = None,
    encoding: Encoding = None,
    delimiter: Annotated[
        str | None, Option("--delimiter", metavar="CHAR", help="What separates a table's cells.")
    ] = None,
    header: Annotated[
        bool | None, Option("--header/--no-header", help="Whether a table has a header row.")
    ] = None,
    strict: Strict = False,
    replace: Replace = False,
    json: Json = False,
    workspace: Workspace = None,
) -> None:
    """Import a word list or a dictionary.

    Reads CSV and TSV, TEI, Apertium .dix, dictd, and the lexical tables of GIZA++ and Moses. What
    you do not say is detected, or taken from the file.

    \b
    lmfpub import words.csv --name es-en --from Spanish --to English --license CC-BY-4.0
    lmfpub import /usr/share/dictd/freedict-spa-eng.index --name spa-eng
    """
    with progress_bar() as progress:
        report = lmfpub.import_(
            file,
            name=name,
            source=source,
            target=target,
            format=format,
            license=license,
            title=title,
            attribution=attribution,
            encoding=encoding,
            delimiter=delimiter,
            header=header,
            strict=strict,
            replace=replace,
            workspace=workspace,
            progress=progress,
        )
    print_report(report, json, workspace)


def summary(report: "lmfpub.Report") -> str:
    """What was made, in one line."""
    dataset, made = report.dataset, report.dataset.provenance
    languages = (" → " if len(dataset.languages) == 2 else ", ").join(dataset.languages)
    if made.method == "extract":
        verb, how = (
            "Extracted",
            f"by {made.parameters['method']} from {count(report.records, 'record')}",
        )
    elif made.inputs:
        verb, how = "Made", f"by {made.method} from {', '.join(one.name for one in made.inputs)}"
    else:
        verb, how = "Imported", f"from {count(report.records, 'record')} in {made.files[0].name}"
    sizes = f"{count(dataset.headwords, 'headword')}, {count(dataset.translations, 'translation')}"
    if dataset.sets:
        sizes = f"{count(dataset.sets, 'translation set')} of {count(dataset.headwords, 'word')}"
    return f"{verb} {dataset.name} ({languages}) {how}: {sizes}."


def print_remarks(report: "lmfpub.Report | lmfpub.Alignment") -> None:
    for note in report.notes:
        say(note)
    for skipped in report.skipped:
        kind = "malformed record" if skipped.malformed else "record"
        say(f"Skipped {count(skipped.count, kind)}: {skipped.reason}.")
        for place in skipped.places[:_PLACES_SHOWN]:
            say(f"  line {place.line}: {place.text}")
        if skipped.count > _PLACES_SHOWN:
            say(f"  and {skipped.count - _PLACES_SHOWN:,} more (--json lists the first hundred)")
    warn(report.warnings)


def print_report(report: "lmfpub.Report", json: bool, workspace: str | None) -> None:
    print_remarks(report)
    if json:
        print_json(report)
        return
    if report.removed:
        rows = [(f"{number:,}", rule) for rule, number in report.removed.items()]
        print_table([("removed", "rule"), *rows], right=(0,))
    print(summary(report))
    print(f"Licence: {report.dataset.license or 'unknown'}")
    print(f"Next: {command_line('show', report.dataset.name, workspace=workspace)}")
    if report.dataset.provenance.method != "import":
        print(f"      {command_line('publish', '-o', 'site', workspace=workspace)}")
