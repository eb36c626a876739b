"""Work out a number's format from the text that is shown for it: ODS and HTML store both."""

import re

_ONE_NUMBER = re.compile(r"([^0-9]*?)([0-9]+(?:[.,'\s][0-9]+)*)([^0-9]*)")
_SCIENTIFIC = re.compile(r"[0-9][eE][-+]?[0-9]")


def infer_format(number: float, shown: str) -> str | None:
    """A code that shows `number` much like that. None if the text is no form of the number, such as a date."""
    digits = re.sub("[^0-9]", "", shown)
    if not digits or len(digits) > 30 or _SCIENTIFIC.search(shown):
        return ""
    if parts := _ONE_NUMBER.fullmatch(shown):
        before, figure, after = parts.groups()
        groups = re.findall("[0-9]+", figure)
        if "%" in after and _rounds_to(number * 100, groups):
            return ""
        for commas in range(4):
            if _rounds_to(number / 1000**commas, groups):
                zeros = len(groups[0]) if figure.startswith("0") else 1
                return f"{_quoted(before)}{'0' * zeros}{',' * commas}{_quoted(after)}"
    if int(digits) == abs(number):
        return "".join("0" if "0" <= character <= "9" else _quoted(character) for character in shown)
    # A fraction, or digits in the text around the number.
    return None


def _rounds_to(number: float, groups: list[str]) -> bool:
    """The last group of digits may be thousands or decimals."""
    figure = int("".join(groups))
    shifts = (0, len(groups[-1])) if len(groups) > 1 else (0,)
    return any(abs(abs(number) * 10**shift - figure) <= 0.500001 + figure * 1e-14 for shift in shifts)


def _quoted(text: str) -> str:
    return "".join(f"\\{character}" for character in text)
