"""The ways in which dictionaries differ over one word: `to run` and `run`, `colour` and `color`."""

import re

from lmfpub.text.languages import primary

# Before these, "to" is a preposition.
_NOT_VERBS = "a an and the this that my your his her its our their some no all me you him us them"
_INFINITIVE = re.compile(rf"(?:to|\(to\)) (?!(?:{'|'.join(_NOT_VERBS.split())}|one's)(?: |$))")

# Words that end in 的 by nature, not as adjectives: goal, target, as if, some, other, yes, taxi.
_NOT_ADJECTIVES = ("目的", "标的", "標的", "似的", "有的", "别的", "別的", "是的", "打的")

# Before "our", "re" and "ence", only certain stems alternate: four, acre and fence do not.
_OUR = (
    "arb|ard|arm|behavi|cand|clam|col|demean|endeav|fav|ferv|flav|harb|hon|hum|lab|neighb|od|parl"
    "|ranc|rig|rum|sav|savi|splend|succ|tum|val|vap|vig"
)
_RE = "calib|cent|fib|lit|lust|meag|met|mit|och|sab|scept|sepulch|somb|spect|theat"
_DOUBLED = "cancel|channel|counsel|dial|equal|fuel|jewel|label|level|marvel|model|quarrel|signal"
_IRREGULAR = {
    "aeroplane": "airplane", "ageing": "aging", "aluminium": "aluminum", "axe": "ax",
    "cheque": "check", "cosy": "cozy", "doughnut": "donut", "draught": "draft", "enrol": "enroll",
    "fulfil": "fulfill", "gaol": "jail", "grey": "gray", "jewellery": "jewelry",
    "judgement": "judgment", "kerb": "curb", "manoeuvre": "maneuver", "mould": "mold",
    "mouldy": "moldy", "moult": "molt", "moustache": "mustache", "plough": "plow",
    "practise": "practice", "programme": "program", "pyjamas": "pajamas", "sceptic": "skeptic",
    "sceptical": "skeptical", "scepticism": "skepticism", "skilful": "skillful",
    "smoulder": "smolder", "storey": "story", "sulphur": "sulfur", "tyre": "tire",
    "wilful": "willful", "woollen": "woolen",
}  # fmt: skip
_RULES = [
    (re.compile(british), american)
    for british, american in (
        (rf"({_OUR})our", r"\1or"),
        (rf"({_RE})re(?=s?$)", r"\1er"),
        (r"(?<=\w{3}[iy])s(?=(?:e[drs]?|ing|ations?|able)$)", "z"),
        (r"(def|off|lic|pret)ence", r"\1ense"),
        (r"(?<=\w{3}og)ue(?=s?$)", ""),
        (rf"({_DOUBLED}|travel)l(?=(?:ed|ers?|ing|ors?|ous)$)", r"\1"),
        (r"(?:(?<=h)|(?<=k)|(?<=an))ae(?=m|sth)|(?<=p)ae(?=d)|ae(?=ol|col|val)", "e"),
        (r"oe(?=str|soph|dem)|(?<=f)oe(?=t)|(?<=rrh)oe", "e"),
    )
]
# Most words match no rule, and this finds that out quickly.
_MAYBE_BRITISH = re.compile(r"our|res?$|[iy]s[eia]|ence|ogue|ll[eio]|[ao]e")


def bare(word: str, language: str) -> str:
    """The word without the English infinitive marker "to" or the Chinese adjective marker 的."""
    if word.endswith("的") and primary(language) in ("zh", "cmn"):
        return word if len(word) == 1 or word.endswith(_NOT_ADJECTIVES) else word[:-1]
    if word.startswith(("to ", "(to) ")) and primary(language) == "en":
        return word[marker.end() :] if (marker := _INFINITIVE.match(word)) else word
    return word


def standard_forms(words: list[str], language: str) -> list[str]:
    """Keys under which a word's variants meet: bare, and in English spelled the American way.

    A key need not be a word: `surprise` gives `surprize`.
    """
    words = [bare(word, language) for word in words]
    if primary(language) != "en":
        return words
    tokens = set(" ".join(words).split())
    american = {token: new for token in tokens if (new := _american(token)) != token}
    return [
        word
        if american.keys().isdisjoint(parts := word.split())
        else " ".join([american.get(part, part) for part in parts])
        for word in words
    ]


def loose_forms(words: list[str], language: str) -> list[str]:
    """Standard forms that also make one word of `Steering-wheel` and `steering wheel`."""
    keys = standard_forms([word.casefold() for word in words], language)
    # A hyphen at either end marks an affix, which is not the word.
    return re.sub(r" |(?<=.)[-‐–'’](?=.)", "", "\n".join(keys)).split("\n") if words else []


def _american(token: str) -> str:
    if token in _IRREGULAR:
        return _IRREGULAR[token]
    if _MAYBE_BRITISH.search(token):
        for british, american in _RULES:
            token = british.sub(american, token)
    return token
