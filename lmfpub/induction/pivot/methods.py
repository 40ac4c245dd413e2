"""The methods by name, each with its settings."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import inf
from typing import Any

from lmfpub.errors import InputError, unknown_choice
from lmfpub.induction.pivot import constraint, lim, otic, ranker
from lmfpub.induction.pivot.constraint.variant import DEFAULT_VARIANT, Variant, parse_variant
from lmfpub.induction.pivot.findings import Findings
from lmfpub.induction.pivot.graph import PivotGraph
from lmfpub.induction.settings import checked_settings

DEFAULTS: dict[str, dict[str, str | float]] = {
    "auto": {"threshold": ranker.DEFAULT_THRESHOLD},
    "otic": {"threshold": otic.DEFAULT_THRESHOLD},
    "lim": {"threshold": 0.0, "alpha": lim.DEFAULT_ALPHA, "beta": lim.DEFAULT_BETA},
    "constraint": {
        "threshold": 0.0,
        "variant": DEFAULT_VARIANT,
        "solver": "heap",
        "cognate_threshold": inf,
        "synonym_threshold": constraint.DEFAULT_SYNONYM_THRESHOLD,
    },
    "product": {"threshold": 0.0},
}
_SHARES = ("threshold", "alpha", "beta", "synonym_threshold")


@dataclass(frozen=True)
class Method:
    name: str
    settings: Mapping[str, Any]
    """By the names of `induce`'s arguments."""

    @property
    def threshold(self) -> float:
        return float(self.settings["threshold"])

    @property
    def variant(self) -> Variant:
        return parse_variant(self.settings["variant"])

    @property
    def parameters(self) -> dict[str, str | float]:
        """The settings to record. JSON has no infinity, so a limit that is not set is left out."""
        return {name: value for name, value in self.settings.items() if value != inf}

    def run(self, graph: PivotGraph) -> Iterator[Findings]:
        """The pairs, among them those that do not reach the threshold."""
        own = {name: value for name, value in self.settings.items() if name != "threshold"}
        if self.name == "constraint":
            own["variant"] = self.variant
            return constraint.constraint(graph, **own)
        if self.name == "lim":
            return lim.lim(graph, **own)
        return ranker.rank(graph) if self.name == "auto" else otic.otic(graph)


def choose_method(name: str, **options: Any) -> Method:
    """The method with its defaults, in place of the options that are None."""
    settings = checked_settings(name, options, DEFAULTS, _SHARES)
    if name == "constraint":
        if not (limit := settings["cognate_threshold"]) >= 0:
            raise InputError(f"--cognate-threshold takes a cost of 0 or more, not {limit:g}.")
        if settings["solver"] not in constraint.SOLVERS:
            raise unknown_choice("solver", settings["solver"], constraint.SOLVERS)
        variant = parse_variant(str(settings["variant"]))
        settings["variant"] = str(variant)
        if variant.kind != "S":
            if options.get("synonym_threshold") is not None:
                raise InputError(
                    f"The variant {variant} has no synonym step. Leave out --synonym-threshold, "
                    f"or use --variant {variant._replace(kind='S')}."
                )
            del settings["synonym_threshold"]
    return Method(name, settings)
