"""Which code page a text that is not Unicode was most likely saved in."""

import itertools
import re
import unicodedata

import charset_normalizer

WESTERN = "cp1252"
MAC = "mac_roman"
# charset-normalizer rates a decoding's "chaos" from 0 to 1. Ratings this close count as a tie.
_SAME_CHAOS = 0.05
_LATIN = [WESTERN, "cp1250", "cp1254", "cp1257"]
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "cp936", "cp949", "cp950"]
# So many different words show a file's spelling, and more only take longer.
_MOST_WORDS = 2000
# Spellings that Latin scripts hardly have, as patterns over a word's `_shape`.
_ODD_SPELLINGS = [
    r"\ufffd",  # a byte that the code page does not use
    r"[aáck][ÁK]|[ák][AC]",  # a capital within a word: MontrŽal, OíBrien
    r"(?<![AÁCK])[AÁCK][ÁK][AC]?[aáck]",  # capitals, then small letters: ZŸrich, OÕBrien
    r"(?<=[aáckAÁCK])\*|\*(?=[aáckAÁCK])",  # a symbol in a word: M‡laga
    r"[aáckAÁCK][“”„‘«»][aáck]",  # a quotation mark within a word: N”mes
    r"[aáckAÁCK][¿¡]",  # an opening mark after a letter: Troms¿
    r"(?<![aáck]{3})(?<=[aáckAÁCK])[–—][aáck]",  # a dash that cuts off no word: Gij—n
    r"[aáck]{3}[–—][aáck]{1,3}(?![aáck])",  # the same near the end: Espa–a
    r"^[cC]kc|cck$",  # an accented consonant far from a vowel: Kšln, Malmš
]
_ODD_SHAPE = re.compile("|".join(_ODD_SPELLINGS))
# An apostrophe after a consonant that shortens no word (Garc’a), and an ñ beside a consonant.
_ODD_LETTERS = re.compile(
    r"(?<=\w[b-df-hj-np-tv-z])’(?!(?:s|t|d|ll|re|ve)\b)[a-z]"
    r"|[b-df-hj-np-tv-z]ñ|ñ[b-df-hj-np-tv-z]"
)
# Signs that do stand beside letters, as in n°, m², l·l and ¿qué.
_PUNCTUATION = "–—‘’“”„«»…°ºª²³´·¿¡®™€\xa0\xad\ufffd"


def likeliest(data: bytes) -> str:
    """Accents stand singly among plain letters, while other scripts fill whole words.

    charset-normalizer needs more text than a few names to tell Mac Roman from Windows' pages,
    so among Latin ones its choice gives way to any that spells the words less oddly.
    """
    runs = re.findall(rb"[\x80-\xff]+", data)
    within_words = re.findall(rb"[a-z]{2}[\x80-\xff]{1,3}(?![\x80-\xff])", data)
    words = [word for word in re.split(rb"[\s,;]", data) if not word.isascii()]
    if sum(map(len, runs)) >= 2 * len(runs) and 2 * len(within_words) <= len(runs):
        return _detected(words, _OTHER_SCRIPTS)
    detected = _detected(words, _LATIN)
    # Only Macs end a line with a bare carriage return. The first of equally good pages wins.
    if b"\r" in data and b"\n" not in data:
        pages = [MAC, detected, *_LATIN]
    else:
        pages = [detected, WESTERN, MAC, *_LATIN]
    sample = list(itertools.islice(dict.fromkeys(words), _MOST_WORDS))
    return min(pages, key=lambda page: sum(_is_odd(w.decode(page, "replace")) for w in sample))


def _detected(words: list[bytes], pages: list[str]) -> str:
    """A few accented names fit several code pages equally well, and the Western one wins a tie."""
    matches = charset_normalizer.from_bytes(b" ".join(words), cp_isolation=pages)
    best = matches.best()
    if best is None or any(
        WESTERN in m.could_be_from_charset and m.chaos <= best.chaos + _SAME_CHAOS for m in matches
    ):
        return WESTERN
    return best.encoding


def _is_odd(word: str) -> bool:
    word = word[:100]
    return bool(_ODD_SHAPE.search("".join(map(_shape, word))) or _ODD_LETTERS.search(word))


def _shape(character: str) -> str:
    """a is a plain vowel, á an accented one, c a plain consonant, k an accented one, * a symbol.

    A capital gives a capital, and punctuation stays.
    """
    if character in _PUNCTUATION or (character.isascii() and not character.isalpha()):
        return " " if character == "*" else character
    if not character.isalpha() or character in "ƒˆˇµπΩﬁﬂ":
        return "*"
    is_vowel = unicodedata.normalize("NFD", character)[0].lower() in "aeiouyæøœı"
    plain, accented = "aá" if is_vowel else "ck"
    shape = plain if character.isascii() else accented
    return shape.upper() if character.isupper() else shape
