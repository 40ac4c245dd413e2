"""Tells a web page by how it begins, with no parser."""

import re

_BEGINS_A_PAGE = re.compile(
    r"\ufeff?\s*(?:(?:<\?[^>]*>|<!--(?:(?!-->).)*+-->)\s*)*+"
    r"<(?:!doctype\s+html|html[\s>]|(?:head|body|meta|table|dl|div|h1|title)(?:\s[^>]*)?>[^\t,;\n]*\s*<)",
    re.I | re.S,
)


def looks_like_html(start: str) -> bool:
    """A word list may begin with a word such as `<table>`."""
    return bool(_BEGINS_A_PAGE.match(start))
