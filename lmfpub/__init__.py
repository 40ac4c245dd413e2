"""Build multilingual lexicons and publish them as linked data.

Each command is a function of the same name; `import` is `import_`. What this module lists in
`__all__`, and `list`, is the public API. The modules below it may change in any release.

    >>> import lmfpub
    >>> lmfpub.import_("words.csv", name="es-en", source="es", target="en")
    >>> lmfpub.lookup("perro")[0].translations[0].target.lemma
    'dog'
"""

from importlib import import_module
from typing import TYPE_CHECKING

from lmfpub.version import __version__

if TYPE_CHECKING:
    from lmfpub.errors import (
        InputError,
        LmfpubError,
        QueryError,
        QueryLimitError,
        ReleaseError,
        WorkspaceError,
    )
    from lmfpub.evaluation.results import Evaluation
    from lmfpub.model import (
        Counts,
        Dataset,
        Entry,
        Evidence,
        Example,
        Form,
        Member,
        Reason,
        Sense,
        Text,
        Translation,
        TranslationSet,
    )
    from lmfpub.progress import Progress
    from lmfpub.release.site import Release
    from lmfpub.steps.aligning import Alignment, align
    from lmfpub.steps.browsing import Overview, list_datasets, lookup, remove, show
    from lmfpub.steps.cleaning import clean
    from lmfpub.steps.demo import Demo, demo
    from lmfpub.steps.evaluating import evaluate
    from lmfpub.steps.exporting import export, validate
    from lmfpub.steps.extracting import extract
    from lmfpub.steps.grouping import sets
    from lmfpub.steps.importing import import_
    from lmfpub.steps.inducing import induce
    from lmfpub.steps.making import Report
    from lmfpub.steps.publishing import publish
    from lmfpub.steps.querying import Answer, query
    from lmfpub.validation.findings import Validation
    from lmfpub.web.server import serve

    list = list_datasets

# Loaded on first use, so that a lookup does not wait for SciPy and Oxigraph.
_HOMES = {
    "errors": "InputError LmfpubError QueryError QueryLimitError ReleaseError WorkspaceError",
    "evaluation.results": "Evaluation",
    "model": "Counts Dataset Entry Evidence Example Form Member Reason Sense Text Translation "
    "TranslationSet",
    "progress": "Progress",
    "release.site": "Release",
    "steps.aligning": "Alignment align",
    "steps.browsing": "Overview list lookup remove show",
    "steps.cleaning": "clean",
    "steps.demo": "Demo demo",
    "steps.evaluating": "evaluate",
    "steps.exporting": "export validate",
    "steps.extracting": "extract",
    "steps.grouping": "sets",
    "steps.importing": "import_",
    "steps.inducing": "induce",
    "steps.making": "Report",
    "steps.publishing": "publish",
    "steps.querying": "Answer query",
    "validation.findings": "Validation",
    "web.server": "serve",
}

# Without `list`, so that `from lmfpub import *` leaves the built-in alone.
__all__ = [
    "Alignment",
    "Answer",
    "Counts",
    "Dataset",
    "Demo",
    "Entry",
    "Evaluation",
    "Evidence",
    "Example",
    "Form",
    "InputError",
    "LmfpubError",
    "Member",
    "Overview",
    "Progress",
    "QueryError",
    "QueryLimitError",
    "Reason",
    "Release",
    "ReleaseError",
    "Report",
    "Sense",
    "Text",
    "Translation",
    "TranslationSet",
    "Validation",
    "WorkspaceError",
    "__version__",
    "align",
    "clean",
    "demo",
    "evaluate",
    "export",
    "extract",
    "import_",
    "induce",
    "lookup",
    "publish",
    "query",
    "remove",
    "serve",
    "sets",
    "show",
    "validate",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names.split():
                module = import_module(f"lmfpub.{home}")
                return getattr(module, "list_datasets" if name == "list" else name)
        raise AttributeError(f"module 'lmfpub' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "list"]
