"""`crawl`, `articles`, `pair` and `mine`."""

import sys
from typing import Annotated

from typer import Argument, Option

import lmfpub
from lmfpub.commands.making import holdings, print_remarks, print_report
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
    command_line,
    count,
    print_json,
    print_table,
    progress_bar,
    say,
    warn,
)
from lmfpub.steps.settings import (
    DEFAULT_DAYS,
    DEFAULT_DELAY,
    DEFAULT_DEPTH,
    DEFAULT_MAX_PAGES,
    DEFAULT_TIMEOUT,
)

CollectionName = Annotated[
    str, Option("--name", metavar="COLLECTION", help="The collection to add to, or to make.")
]
Collection = Annotated[str, Argument(metavar="COLLECTION", help="What crawl or articles made.")]
Source = Annotated[str, Option("--from", metavar="LANG", help="The language of the headwords.")]
Target = Annotated[str, Option("--to", metavar="LANG", help="The other language.")]
Seed = Annotated[
    list[str] | None, Option(metavar="DATASET", help="A dictionary of the two; may be repeated.")
]
Days = Annotated[int, Option(metavar="N", help="How many days apart two articles may be.")]
Method = Annotated[str, Option("--method", metavar="M", help="auto or utsuro.")]
MinCosine = Annotated[
    float | None, Option(metavar="X", help="For utsuro: how alike articles must be; 0.3.")
]


def crawl(
    urls: Annotated[list[str], Argument(metavar="URL...", help="Start pages, feeds or sitemaps.")],
    name: CollectionName,
    languages: Annotated[
        list[str] | None,
        Option("--lang", metavar="LANG", help="Keep this language; may be repeated."),
    ] = None,
    include: Annotated[
        list[str] | None,
        Option(metavar="PATTERN", help="Follow only addresses with this in them; * is any text."),
    ] = None,
    exclude: Annotated[
        list[str] | None,
        Option(metavar="PATTERN", help="Do not follow addresses with this in them."),
    ] = None,
    since: Annotated[
        str | None, Option(metavar="DAY", help="The first day, as 2024-03-01.")
    ] = None,
    until: Annotated[str | None, Option(metavar="DAY", help="The last day.")] = None,
    depth: Annotated[
        int, Option(metavar="N", help="How many links to go from a start page.")
    ] = DEFAULT_DEPTH,
    max_pages: Annotated[
        int, Option(metavar="N", help="Stop after so many new pages.")
    ] = DEFAULT_MAX_PAGES,
    hosts: Hosts = None,
    delay: Delay = DEFAULT_DELAY,
    timeout: FetchTimeout = DEFAULT_TIMEOUT,
    contact: Contact = None,
    refresh: Annotated[bool, Option("--refresh", help="Fetch known pages again too.")] = False,
    license: License = None,
    attribution: Attribution = None,
    json: Json = False,
    workspace: Workspace = None,
) -> None:
    """Collect the articles of a news site.

    It obeys robots.txt, and stays on the hosts that you name. Run it again to go on after an
    interruption, or to fetch what is new.

    \b
    lmfpub crawl https://news.example.org/ --name news --lang en --lang ja --since 2024-01-01
    lmfpub crawl https://example.org/en/feed.xml https://example.org/ja/feed.xml --name news --depth
    1
    """
    try:
        with progress_bar() as progress:
            harvest = lmfpub.crawl(
                urls,
                name=name,
                languages=languages or (),
                include=include or (),
                exclude=exclude or (),
                since=since,
                until=until,
                depth=depth,
                max_pages=max_pages,
                hosts=hosts or (),
                delay=delay,
                timeout=timeout,
                contact=contact,
                refresh=refresh,
                license=license,
                attribution=attribution,
                workspace=workspace,
                progress=progress,
            )
    except KeyboardInterrupt:
        say("What was fetched is kept. Run the same command to go on.")
        raise
    for note in harvest.notes:
        say(note)
    warn(harvest.warnings)
    if json:
        print_json(harvest)
        return
    if harvest.skipped:
        rows = [(f"{one.count:,}", one.reason, one.places[0].text) for one in harvest.skipped]
        print_table([("skipped", "because", "such as"), *rows], right=(0,))
    _print_harvest(f"Fetched {count(harvest.fetched, 'page')}", harvest, workspace)


def articles(
    name: CollectionName,
    files: Annotated[
        list[str] | None,
        Argument(metavar="[FILE]...", help="JSON Lines, HTML, WARC, or folders of them."),
    ] = None,
    language: Annotated[
        str | None, Option("--lang", metavar="LANG", help="Their language; detected unless given.")
    ] = None,
    output: Annotated[
        str | None,
        Option("--output", "-o", metavar="FILE", help="Write the collection as JSON Lines."),
    ] = None,
    license: License = None,
    attribution: Attribution = None,
    encoding: Encoding = None,
    strict: Strict = False,
    json: Json = False,
    workspace: Workspace = None,
) -> None:
    """Add saved articles to a collection, or write one out.

    A line of JSON Lines has id, date, title and text.

    \b
    lmfpub articles english.jsonl --lang en --name news
    lmfpub articles --name news -o all.jsonl
    """
    with progress_bar() as progress:
        harvest = lmfpub.articles(
            files or (),
            name=name,
            language=language,
            output=output,
            license=license,
            attribution=attribution,
            encoding=encoding,
            strict=strict,
            workspace=workspace,
            progress=progress,
        )
    print_remarks(harvest)
    if json:
        print_json(harvest)
        return
    if output:
        print(f"Wrote {output}.")
    _print_harvest(f"Read {count(harvest.fetched, 'record')}" if files else "", harvest, workspace)


def _print_harvest(beginning: str, harvest: "lmfpub.Harvest", workspace: str | None) -> None:
    collection, skipped = harvest.collection, sum(one.count for one in harvest.skipped)
    if beginning:
        known = f", {harvest.changed:,} changed and {harvest.unchanged:,} as before" * bool(
            harvest.changed or harvest.unchanged
        )
        print(
            f"{beginning}: kept {count(harvest.added, 'new article')}{known}; skipped {skipped:,}."
        )
    print(f"The collection {collection.name} has {holdings(collection)}.")
    languages = list(
        dict.fromkeys(
            tag.partition("-")[0]
            for tag in sorted(collection.articles, key=lambda tag: -collection.articles[tag])
        )
    )
    if len(languages) > 1:
        # Terms are best looked for in the smaller edition, since more of it has a translation.
        options = "--from", languages[1], "--to", languages[0]
        print(f"Next: {command_line('mine', collection.name, *options, workspace=workspace)}")


def pair(
    collection: Collection,
    source: Source,
    target: Target,
    output: Annotated[
        str,
        Option(
            "--output", "-o", metavar="FILE", help="The file for the pairs; - for standard output."
        ),
    ],
    seed: Seed = None,
    days: Days = DEFAULT_DAYS,
    method: Method = "auto",
    min_cosine: MinCosine = None,
    json: Json = False,
    workspace: Workspace = None,
) -> None:
    """Find the articles of two languages that tell the same story.

    Each line has two ids and a score: from 0.5 up for a translation, and less for related articles.

    \b
    lmfpub pair news --from en --to ja --seed edict -o pairs.tsv
    """
    with progress_bar() as progress:
        result = lmfpub.pair(
            collection,
            source=source,
            target=target,
            output=sys.stdout.buffer if output == "-" else output,
            seed=seed or (),
            days=days,
            method=method,
            min_cosine=min_cosine,
            workspace=workspace,
            progress=progress,
        )
    for note in result.notes:
        say(note)
    warn(result.warnings)
    if output == "-":
        return
    if json:
        print_json(result)
        return
    translated = sum(one.score >= 0.5 for one in result.pairs)
    kinds = f" ({translated:,} translated, {len(result.pairs) - translated:,} related)" * (
        method == "auto"
    )
    print(
        f"Wrote {output}: {count(len(result.pairs), 'pair')}{kinds} among {result.articles[0]:,} "
        f"and {result.articles[1]:,} articles."
    )


def _bound(text: str) -> object:
    return Option(metavar="N", help=f"For utsuro: {text}.")


def mine(
    collection: Collection,
    source: Source,
    target: Target,
    name: Annotated[
        str | None,
        Option("--name", metavar="NAME", help="A name for it; COLLECTION-FROM-TO unless given."),
    ] = None,
    seed: Seed = None,
    days: Days = DEFAULT_DAYS,
    method: Method = "auto",
    threshold: Annotated[
        float | None, Option(metavar="X", help="The least confidence; 0.15 for auto.")
    ] = None,
    new_only: Annotated[
        bool, Option("--new-only", help="Leave out the pairs that the seed has.")
    ] = False,
    measure: Annotated[
        str | None, Option(metavar="M", help="For utsuro: phi2, mi, dice or ll.")
    ] = None,
    min_cosine: MinCosine = None,
    min_source: Annotated[int | None, _bound("the fewest articles with a term; 3")] = None,
    min_target: Annotated[int | None, _bound("and with its translation; 3")] = None,
    min_count: Annotated[int | None, _bound("and with both; 2")] = None,
    max_source_words: Annotated[int | None, _bound("the most words of a term; 5")] = None,
    max_target_words: Annotated[int | None, _bound("and of its translation; 5")] = None,
    best: Annotated[int | None, _bound("the translations kept of a term; 10")] = None,
    groups: Annotated[
        str | None, Option(metavar="FILE", help="For utsuro: write the groups by index term.")
    ] = None,
    license: License = None,
    title: Title = None,
    attribution: Attribution = None,
    replace: Replace = False,
    json: Json = False,
    workspace: Workspace = None,
) -> None:
    """Make a dictionary of names and terms from bilingual news.

    It pairs the articles itself, with a seed dictionary or without one.

    \b
    lmfpub mine news --from en --to ja --name news-terms
    lmfpub mine news --from en --to ja --seed edict --new-only --name new-terms
    """
    with progress_bar() as progress:
        report = lmfpub.mine(
            collection,
            source=source,
            target=target,
            name=name,
            seed=seed or (),
            days=days,
            method=method,
            threshold=threshold,
            new_only=new_only,
            measure=measure,
            min_cosine=min_cosine,
            min_source=min_source,
            min_target=min_target,
            min_count=min_count,
            max_source_words=max_source_words,
            max_target_words=max_target_words,
            best=best,
            groups=groups,
            license=license,
            title=title,
            attribution=attribution,
            replace=replace,
            workspace=workspace,
            progress=progress,
        )
    print_report(report, json, workspace)
