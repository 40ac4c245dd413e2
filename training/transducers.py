"""The word pairs in a compiled Apertium dictionary. Debian ships no other form of them."""

import subprocess
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from lmfpub.text.grammar import read_tags

Arcs = dict[int, list[tuple[int, str, str]]]

# `#` marks where a multiword is inflected.
_SPELLED = {"@0@": "", "ε": "", "#": "", "@_SPACE_@": " "}
# More than any dictionary has: such a section is a pattern for numbers or acronyms.
_MOST_PAIRS = 300_000


def word_pairs(transducer: Path) -> set[tuple[str, str, str | None]]:
    """Each left lemma, right lemma and part of speech."""
    printed = subprocess.check_output(["lt-print", "--hfst", transducer], encoding="utf-8")
    found = set()
    for section in printed.split("\n--\n"):
        pairs = []
        for pair in _paths(_without_loops(section)):
            pairs.append(pair)
            if len(pairs) > _MOST_PAIRS:
                break
        else:
            found.update(pairs)
    return found


def _without_loops(section: str) -> Arcs:
    """The arcs that spell words. States on a loop belong to patterns."""
    rows = [row for line in section.split("\n") if len(row := line.split("\t")) >= 4]
    starts, ends = (np.array([int(row[side]) for row in rows], int) for side in (0, 1))
    size = max(starts.max(initial=0), ends.max(initial=0)) + 1
    graph = csr_array((np.ones(len(rows)), (starts, ends)), (size, size))
    _, group = connected_components(graph, connection="strong")
    looping = np.bincount(group)[group] > 1
    looping[starts[starts == ends]] = True
    arcs: Arcs = defaultdict(list)
    for start, end, (_, _, left, right, *_) in zip(
        starts.tolist(), ends.tolist(), rows, strict=True
    ):
        is_tag = left.startswith("<") or right.startswith("<")
        if (is_tag or not looping[end]) and not (left.isdigit() or right.isdigit()):
            arcs[start].append((end, _SPELLED.get(left, left), _SPELLED.get(right, right)))
    return arcs


def _paths(arcs: Arcs) -> Iterator[tuple[str, str, str | None]]:
    """Follow each path until both of its sides have reached their first tag."""
    waiting = [(0, "", "", 0)]
    while waiting:
        state, left, right, length = waiting.pop()
        if left.endswith(">") and right.endswith(">"):
            (source, _, tag), (target, _, _) = left.rpartition("<"), right.rpartition("<")
            if source.strip() and target.strip():
                yield source.strip(), target.strip(), read_tags(tag[:-1]).pos
        elif length < 80:
            for end, more_left, more_right in arcs.get(state, ()):
                waiting.append(
                    (
                        end,
                        left if left.endswith(">") else left + more_left,
                        right if right.endswith(">") else right + more_right,
                        length + 1,
                    )
                )
