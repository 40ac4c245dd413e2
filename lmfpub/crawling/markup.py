"""HTML as a tree, and the text that a reader sees in it."""

import re
import warnings
from collections.abc import Iterator

from bs4 import BeautifulSoup, Tag
from bs4.element import NavigableString, PageElement
from soupsieve import SelectorSyntaxError

from lmfpub.errors import InputError
from lmfpub.text.languages import from_code
from lmfpub.text.normalizing import writable

MAX_PAGE = 10 << 20
MOST_TAGS = 300_000

# Readings above Japanese words would run into them.
_UNSEEN = {"script", "style", "template", "noscript", "rt", "rp", "svg", "select", "button"}
_BLOCKS = {
    "address", "article", "blockquote", "br", "dd", "div", "dl", "dt", "figcaption", "h1", "h2",
    "h3", "h4", "h5", "h6", "hr", "li", "ol", "p", "pre", "section", "table", "td", "th", "tr",
    "ul",
}  # fmt: skip


def parse(page: str) -> BeautifulSoup:
    with warnings.catch_warnings():
        # Such as that the page looks like XML, or like a file's name.
        warnings.simplefilter("ignore")
        return BeautifulSoup(without_declaration(page), "lxml")


def without_declaration(page: str) -> str:
    """The page is decoded already, and lxml would take the encoding that it names."""
    return re.sub(r"\A\s*<\?xml[^>]*>", "", page).replace("\x00", "")


def select(within: Tag, selector: str) -> list[Tag]:
    """The elements that a user's CSS selector matches."""
    try:
        return list(within.select(selector))
    except (SelectorSyntaxError, NotImplementedError, ValueError) as error:
        cause = str(error).partition("\n")[0].rstrip(".")
        raise InputError(
            f"{selector!r} is no CSS selector: {cause}. One looks like 'div.entry > b'."
        ) from None


def attribute(tag: Tag, name: str) -> str:
    value = tag.get(name) or ""
    return value if isinstance(value, str) else " ".join(value)


def own_language(tag: Tag) -> str | None:
    return from_code(attribute(tag, "lang") or attribute(tag, "xml:lang"))


def lines_of(tag: Tag) -> list[str]:
    """What the element shows, with a line for each block or line break."""
    text = "".join(_pieces(tag))
    return [line for piece in text.split("\n") if (line := writable(piece))]


def text_of(tag: Tag) -> str:
    return " ".join(lines_of(tag))


def _pieces(root: Tag) -> Iterator[str]:
    # No recursion: pages nest deeply when they forget to close their tags.
    waiting: list[PageElement | None] = [*reversed(root.contents)]
    while waiting:
        node = waiting.pop()
        if node is None:
            yield "\n"
        elif type(node) is NavigableString:
            yield node.replace("\n", " ")
        elif isinstance(node, Tag) and node.name not in _UNSEEN and not node.has_attr("hidden"):
            breaks = [None] * (node.name in _BLOCKS)
            waiting += [*breaks, *reversed(node.contents), *breaks]
