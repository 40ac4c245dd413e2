"""The methods of extraction by name, each with its settings."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from math import isfinite
from typing import Any

from lmfpub.errors import InputError, unknown_choice
from lmfpub.induction.parallel import aligner, ranker, tufis
from lmfpub.induction.parallel.association import SCORES
from lmfpub.induction.parallel.corpus import Corpus
from lmfpub.induction.parallel.extracted import Extracted
from lmfpub.induction.parallel.links import Links, Posteriors
from lmfpub.induction.parallel.table import table
from lmfpub.induction.parallel.tufis.segments import recover_partial
from lmfpub.induction.settings import Defaults, checked_settings, flag
from lmfpub.progress import Progress
from lmfpub.text.grammar import read_tags

_TUFIS = {
    "threshold": 0.0,
    "score": "ll",
    "min_score": None,
    "compatible": "",
    "seed": None,
    "partial": False,
}
DEFAULTS: Defaults = {
    "auto": {"threshold": ranker.DEFAULT_THRESHOLD, "links": None},
    "base": {**_TUFIS, "min_count": tufis.BASE_LEAST_COUNT, "steps": tufis.DEFAULT_STEPS},
    "beta": {
        **_TUFIS,
        "min_count": 1,
        "hapax": True,
        "cogn": tufis.DEFAULT_COGN,
        "dist": tufis.DEFAULT_DIST,
    },
    "table": {"threshold": 0.0, "links": None},
}


@dataclass(frozen=True)
class Method:
    name: str
    settings: Mapping[str, Any]
    """By the names of `extract`'s arguments."""

    def run(
        self,
        corpus: Corpus,
        links: Links | None,
        seed: Collection[tuple[str, str]],
        progress: Progress,
    ) -> Extracted:
        """The pairs, among them those that do not reach the threshold."""
        if self.name in ("base", "beta"):
            progress.start("Counting pairs")
            return self._tufis(corpus, seed)
        posteriors = aligner.align(corpus, progress) if links is None else Posteriors.certain(links)
        progress.start("Ranking pairs")
        links = posteriors.grow_diag_final_and(corpus) if links is None else links
        return (table if self.name == "table" else ranker.rank)(corpus, posteriors, links)

    def _tufis(self, corpus: Corpus, seed: Collection[tuple[str, str]]) -> Extracted:
        own = self.settings
        least_count = max(own["min_count"], 1 if own.get("hapax", True) else 2)
        compatible = _compatible(own["compatible"])
        wanted = tufis.Filter(own["score"], own["min_score"], least_count, compatible, seed)
        if self.name == "base":
            found = tufis.base(corpus, wanted, own["steps"])
        else:
            found = tufis.beta(corpus, wanted, own["cogn"], own["dist"])
        return recover_partial(corpus, found) if own["partial"] else found


def choose_method(name: str, **options: Any) -> Method:
    """The method with its defaults, in place of the options that are None."""
    settings = checked_settings(name, options, DEFAULTS, shares=("threshold", "cogn"))
    for option, least in (("min_count", 1), ("steps", 1), ("dist", 0)):
        if not settings.get(option, least) >= least:
            raise InputError(f"{flag(option)} takes a number from {least} up.")
    if "score" in settings:
        if settings["score"] not in SCORES:
            raise unknown_choice("score", settings["score"], SCORES)
        if settings["min_score"] is None:
            settings["min_score"] = tufis.LEAST_SCORES[settings["score"]]
        if not isfinite(settings["min_score"]):
            raise InputError("--min-score takes a number.")
        _compatible(settings["compatible"])
    return Method(name, settings)


def _compatible(text: str) -> set[frozenset[str]]:
    """Read `verb=adjective,noun=properNoun`."""
    groups = [
        [read_tags(tag).pos for tag in group.split("=")] for group in text.split(",") if group
    ]
    if any(len(group) != 2 or None in group for group in groups):
        raise InputError(
            f"--compatible takes two parts of speech, as in verb=adjective, not {text!r}."
        )
    return {frozenset(filter(None, group)) for group in groups}
