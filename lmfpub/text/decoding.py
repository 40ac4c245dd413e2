"""Finds the encoding of text, and refuses to guess where two readings are equally good.

General detectors are trained on prose in one language, and misjudge a two-language word list with
a few accented letters. We usually know the languages, so we ask which code page spells them.
"""

import codecs
import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from lmfpub.errors import InputError
from lmfpub.text.languages import primary, usual_script

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}

# For each script: how its letters' Unicode names begin, and its code pages, likeliest first.
_SCRIPTS = {
    "Latn": ("LATIN", "cp1252 cp1250 cp1254 cp1257 iso8859-2 iso8859-15 iso8859-3 mac-roman cp850"),
    "Cyrl": ("CYRILLIC", "cp1251 koi8-r koi8-u cp866 iso8859-5 mac-cyrillic"),
    "Grek": ("GREEK", "cp1253 iso8859-7"),
    "Hebr": ("HEBREW", "cp1255"),
    "Arab": ("ARABIC", "cp1256 iso8859-6"),
    "Thai": ("THAI", "cp874"),
    "Jpan": ("CJK HIRAGANA KATAKANA IDEOGRAPHIC", "cp932 euc-jp"),
    "Hans": ("CJK", "gb18030"),
    "Hant": ("CJK", "cp950"),
    "Kore": ("HANGUL", "cp949"),
}

# The letters beyond ASCII that each language writes, loanwords aside.
_RUSSIAN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
_LETTERS = {
    "af": "áéèêëíîïóôöúû", "ca": "àçéèíïóòúü", "cs": "áčďéěíňóřšťúůýž", "cy": "âêîïôûŵŷá",
    "da": "åæéø", "de": "äöüß", "en": "", "eo": "ĉĝĥĵŝŭ", "es": "áéíñóúü", "et": "äöõüšž",
    "eu": "ñ", "fi": "äöåšž", "fr": "àâæçéèêëîïôœùûüÿ", "ga": "áéíóú", "gd": "àèìòùáéó",
    "gl": "áéíñóúü", "hr": "čćđšž", "hu": "áéíóöőúüű", "id": "", "is": "áðéíóúýþæö",
    "it": "àéèìóòù", "la": "", "lt": "ąčęėįšųūž", "lv": "āčēģīķļņšūž", "ms": "",
    "mt": "àċèġħìòùż", "nb": "åæéø", "nl": "áéèëíïóöúü", "nn": "åæéòø", "no": "åæéø",
    "pl": "ąćęłńóśźż", "pt": "áàâãçéêíóôõúü", "ro": "ăâîşţșț", "sk": "áäčďéíĺľňóôŕšťúýž",
    "sl": "čšž", "sq": "çë", "sv": "åäéö", "sw": "", "tr": "âçğıi̇îöşûü",
    "be": _RUSSIAN + "іў", "bg": _RUSSIAN, "ru": _RUSSIAN, "uk": _RUSSIAN + "ґєії",
}  # fmt: skip

_MAY_TOUCH_A_WORD = set("’‘“”„‚«»–—…·¿¡\u00a0\u00ad、。・（）「」～〜，；：！？")
_SAMPLE_WORDS = 2000


def checked(encoding: str) -> str:
    """The codec for an encoding that a user or a file named."""
    try:
        b"a".decode(encoding, "ignore")
    except (LookupError, ValueError):
        raise InputError(
            f"There is no encoding {encoding!r}. Common ones are utf-8, utf-16 and cp1252."
        ) from None
    name = codecs.lookup(encoding).name
    return "utf-8-sig" if name == "utf-8" else name


def marked_encoding(start: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one."""
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[0::2].count(0), start[1::2].count(0)
    # Every line feed, tab and space has a zero byte, always on the same side.
    if max(even, odd) > max(len(start) // 50, 4 * min(even, odd), 1):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def is_mostly_utf8(sample: bytes) -> bool:
    """Whether the bytes are UTF-8, a little damage aside. Other encodings are so only by chance."""
    text = sample.decode("utf-8", "surrogateescape")
    damaged = len(re.findall("[\udc80-\udcff]", text))
    return damaged <= len(re.findall("[^\x00-\x7f\udc80-\udcff]", text)) // 2


def legacy_encoding(sample: bytes, languages: Sequence[str], file_name: str) -> str:
    """The code page in which the sample's lines best spell these languages."""
    scripts = [usual_script(language) or "" for language in languages] or list(_SCRIPTS)
    readings: dict[str, str] = {}
    for encoding in code_pages(languages):
        try:
            readings.setdefault(sample.decode(encoding), encoding)
        except UnicodeError:
            continue
    words = {encoding: _non_ascii_words(text) for text, encoding in readings.items()}
    oddities = {
        encoding: sum(_oddness(word, tuple(languages), tuple(scripts)) for word in found)
        for encoding, found in words.items()
    }
    # Without the languages' alphabets, a narrow lead proves nothing.
    margin = 0 if languages else 1
    best = [page for page in oddities if oddities[page] <= min(oddities.values()) + margin]
    if len(best) > 1 and best[0] == "cp1252" and _all_western(languages):
        return "cp1252"
    if len(best) == 1:
        return best[0]
    raise InputError(_ambiguity(file_name, {page: words[page] for page in best[:3]}))


def code_pages(languages: Sequence[str]) -> list[str]:
    """Those that can write these languages, likeliest first; with no languages, all."""
    scripts = [usual_script(language) or "" for language in languages] or list(_SCRIPTS)
    pages = " ".join(_SCRIPTS.get(script, ("", ""))[1] for script in [*scripts, "Latn"]).split()
    return list(dict.fromkeys(pages))


def oddness(text: str, languages: Sequence[str]) -> float:
    """How unlike these languages, or any, a text is, for each of its characters beyond ASCII."""
    words = _non_ascii_words(text)
    scripts = [usual_script(language) or "" for language in languages] or list(_SCRIPTS)
    odd = sum(_oddness(word, tuple(languages), (*scripts, "Latn")) for word in words)
    # A run of Chinese characters is many words, but a long word of letters is only one.
    sizes = ((sum(not sign.isascii() for sign in word), max(word)) for word in words)
    return odd / max(sum(size if last >= "\u3000" else min(size, 3) for size, last in sizes), 1)


def script_share(letters: str, language: str) -> float:
    """The share of the letters that belong to the language's usual script; 0 if that is unknown."""
    own = _SCRIPTS.get(usual_script(language) or "", ("", ""))[0].split()
    return sum(_script(letter) in own for letter in letters) / len(letters)


def script_fit(text: str, language: str) -> float:
    """Like `script_share`, for any text; 1 if the script is unknown. It knows both of Chinese."""
    letters, script = "".join(filter(str.isalpha, text))[:2000], usual_script(language)
    if script not in _SCRIPTS or not letters:
        return float(bool(letters))
    own = {"Hans": "gb2312", "Hant": "big5"}.get(script)
    foreign = letters.encode(own, "replace").count(b"?") / len(letters) if own else 0
    return script_share(letters, language) * (1 - foreign / 2)


def _all_western(languages: Sequence[str]) -> bool:
    """Whether all the languages fit the Western code page, so a tie is over a loanword."""
    letters = [_LETTERS.get(primary(language), "\ufffd") for language in languages]
    return bool(letters) and b"?" not in "".join(letters).encode("cp1252", "replace")


def _ambiguity(file_name: str, readings: dict[str, list[str]]) -> str:
    differing = (row for row in zip(*readings.values(), strict=False) if len(set(row)) > 1)
    shown = zip(readings, next(differing, ()), strict=False)
    options = ", ".join(f"{word!r} in {encoding}" for encoding, word in shown)
    return (
        f"{file_name} is not UTF-8, and its encoding cannot be told"
        f"{f': one word reads {options}' if options else ''}. "
        "Name the right one with --encoding, or save the file as UTF-8."
    )


def _non_ascii_words(text: str) -> list[str]:
    words = re.findall(r"[A-Za-z\x80-\U0010ffff]+", text)
    return [word for word in words if not word.isascii()][:_SAMPLE_WORDS]


def _oddness(word: str, languages: tuple[str, ...], scripts: tuple[str, ...]) -> float:
    """How unlike a word of these languages this is; 0 if nothing speaks against it."""
    foreign = sum(_foreignness(c, languages, scripts) for c in word if not c.isascii())
    inner_capitals = sum(a.islower() and b.isupper() for a, b in pairwise(word))
    inner_marks = sum(c in _MAY_TOUCH_A_WORD and c not in "’·" for c in word[1:-1])
    alphabets = {_script(c) for c in word if c.isalpha()}
    mixed = "LATIN" in alphabets and len(alphabets) > 1
    # Another script read as Latin gives words of accented letters only.
    all_accents = alphabets == {"LATIN"} and len(word) > 2 and not re.search("[A-Za-z]", word)
    shouting = sum(c.isupper() for c in word[1:] if not c.isascii()) / len(word)
    return foreign + 2 * (inner_capitals + mixed + all_accents) + inner_marks / 2 + shouting


@cache
def _foreignness(character: str, languages: tuple[str, ...], scripts: tuple[str, ...]) -> float:
    if character in _MAY_TOUCH_A_WORD:
        return 0.25
    if unicodedata.category(character)[0] not in "LM":
        return 2
    script = _script(character)
    if not any(script in _SCRIPTS.get(name, ("", ""))[0].split() for name in scripts):
        return 2
    alphabets = [
        _LETTERS.get(primary(language))
        for language in languages
        if script in _SCRIPTS.get(usual_script(language) or "", ("", ""))[0].split()
    ]
    # A language whose letters are not listed may write any of its script.
    return float(
        bool(alphabets)
        and all(known is not None and character.lower() not in known for known in alphabets)
    )


def _script(character: str) -> str:
    return re.split("[ -]", unicodedata.name(character, ""))[0]
