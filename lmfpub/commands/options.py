"""The options that several commands share."""

from typing import Annotated

from typer import Argument, Option

WORKSPACE_VARIABLE = "LMFPUB_WORKSPACE"

Workspace = Annotated[
    str | None,
    Option(
        "--workspace",
        "-w",
        metavar="DIR",
        envvar=WORKSPACE_VARIABLE,
        help="The workspace folder; ./workspace unless given.",
    ),
]
UnusedWorkspace = Annotated[
    str | None, Option("--workspace", "-w", metavar="DIR", help="Accepted, but not needed here.")
]
Json = Annotated[bool, Option("--json", help="Print the result as JSON.")]
Replace = Annotated[bool, Option("--replace", help="Overwrite a dataset of that name.")]
Title = Annotated[str | None, Option("--title", metavar="TEXT", help="A title for people to read.")]
MinConfidence = Annotated[
    float, Option("--min-confidence", metavar="X", help="Leave out translations below this.")
]
DatasetName = Annotated[str, Argument(metavar="NAME", help="The dataset.")]
Datasets = Annotated[
    list[str] | None, Argument(metavar="[DATASET]...", help="The datasets; all unless given.")
]
Site = Annotated[str, Argument(metavar="SITE", help="The folder that `publish` wrote.")]
License = Annotated[
    str | None, Option("--license", metavar="ID", help="An SPDX id (CC-BY-4.0) or a URL.")
]
Attribution = Annotated[str | None, Option("--attribution", metavar="TEXT", help="Whom to credit.")]
Encoding = Annotated[
    str | None, Option("--encoding", metavar="NAME", help="Such as cp1252 or shift_jis.")
]
Strict = Annotated[bool, Option("--strict", help="Stop at a malformed record.")]
Hosts = Annotated[
    list[str] | None,
    Option("--host", metavar="HOST", help="A further host that may be asked; repeat it."),
]
Delay = Annotated[
    float, Option(metavar="SECONDS", help="The least pause between requests to a host.")
]
FetchTimeout = Annotated[float, Option(metavar="SECONDS", help="How long to wait for an answer.")]
Contact = Annotated[
    str | None, Option(metavar="ADDRESS", help="Where the site's owner can reach you.")
]
