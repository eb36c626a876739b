"""What Excel takes from the styles and attributes of an HTML cell: its exact value and its number format."""

import math
import re
from collections.abc import Mapping

from fleetram_pipeline.ingest.workbooks.inferred_formats import infer_format
from fleetram_pipeline.ingest.workbooks.number_formats import CLOCK, DAY, INSTANT, parse_format

Attributes = Mapping[str, str | None]

_FORMAT = re.compile(r"""(?is)mso-number-format\s*:\s*(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|((?:\\.|[^;\\])*))""")
_NAMED = {
    **dict.fromkeys(("short date", "medium date", "long date"), DAY),
    **dict.fromkeys(("short time", "medium time", "long time"), CLOCK),
    **dict.fromkeys(("fixed", "standard", "percent", "scientific", "currency", "euro currency"), ""),
    **dict.fromkeys(("general number", "yes/no", "true/false", "on/off"), ""),
    "general date": INSTANT,
}
_SAME_LETTERS = (0x04, 0x09, 0x11, 0x12)
"""Chinese, English, Japanese and Korean write a format's code alike. German, for one, has `TT.MM.JJJJ`."""
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+)?")


class HtmlStyles:
    def __init__(self) -> None:
        self._classes: dict[str, str] = {}

    def learn(self, css: str) -> None:
        for rule in css.split("}"):
            selectors, _, declarations = rule.rpartition("{")
            for name in re.findall(r"\.([\w-]+)\s*(?:,|$)", selectors):
                self._classes[name] = f"{declarations};{self._classes.get(name, '')}"

    def hides(self, attributes: Attributes) -> bool:
        return "hidden" in attributes or bool(re.search(r"(?i)display\s*:\s*none", self._of(attributes)))

    def value(self, shown: str, attributes: Attributes) -> tuple[str | float, str]:
        """A cell's value and number format. Excel writes the exact number as `x:num`, and LibreOffice as `sdval`."""
        code = self._code(attributes)
        has_format = code is not None and not parse_format(code).is_bare
        number = _number(attributes.get("x:num") or attributes.get("sdval"))
        if number is None and has_format and _PLAIN_NUMBER.fullmatch(shown):
            number = float(shown)
        if number is None or (shown.isdecimal() and len(shown) > 15):
            return shown, ""
        code = code if has_format else infer_format(number, shown)
        return (shown, "") if code is None else (number, code)

    def _code(self, attributes: Attributes) -> str | None:
        found = _FORMAT.search(self._of(attributes))
        if found is None:
            return _libreoffice_code(attributes.get("sdnum") or "")
        escaped = (found[1] or found[2] or found[3] or "").strip()
        code = re.sub(r"\\([0-9A-Fa-f]{4})|\\(.)", lambda mark: mark[2] or chr(int(mark[1], 16)), escaped)
        return _NAMED.get(code.lower(), code)

    def _of(self, attributes: Attributes) -> str:
        """Its declarations, the strongest first."""
        classes = (self._classes.get(name, "") for name in (attributes.get("class") or "").split())
        return ";".join((attributes.get("style") or "", *classes))


def _libreoffice_code(stated: str) -> str | None:
    """As in `1042;0;[HH]:MM`: the document's locale, the format's if it has its own, and the code."""
    found = re.fullmatch(r"(\d{1,5});(\d{1,5});(.+)", stated)
    if found is None:
        return None
    language = (int(found[2]) or int(found[1])) & 0x3FF
    return found[3] if language in _SAME_LETTERS else None


def _number(text: str | None) -> float | None:
    try:
        number = float(text or "nan")
    except ValueError:
        return None
    return number if math.isfinite(number) else None
