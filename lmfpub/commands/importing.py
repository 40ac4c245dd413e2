"""`import`."""

from textwrap import shorten
from typing import Annotated

from typer import Argument, Option

import lmfpub
from lmfpub.commands.making import print_remarks, print_report, sizes
from lmfpub.commands.options import (
    Attribution,
    Contact,
    Delay,
    Encoding,
    FetchTimeout,
    Hosts,
    Json,
    License,
    Replace,
    Strict,
    Title,
    Workspace,
)
from lmfpub.commands.terminal import (
    count,
    print_table,
    progress_bar,
)
from lmfpub.steps.settings import DEFAULT_DELAY, DEFAULT_MAX_PAGES, DEFAULT_TIMEOUT

_WIDEST_CELL = 60


def _selector(text: str) -> object:
    return Option(metavar="CSS", help=f"On a web page: {text}.")


def import_(
    file: Annotated[str, Argument(metavar="FILE|URL", help="The file; it may be gzipped.")],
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
        str | None,
        Option("--format", metavar="F", help="table, tei, apertium, dictd, giza or html."),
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
    entry: Annotated[str | None, _selector("an entry, or the table to read")] = None,
    headword: Annotated[str | None, _selector("its headword")] = None,
    translation: Annotated[str | None, _selector("its translations")] = None,
    pos: Annotated[str | None, _selector("its part of speech")] = None,
    definition: Annotated[str | None, _selector("its definition")] = None,
    next: Annotated[str | None, _selector("the link to the next page")] = None,
    max_pages: Annotated[
        int, Option(metavar="N", help="With --next: the most pages to read.")
    ] = DEFAULT_MAX_PAGES,
    hosts: Hosts = None,
    delay: Delay = DEFAULT_DELAY,
    timeout: FetchTimeout = DEFAULT_TIMEOUT,
    contact: Contact = None,
    dry_run: Annotated[
        bool, Option("--dry-run", help="Show the first pairs, and store nothing.")
    ] = False,
    strict: Strict = False,
    replace: Replace = False,
    json: Json = False,
    workspace: Workspace = None,
) -> None:
    """Import a word list or a dictionary.

    Reads CSV and TSV, TEI, Apertium .dix, dictd, the lexical tables of GIZA++ and Moses, and
    glossaries on web pages. What you do not say is detected, or taken from the file.

    \b
    lmfpub import words.csv --name es-en --from Spanish --to English --license CC-BY-4.0
    lmfpub import /usr/share/dictd/freedict-spa-eng.index --name spa-eng
    lmfpub import https://example.org/glossary --from es --to en --next a.next --dry-run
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
            entry=entry,
            headword=headword,
            translation=translation,
            pos=pos,
            definition=definition,
            next=next,
            max_pages=max_pages,
            delay=delay,
            timeout=timeout,
            contact=contact,
            dry_run=dry_run,
            strict=strict,
            hosts=hosts or (),
            replace=replace,
            workspace=workspace,
            progress=progress,
        )
    if dry_run and not json:
        print_remarks(report)
        _print_preview(report)
    else:
        print_report(report, json, workspace)


def _print_preview(report: "lmfpub.Report") -> None:
    rows = []
    for entry in report.preview:
        said = [one.target.lemma for one in entry.translations]
        said = said or [f"({text.value})" for sense in entry.senses for text in sense.definitions]
        rows += [
            (entry.lemma, shorten(text, _WIDEST_CELL, placeholder="…"), entry.pos or "")
            for text in said or [""]
        ]
    dataset = report.dataset
    print_table([(*(*dataset.languages, "definition")[:2], "pos"), *rows])
    print(
        f"Dry run: {dataset.provenance.parameters['format']}, with {sizes(dataset)} from "
        f"{count(report.records, 'record')}; licence {dataset.license or 'unknown'}. Nothing was "
        "stored."
    )
