"""`extract`, `align` and `clean`."""

import sys
from typing import Annotated

from typer import Argument, Option

import lmfpub
from lmfpub.commands.making import print_remarks, print_report
from lmfpub.commands.options import (
    Attribution,
    DatasetName,
    Encoding,
    Json,
    License,
    Replace,
    Strict,
    Title,
    UnusedWorkspace,
    Workspace,
)
from lmfpub.commands.terminal import count, print_json, progress_bar

File = Annotated[str, Argument(metavar="FILE", help="The text, or a file with both languages.")]
Translation = Annotated[str | None, Argument(metavar="[FILE]", help="Its translation.")]
Source = Annotated[
    str, Option("--from", metavar="LANG", help="The first file's or column's language.")
]
Target = Annotated[str, Option("--to", metavar="LANG", help="The other language.")]
Format = Annotated[
    str | None, Option("--format", metavar="F", help="lines, conllu, tsv, csv, bars, tmx or po.")
]
Tokenized = Annotated[
    bool, Option("--tokenized", help="The tokens are what stands between spaces.")
]
MaxLength = Annotated[int, Option(metavar="N", help="Leave out sentences with more tokens.")]


def extract(
    file: File,
    source: Source,
    target: Target,
    translation: Translation = None,
    name: Annotated[
        str | None, Option("--name", metavar="NAME", help="A name for it; FROM-TO unless given.")
    ] = None,
    method: Annotated[
        str, Option("--method", metavar="M", help="auto, base, beta or table.")
    ] = "auto",
    threshold: Annotated[
        float | None, Option(metavar="X", help="The least confidence; 0.2 for auto.")
    ] = None,
    format: Format = None,
    documents: Annotated[
        bool, Option("--documents", help="Split and align the sentences of raw documents.")
    ] = False,
    tokenized: Tokenized = False,
    links: Annotated[
        str | None, Option(metavar="FILE", help="Another aligner's Pharaoh links.")
    ] = None,
    max_length: MaxLength = 150,
    score: Annotated[
        str | None, Option(metavar="S", help="For base and beta: ll, chi2, mi or dice.")
    ] = None,
    min_score: Annotated[
        float | None, Option(metavar="X", help="For base and beta: the least score; 9 for ll.")
    ] = None,
    min_count: Annotated[
        int | None, Option(metavar="N", help="For base (3) and beta (1): the fewest sightings.")
    ] = None,
    steps: Annotated[
        int | None, Option(metavar="N", help="For base: how often to select; 4.")
    ] = None,
    hapax: Annotated[
        bool | None, Option("--hapax/--no-hapax", help="For beta: whether pairs seen once count.")
    ] = None,
    cogn: Annotated[
        float | None, Option(metavar="X", help="For beta: the likeness that wins a tie; 0.42.")
    ] = None,
    dist: Annotated[
        float | None, Option(metavar="N", help="For beta: the distance that wins a tie; 2.")
    ] = None,
    compatible: Annotated[
        list[str] | None,
        Option(metavar="POS=POS", help="For base and beta: such as verb=adjective."),
    ] = None,
    seed: Annotated[
        str | None, Option(metavar="DATASET", help="For base and beta: pairs known to be right.")
    ] = None,
    partial: Annotated[
        bool, Option("--partial", help="For base and beta: recover partial translations.")
    ] = False,
    license: License = None,
    title: Title = None,
    attribution: Attribution = None,
    encoding: Encoding = None,
    strict: Strict = False,
    replace: Replace = False,
    json: Json = False,
    workspace: Workspace = None,
) -> None:
    """Make a dictionary from translated text.

    Reads two files with a sentence a line, TSV, ||| files, TMX, gettext PO and CoNLL-U.

    \b
    lmfpub extract text.en text.de --from en --to de --name en-de
    lmfpub extract manual.en.txt manual.de.txt --documents --from en --to de
    """
    with progress_bar() as progress:
        report = lmfpub.extract(
            file,
            translation,
            source=source,
            target=target,
            name=name,
            method=method,
            threshold=threshold,
            format=format,
            documents=documents,
            tokenized=tokenized,
            links=links,
            max_length=max_length,
            score=score,
            min_score=min_score,
            min_count=min_count,
            steps=steps,
            hapax=hapax,
            cogn=cogn,
            dist=dist,
            compatible=compatible or (),
            seed=seed,
            partial=partial,
            license=license,
            title=title,
            attribution=attribution,
            encoding=encoding,
            strict=strict,
            replace=replace,
            workspace=workspace,
            progress=progress,
        )
    print_report(report, json, workspace)


def align(
    file: File,
    source: Source,
    target: Target,
    output: Annotated[
        str,
        Option(
            "--output", "-o", metavar="FILE", help="The file for the links; - for standard output."
        ),
    ],
    translation: Translation = None,
    tokenized: Tokenized = False,
    tokens: Annotated[
        str | None, Option(metavar="FILE", help="Also write the tokens that the links count.")
    ] = None,
    format: Format = None,
    max_length: MaxLength = 150,
    encoding: Encoding = None,
    strict: Strict = False,
    json: Json = False,
    workspace: UnusedWorkspace = None,
) -> None:
    """Link the words of translated sentences, in the Pharaoh format.

    \b
    lmfpub align text.en text.de --from en --to de --tokenized -o text.links
    """
    with progress_bar() as progress:
        result = lmfpub.align(
            file,
            translation,
            source=source,
            target=target,
            output=sys.stdout.buffer if output == "-" else output,
            tokenized=tokenized,
            tokens=tokens,
            format=format,
            max_length=max_length,
            encoding=encoding,
            strict=strict,
            progress=progress,
        )
    print_remarks(result)
    if output == "-":
        return
    if json:
        print_json(result)
    else:
        print(
            f"Wrote {output}: {count(result.links, 'link')} "
            f"in {result.aligned:,} of {count(result.records, 'line')}."
        )


def clean(
    dataset: DatasetName,
    name: Annotated[
        str | None,
        Option("--name", metavar="NAME", help="A name for the result; NAME-clean unless given."),
    ] = None,
    method: Annotated[
        list[str] | None,
        Option(
            "--method",
            metavar="M",
            help="auto, llr, pivot, translit or intersection; may be repeated.",
        ),
    ] = None,
    pivots: Annotated[
        list[str] | None,
        Option("--pivot", metavar="DATASET", help="A dictionary with a third language; repeat it."),
    ] = None,
    corpus: Annotated[
        list[str] | None,
        Option(metavar="FILE", help="Parallel text to count in; twice for two files."),
    ] = None,
    threshold: Annotated[
        float | None, Option(metavar="X", help="For auto: the least confidence; 0.2.")
    ] = None,
    removed: Annotated[
        str | None, Option(metavar="FILE", help="Write the removed pairs and why, as TSV.")
    ] = None,
    title: Title = None,
    replace: Replace = False,
    json: Json = False,
    workspace: Workspace = None,
) -> None:
    """Copy a dataset without the pairs that are probably wrong.

    A pair must pass every method that is named.

    \b
    lmfpub clean table --name cleaned --removed removed.tsv
    lmfpub clean table --method llr --method pivot --pivot de-fr --pivot fr-en
    """
    with progress_bar() as progress:
        report = lmfpub.clean(
            dataset,
            name=name,
            method=method or "auto",
            pivots=pivots or (),
            corpus=corpus or (),
            threshold=threshold,
            removed=removed,
            title=title,
            replace=replace,
            workspace=workspace,
            progress=progress,
        )
    print_report(report, json, workspace)
