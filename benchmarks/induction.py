"""Induction on the reference data's triples of languages, judged by that data's own scorer.

Only the scorer reads the gold.
"""

from collections import defaultdict
from itertools import product
from pathlib import Path
from statistics import mean

import numpy as np

import lmfpub
from benchmarks.measuring import (
    LMFPUB,
    measure,
    print_table,
    reference,
    reference_scorer,
    typical,
)
from lmfpub.workspace import open_workspace

SETTINGS = {
    "`product`": {"method": "product"},
    "`otic`": {"method": "otic"},
    "`lim`": {"method": "lim"},
    "`1:C:H14`": {"method": "constraint", "variant": "1:C:H14"},
    "`1:S:H14`": {"method": "constraint"},
    "`2:S:H14`": {"method": "constraint", "variant": "2:S:H14"},
    "`auto`": {},
}
SETS = {
    "`lim`, never split": {"method": "lim", "max_words": 0},
    "`lim`": {"method": "lim"},
    "`auto`": {},
}
TUNED = "`otic`, tuned on the case"
LARGEST_CASE, RUNS = "deu-eng-nld", 3


def accuracy(scratch: Path) -> None:
    """F1 of each method on each case, and whether `auto`'s confidences come true."""
    scores, judged, more_pivots = {}, {}, []
    for case in _cases():
        workspace, gold = scratch / case.name, reference_scorer("pivot").reachable_gold(case)
        names = _import(case, workspace)
        row = {
            name: _f1(_induce(case, names, workspace, **one), gold)
            for name, one in SETTINGS.items()
        }
        every = _induce(case, names, workspace, method="product")
        left, right = ({pair[side] for pair in gold} for side in (0, 1))
        every = {(a, c): score for (a, c), score in every.items() if a in left and c in right}
        steps = (step / 100 for step in range(101))
        row[TUNED] = max(_f1({p for p, score in every.items() if score >= x}, gold) for x in steps)
        scores[case.name] = row
        judged[case.name] = _judged(_induce(case, names, workspace, threshold=0), gold)
        if len(every_name := _import(case, workspace, every_pivot=True)) > len(names):
            more_pivots.append((case.name, _f1(_induce(case, every_name, workspace), gold)))
    _print_with_means(scores)
    for name, f1 in more_pivots:
        print(f"`auto` on {name} with all its pivot languages: {f1:.3f}\n")
    _print_calibration(judged)


def sets(scratch: Path) -> None:
    """F1 of the pairs of outer words that share a set, and the size of the largest set."""
    rows = []
    for case in _cases():
        workspace, gold = scratch / case.name, reference_scorer("pivot").reachable_gold(case)
        names, row = _import(case, workspace), [case.name]
        source, target = (
            lmfpub.show(name, workspace=workspace).dataset.languages for name in names
        )
        left, right = ({pair[side] for pair in gold} for side in (0, 1))
        for options in SETS.values():
            lmfpub.sets(names, replace=True, workspace=workspace, **options)
            with open_workspace(workspace) as space:
                found = [one.members for one in space.sets(["sets"])]
            pairs = {
                pair
                for members in found
                for pair in product(
                    {m.lemma.lower() for m in members if m.language == source[0]} & left,
                    {m.lemma.lower() for m in members if m.language == target[1]} & right,
                )
            }
            row.append(f"{_f1(pairs, gold):.3f} ({max(map(len, found)):,})")
        rows.append(row)
    print_table(("Case", *SETS), rows)


def speed(scratch: Path) -> None:
    """The whole command on the largest case, each method beside `otic`, in turns."""
    source, pivot, target = LARGEST_CASE.split("-")
    for name, languages in (("ab", (source, pivot)), ("bc", (pivot, target))):
        file = reference("pivot") / LARGEST_CASE / f"{name}.tsv.gz"
        measure(
            *LMFPUB, "import", file, "--from", languages[0], "--to", languages[1], "-w", scratch
        )
    costs = defaultdict(list)
    for method in ("otic", "lim", "constraint", "auto") * RUNS:
        induce = [*LMFPUB, "induce", "ab", "bc", "--from", source, "--to", target]
        costs[method].append(measure(*induce, "--method", method, "-w", scratch))
        measure(*LMFPUB, "remove", "de-nl", "-w", scratch)
    peer = typical(costs["otic"])
    rows = [
        (
            f"`{method}`",
            f"{one.cpu:.1f}",
            f"{one.wall:.1f}",
            f"{one.megabytes:,.0f}",
            f"{one.wall / peer.wall:.2f}",
        )
        for method, runs in costs.items()
        for one in [typical(runs)]
    ]
    print_table(("", "CPU s", "Wall s", "Peak MB", "Wall time over `otic`'s"), rows)


def _cases() -> list[Path]:
    return sorted(path.parent for path in reference("pivot").glob("*/gold.tsv.gz"))


def _import(case: Path, workspace: Path, *, every_pivot: bool = False) -> list[str]:
    """Import `ab.tsv.gz` and `bc.tsv.gz`, and perhaps others such as `ab.cat.tsv.gz`."""
    source, usual, target = case.name.split("-")
    present, names = {one.name for one in lmfpub.list(workspace=workspace)}, []
    for file in sorted(case.glob("[ab][bc].*" if every_pivot else "[ab][bc].tsv.gz")):
        names.append(name := file.name.removesuffix(".tsv.gz"))
        pivot = name[3:] or usual
        left, right = (source, pivot) if name.startswith("ab") else (pivot, target)
        if name not in present:
            lmfpub.import_(file, name=name, source=left, target=right, workspace=workspace)
    return names


def _induce(case: Path, names: list[str], workspace: Path, **options: object) -> dict:
    """Each exported pair, as the scorer spells it, with its best confidence."""
    source, _, target = case.name.split("-")
    shared = {"name": "ac", "replace": True, "workspace": workspace}
    lmfpub.induce(names, source=source, target=target, **shared, **options)
    lmfpub.export("ac", output=workspace / "ac.tsv", workspace=workspace)
    rows = (
        line.split("\t") for line in (workspace / "ac.tsv").read_text("utf-8").split("\n")[-2:0:-1]
    )
    key = reference_scorer("pivot").key
    return {(key(row[0]), key(row[1])): float(row[2]) for row in rows}


def _f1(pairs: object, gold: set) -> float:
    return reference_scorer("pivot").score(set(pairs), gold)["f1"]


def _judged(found: dict, gold: set) -> np.ndarray:
    """The confidence of each pair that the scorer judges, whether it is right, and its weight."""
    left, right = ({pair[side] for pair in gold} for side in (0, 1))
    pairs = [pair for pair in found if pair[0] in left and pair[1] in right]
    return np.array([(found[pair], pair in gold, 1 / len(pairs)) for pair in pairs])


def _print_with_means(scores: dict[str, dict[str, float]]) -> None:
    names = [*SETTINGS]
    names.insert(2, TUNED)
    scores["Mean"] = {name: mean(row[name] for row in scores.values()) for name in names}
    rows = [(case, *(f"{row[name]:.3f}" for name in names)) for case, row in scores.items()]
    print_table(("Case", *names), rows)


def _print_calibration(judged: dict[str, np.ndarray]) -> None:
    """The share of right pairs in each fifth of the confidences, and the mean error in tenths."""
    judged["All, weighted alike"] = np.concatenate([*judged.values()])
    rows = []
    for name, table in judged.items():
        confidence, right, weight = table.T
        fifths, tenths = (np.minimum(confidence * n, n - 1).astype(int) for n in (5, 10))
        shares = np.bincount(fifths, weight * right) / np.bincount(fifths, weight)
        error = abs(np.bincount(tenths, weight * (right - confidence))).sum() / weight.sum()
        rows.append((name, *(f"{share:.2f}" for share in shares), f"{error:.3f}"))
    bands = [f"{low / 5:g} to {(low + 1) / 5:g}" for low in range(5)]
    print_table(("Confidence", *bands, "Calibration error"), rows)
