"""Checks the options of a command against those of the method that was chosen."""

from collections.abc import Collection, Mapping
from typing import Any

from lmfpub.errors import InputError, unknown_choice

Defaults = Mapping[str, Mapping[str, Any]]
"""For each method, its options and their defaults."""


def checked_settings(
    method: str, options: Mapping[str, Any], defaults: Defaults, shares: Collection[str]
) -> dict[str, Any]:
    """The method's settings, with defaults for options that are None. `shares` go from 0 to 1."""
    if method not in defaults:
        raise unknown_choice("method", method, defaults)
    given = {option: value for option, value in options.items() if value is not None}
    for option, value in given.items():
        if option not in defaults[method]:
            owners = " or ".join(name for name, own in defaults.items() if option in own)
            raise InputError(f"{flag(option)} is not an option of {method}. Add --method {owners}.")
        if option in shares and not 0 <= value <= 1:
            raise InputError(f"{flag(option)} takes a number from 0 to 1, not {value:g}.")
    return {**defaults[method], **given}


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")
