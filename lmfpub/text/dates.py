"""Days as people write them."""

import re
from contextlib import suppress
from datetime import date
from unicodedata import normalize

_YEAR_FIRST = re.compile(r"(?<!\d)(\d{4}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?)(?!\d)")
_PACKED = re.compile(r"(?<![\d.,])((?:19|20)\d\d)([01]\d)([0-3]\d)(?!\d)")
_DOTTED = re.compile(r"(?<![\d.])(\d\d?)\. ?(\d\d?)\. ?(\d{4})(?!\d)")
_ERA = re.compile(r"(令和|平成) ?(\d\d?|元)(?= ?年)")
_BEFORE_ERA = {"令和": 2018, "平成": 1988}
_IN_ENGLISH = re.compile(
    r"(?:(?P<before>\d\d?)(?:st|nd|rd|th)?[- ])?(?P<month>[A-Za-z]{3})[a-z]*\.?"
    r"(?(before)|[- ](?P<after>\d\d?)(?:st|nd|rd|th)?),?[- ](?P<year>\d{4})"
)
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]


def find_day(text: str) -> str | None:
    """The day that a short text names, as YYYY-MM-DD. 01/02/2024 could be either of two."""
    text = _ERA.sub(
        lambda era: str(_BEFORE_ERA[era[1]] + int(era[2].replace("元", "1"))),
        normalize("NFKC", text),
    )
    readings = [
        found.groups() for found in (_YEAR_FIRST.search(text), _PACKED.search(text)) if found
    ]
    readings += [found[::-1] for found in _DOTTED.findall(text)]
    readings += [
        (
            found["year"],
            _MONTHS.index(found["month"].lower()) + 1,
            found["before"] or found["after"],
        )
        for found in _IN_ENGLISH.finditer(text)
        if found["month"].lower() in _MONTHS
    ]
    for parts in readings:
        with suppress(ValueError):
            return date(*map(int, parts)).isoformat()
    return None
