"""Definition lists, and entries that CSS selectors name."""

import re
from collections import Counter

from bs4 import Tag

from lmfpub.crawling.markup import attribute, lines_of, select, text_of
from lmfpub.importers.html.drafts import Draft, Glossary, is_prose, stated_language, without_grammar
from lmfpub.importers.reading import Selectors
from lmfpub.text.grammar import is_grammar

_CROSS_REFERENCE = re.compile(r"(?i)(?:see(?: also)?|cf\.|related(?: terms)?|→)[: ]")


def read_list(element: Tag) -> Glossary:
    """Several `dt` in a row share what follows them."""
    items = [one for one in element.find_all(("dt", "dd")) if one.find_parent("dl") is element]
    # Where end tags are left out, the parser puts one item inside the other.
    for inner in (one for one in items if one.parent and one.parent.name in ("dt", "dd")):
        inner.extract()
    sides = [[one for one in items if one.name == name] for name in ("dt", "dd")]
    languages = stated_language(sides[0]), stated_language(sides[1])
    drafts: list[Draft] = []
    for item, before in zip(items, [None, *items], strict=False):
        if before is None or (item.name == "dt" and before.name == "dd"):
            drafts.append(Draft([], {"target": [], "pos": []}))
        (lines, marks), parts = without_grammar(item), drafts[-1].parts
        if item.name == "dt":
            drafts[-1].headwords += [" ".join(lines)] * bool(lines)
        elif len(lines) == 1 and lines[0].endswith(".") and is_grammar(lines[0]):
            marks = lines
        elif not (item.find("a") and _CROSS_REFERENCE.match(text_of(item))):
            parts["target"] += lines
        parts["pos"] = parts["pos"] or marks
    # "Author:" and "Date:" describe the page.
    words = [
        not (is_prose(word) or word.endswith(":")) for one in drafts for word in one.headwords[:1]
    ]
    merit = 2 * sum(words) / max(len(words), 1)
    return Glossary(
        drafts, languages, ("dl", attribute(element, "class")), "a definition list", merit
    )


def read_selected(page: Tag, selectors: Selectors) -> Glossary:
    """Without a selector for it, an entry is the largest element that has only one headword."""
    headwords = select(page, selectors.headword or "")
    found = select(page, selectors.entry) if selectors.entry else _around(headwords)
    drafts, sides = [], (list[Tag](), list[Tag]())
    for entry in found:
        parts = {}
        # What is taken first is no longer in the text of an element around it.
        for role, selector in (("pos", selectors.pos), ("definition", selectors.definition)):
            tags = select(entry, selector) if selector else []
            parts[role] = [line for one in tags for line in lines_of(one)]
            for one in tags:
                one.clear()
        ours = select(entry, selectors.headword or "")
        theirs = select(entry, selectors.translation) if selectors.translation else []
        parts["target"] = [line for one in theirs for line in lines_of(one)]
        if ours or any(parts.values()):
            drafts.append(Draft([text for text in map(text_of, ours) if text], parts))
        sides[0].extend(ours)
        sides[1].extend(theirs)
    return Glossary(drafts, (stated_language(sides[0]), stated_language(sides[1])), merit=1)


def _around(headwords: list[Tag]) -> list[Tag]:
    counts = Counter(id(parent) for word in headwords for parent in word.parents)
    alone = ([one for one in word.parents if counts[id(one)] == 1] for word in headwords)
    return [parents[-1] for parents in alone if parents]
