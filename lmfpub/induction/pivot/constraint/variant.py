"""The names of the method's variants, such as `2:S:H14` (section 5.6)."""

import re
from typing import NamedTuple

from lmfpub.errors import InputError

# Section 6.2.1 recommends one cycle, with synonyms.
DEFAULT_VARIANT = "1:S:H14"


class Variant(NamedTuple):
    cycles: int
    kind: str
    """C for cognates, S for cognates and their synonyms, M for many-to-many."""
    heuristics: str
    """Some of the digits 1234, in that order."""

    def __str__(self) -> str:
        return f"{self.cycles}:{self.kind}:H{self.heuristics}"


def parse_variant(text: str) -> Variant:
    """Read a name, in either case and with or without its colons."""
    found = re.fullmatch(r"([1-9][0-9]{0,3}):?([CSM]):?H([1-4]+)", text.strip().upper())
    if not found:
        raise InputError(
            f"{text!r} is no variant. Write one like 2:S:H14: the number of cycles; C for "
            "cognates, S for their synonyms too, or M for many-to-many; and H with any of the "
            "heuristics 1, 2, 3 and 4."
        )
    return Variant(int(found[1]), found[2], "".join(sorted(set(found[3]))))
