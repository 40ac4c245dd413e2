"""Chooses among formats by an HTTP Accept header."""

import re
from collections.abc import Mapping
from functools import lru_cache

from starlette.requests import Request

ENDINGS = {"turtle": "ttl", "ntriples": "nt", "rdfxml": "rdf"}
"""Where a file's ending is not the name of its format."""

# What clients send for these formats besides their registered types.
_ALSO_KNOWN_AS = {
    "json": ("application/json",),
    "xml": ("application/xml", "text/xml"),
    "turtle": ("application/turtle", "application/x-turtle"),
    "ntriples": ("text/plain",),
    "jsonld": ("application/json",),
    "rdfxml": ("application/xml",),
}


def wants_a_page(request: Request) -> bool:
    """Whether a person's browser is asking."""
    return (
        request.headers.get("accept", "").startswith("text/html,application/xhtml")
        or request.headers.get("accept") == "text/html"
    )


def acceptable(accept: str, offered: Mapping[str, str]) -> tuple[str, ...]:
    """The names of the offered formats that the header allows, best first."""
    return _acceptable(accept, tuple(offered.items()))


@lru_cache(maxsize=100)
def _acceptable(accept: str, formats: tuple[tuple[str, str], ...]) -> tuple[str, ...]:
    ranges, offered = _ranges(accept.strip() or "*/*"), dict(formats)

    def preference(name: str) -> tuple[float, int]:
        """The quality of the most specific range that matches, and how specific that is."""
        media_type = offered[name]
        patterns = (
            media_type,
            *_ALSO_KNOWN_AS.get(name, ()),
            media_type.split("/")[0] + "/*",
            "*/*",
        )
        for pattern in patterns:
            if pattern in ranges:
                return ranges[pattern], (pattern == media_type) - pattern.count("*")
        return 0, 0

    allowed = (name for name in offered if preference(name)[0])
    return tuple(sorted(allowed, key=preference, reverse=True))


def _ranges(accept: str) -> dict[str, float]:
    ranges = {}
    for item in accept.lower().split(","):
        quality = re.search(r";\s*q=(\d*\.?\d+)", item)
        ranges[item.partition(";")[0].strip()] = float(quality[1]) if quality else 1.0
    return ranges
