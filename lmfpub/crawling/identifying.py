"""The language of a page. Templates often declare one language for a whole site."""

from collections.abc import Sequence
from functools import cache
from math import sqrt

import py3langid

from lmfpub.text.languages import from_code, primary, related

_SAMPLE = 3000
# How far the declared language may lie behind the best, in log-odds for the root of each byte.
# Close languages, such as Malay and Indonesian, are nearer than this.
_BEHIND = 5.0


def identify(text: str, declared: str | None, expected: Sequence[str] = ()) -> str | None:
    """The declared language unless the text clearly is another; else an expected one that it can
    be; else the likeliest. A language that the identifier does not know is taken on trust."""
    sample = text[:_SAMPLE]
    scores: dict[str | None, float] = {
        _tag(code): score for code, score in reversed(py3langid.rank(sample))
    }
    best = max(scores, key=scores.__getitem__)
    least = scores[best] - _BEHIND * sqrt(len(sample.encode()))

    def fits(language: str) -> bool:
        return scores.get(_tag(primary(language)), least) >= least

    if (
        declared
        and fits(declared)
        and any(related(declared, one) for one in expected or [declared])
    ):
        return declared
    known = [one for one in expected if _tag(primary(one)) in scores and fits(one)]
    unknown = [one for one in expected if _tag(primary(one)) not in scores]
    if known:
        return max(known, key=lambda one: scores[_tag(primary(one))])
    if declared and fits(declared):
        return declared
    return unknown[0] if len(unknown) == 1 else best


@cache
def _tag(code: str) -> str | None:
    return from_code({"nb": "no", "wuu": "zh"}.get(code, code))
