"""Parse a number format's code, as ECMA-376 Part 1 defines it in 18.8.30 and 18.8.31."""

import math
import operator
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property, lru_cache

DAY_SECONDS = 86_400
DAY, INSTANT, CLOCK, ELAPSED = "yyyy-mm-dd", "yyyy-mm-dd h:mm", "h:mm", "[h]:mm"
# A built-in format's code differs by locale, but only its kind matters here. Those from 71 on are Thai.
_BUILT_IN = {
    **dict.fromkeys((14, 15, 16, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 81), DAY),
    **dict.fromkeys((17, 74), "mmm-yy"),
    **dict.fromkeys((18, 19, 20, 21, 32, 33, 75, 76), CLOCK),
    **dict.fromkeys((45, 78), "mm:ss"),
    **dict.fromkeys((22, 77), INSTANT),
    # Dates in Korea and Japan, and times of day in China or Taiwan. The value tells which.
    **dict.fromkeys((34, 35, 52, 53, 55, 56), INSTANT),
    **dict.fromkeys((46, 79), ELAPSED),
    **dict.fromkeys((47, 80), "mm:ss.0"),
}
_TOKEN = re.compile(r'(?is)"[^"]*"?|[\\_*].|\[[^\[\]]*\]|general|g/표준|g/標準|g/通用格式|am/pm|a/p|e[-+]|.')
_GENERAL = ("general", "g/표준", "g/標準", "g/通用格式", "@")
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*([-+]?\d*\.?\d+(?:[eE][-+]?\d+)?)\s*\]")
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_PLACES = ("0", "#", "?")
_FRACTION = re.compile(r"[0#?] */ *(?:[1-9][0-9]*|#+)")
_ORNAMENT = re.compile(r"[-+−△▲▼()\s$¢£¥₩€￦￥\\]*")
"""Signs, currencies and padding, which say nothing that the number does not."""


class Shows(Enum):
    NUMBER = auto()
    MONTH = auto()
    DAY = auto()
    CLOCK = auto()
    """A time of day, with or without a date."""
    ELAPSED = auto()


@dataclass(frozen=True)
class FormatSection:
    """One of a code's parts between semicolons. The defaults show a bare number."""

    shows: Shows = Shows.NUMBER
    condition: tuple[str, float] | None = None
    before: str = ""
    after: str = ""
    places: tuple[tuple[str, str], ...] = ()
    """The places before the point, such as `0` or `#`, each with the text that follows it."""
    decimals: int = 0
    """How many are always shown, of a number or of a time's seconds."""
    scale: int = 1
    """Each comma after the digits divides the number by 1,000."""
    turns_at: float = math.inf
    """The seconds after which a clock starts again from 0: `h:mm` shows 30:30 as 6:30."""

    @cached_property
    def is_split(self) -> bool:
        """Whether text stands between its digits, as in `0000-00-000-0000`."""
        return any(text for _, text in self.places)

    @cached_property
    def is_bare(self) -> bool:
        is_padded = any(place == "0" for place, _ in self.places[:-1])
        is_adorned = self.before or self.after or self.is_split or is_padded
        return self.shows is Shows.NUMBER and self.scale == 1 and not is_adorned


@dataclass(frozen=True)
class NumberFormat:
    numbers: tuple[FormatSection, ...]
    text: FormatSection

    @property
    def is_bare(self) -> bool:
        return all(section.is_bare for section in (*self.numbers, self.text))

    def section_for(self, number: float) -> FormatSection:
        for section in self.numbers:
            if section.condition is None or _COMPARE[section.condition[0]](number, section.condition[1]):
                return section
        return FormatSection()


def code_of(format_id: int, own_codes: Mapping[int, str | None]) -> str:
    """A workbook may define any id anew. The built-in formats that are not listed show a bare number."""
    return own_codes.get(format_id) or _BUILT_IN.get(format_id, "")


@lru_cache(maxsize=4096)
def parse_format(code: str) -> NumberFormat:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    text = _section(parts.pop()) if "@" in parts[-1] else FormatSection()
    numbers = [_section(tokens) for tokens in parts[:3]] or [text]
    # Unless they state conditions, the sections are for positive numbers, negative ones and zero.
    implied = {2: [(">=", 0.0)], 3: [(">", 0.0), ("<", 0.0)]}.get(len(numbers), [])
    for index, condition in enumerate(implied):
        numbers[index] = replace(numbers[index], condition=numbers[index].condition or condition)
    return NumberFormat(tuple(numbers), text)


def _section(tokens: list[str]) -> FormatSection:
    condition = next(((found[1], float(found[2])) for token in tokens if (found := _CONDITION.fullmatch(token))), None)
    return replace(_time_section(tokens) or _number_section(tokens), condition=condition)


def _time_section(tokens: list[str]) -> FormatSection | None:
    lower = [token.lower() for token in tokens]
    is_elapsed = any(re.fullmatch(r"\[(h+|m+|s+)\]", token) for token in lower)
    letters = "".join(token for token in lower if len(token) == 1)
    fraction = re.search(r"[.,](0+)", letters) if is_elapsed or "s" in letters.partition("0")[0] else None
    decimals = len(fraction[1]) if fraction else 0
    if is_elapsed:
        return FormatSection(Shows.ELAPSED, decimals=decimals)
    # Some programs leave a unit unquoted, as in `0.0 h`.
    if sum(token in _PLACES or token in _GENERAL for token in lower) > decimals:
        return None
    if not re.search("[hs]", letters):
        if "m" in letters and re.search("[ye]", letters) and not re.search("[da]", letters):
            return FormatSection(Shows.MONTH)
        return FormatSection(Shows.DAY) if re.search("[ymdebg]|aaa", letters) else None
    return FormatSection(Shows.CLOCK, decimals=decimals, turns_at=_turns_at(letters))


def _turns_at(letters: str) -> int:
    """Beside a year or a month, a day is a date. Alone it is a count, as in `d"일" h"시간"`, up to January's end."""
    has_date = re.search("[yebg]|m.*h", letters)
    if "d" in letters and not has_date:
        return 32 * DAY_SECONDS
    if "h" in letters:
        return DAY_SECONDS
    return 3600 if "m" in letters else 60


def _number_section(tokens: list[str]) -> FormatSection:
    digits = [index for index, token in enumerate(tokens) if token in _PLACES or token.lower() in _GENERAL]
    # A dash for zero is still 0, and 85% is 0.85.
    if not digits or "%" in tokens:
        return FormatSection()
    first, end = digits[0], digits[-1] + 1
    if first and tokens[first - 1] == ".":
        first -= 1
    # Each token as one character. A fraction's denominator may be fixed, as in `# ?/16`.
    outline = "".join(token if len(token) == 1 else " " for token in tokens)
    fraction = _FRACTION.search(outline) if outline.count("/") == 1 else None
    end, commas = max(end, fraction.end() if fraction else 0), 0
    while tokens[end : end + 1] in ([","], ["."]):
        commas += tokens[end] == ","
        end += 1
    before, body, after = _affix(tokens[:first]), tokens[first:end], _affix(tokens[end:])
    is_fraction = fraction or ("/" in body and "?" in body)
    if is_fraction or any(token.lower() in ("e+", "e-") for token in body):
        return FormatSection(before=before, after=after.lstrip("/0123456789"))
    point = body.index(".") if "." in body else len(body)
    decimals = body[point:].count("0")
    return FormatSection(
        before=before, after=after, places=_places(body[:point]), decimals=decimals, scale=1000**commas
    )


def _places(tokens: list[str]) -> tuple[tuple[str, str], ...]:
    places: list[tuple[str, str]] = []
    for token in tokens:
        if token in _PLACES:
            places.append((token, ""))
        elif places and token != ",":
            places[-1] = places[-1][0], places[-1][1] + _literal(token)
    # Thousands may be set apart by hand, as in `#\ ##0`.
    is_grouped = all(not text.strip(" ,'\u00a0\u202f") for _, text in places) and places[:1] != [("0", "")]
    return tuple((place, "") for place, _ in places) if is_grouped else tuple(places)


def _affix(tokens: list[str]) -> str:
    text = "".join(map(_literal, tokens))
    return "" if _ORNAMENT.fullmatch(text) else text


def _literal(token: str) -> str:
    """The text that a token shows. Colours, locales and padding show none."""
    if len(token) > 1 and token[0] in "[_*":
        return ""
    return token[1:] if token[0] == "\\" else token.strip('"')
