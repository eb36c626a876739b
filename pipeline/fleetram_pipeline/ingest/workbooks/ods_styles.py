"""An OpenDocument spreadsheet's styles, with each number style rewritten as a format code that means the same."""

from xml.etree.ElementTree import Element

OFFICE, STYLE, TABLE, TEXT, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text", "datastyle")
)
_CODES = {
    **{"year": "yyyy", "era": "g", "month": "mm", "day": "dd", "day-of-week": "ddd"},
    **{"quarter": "yyyy", "week-of-year": "yyyy", "hours": "h", "minutes": "mm", "seconds": "ss"},
    **{"scientific-number": "0E+0", "fraction": "?/?", "text-content": "@"},
}
_MOST_PLACES = 30


class OdsStyles:
    def __init__(self) -> None:
        self.hidden_sheets: set[str | None] = set()
        self._cells: dict[str | None, tuple[str | None, str | None]] = {}
        """Each cell style's number style and parent."""
        self._codes: dict[str | None, str] = {}
        self._cases: dict[str | None, list[tuple[str, str | None]]] = {}
        """The conditions under which a number style hands over to another."""
        self._found: dict[str | None, str | None] = {}

    def learn(self, style: Element) -> None:
        """Any other element is passed over."""
        name = style.get(f"{STYLE}name")
        if name is None:
            return
        if style.tag.startswith(_NUMBER):
            self._codes[name] = _code(style)
            self._cases[name] = [
                (case.get(f"{STYLE}condition", ""), case.get(f"{STYLE}apply-style-name"))
                for case in style.findall(f"{STYLE}map")
            ]
        elif style.get(f"{STYLE}family") == "table-cell":
            self._cells[name] = style.get(f"{STYLE}data-style-name"), style.get(f"{STYLE}parent-style-name")
        elif any(child.get(f"{TABLE}display") == "false" for child in style):
            self.hidden_sheets.add(name)

    def code(self, cell_style: str | None) -> str | None:
        """None if the style sets no number format."""
        if cell_style not in self._found:
            self._found[cell_style] = self._whole_code(self._number_style(cell_style))
        return self._found[cell_style]

    def _number_style(self, name: str | None) -> str | None:
        seen = set()
        while name in self._cells and name not in seen:
            seen.add(name)
            number_style, name = self._cells[name]
            if number_style:
                return number_style
        return None

    def _whole_code(self, name: str | None) -> str | None:
        if name not in self._codes:
            return None
        sections = [
            f"[{condition.removeprefix('value()').replace('!=', '<>')}]{self._codes.get(other, '')}"
            for condition, other in self._cases[name]
        ]
        return ";".join([*sections, self._codes[name]])


def _code(style: Element) -> str:
    if style.tag == f"{_NUMBER}percentage-style":
        return "0%"
    is_elapsed = style.get(f"{_NUMBER}truncate-on-overflow") == "false"
    return ("[h]" if is_elapsed else "") + "".join(map(_piece, style))


def _piece(element: Element) -> str:
    kind = element.tag.removeprefix(_NUMBER)
    if kind == "text":
        return _literal(element)
    if kind == "number":
        return _digits(element)
    return _CODES.get(kind, "") + (_decimals(element, "decimal-places") if kind == "seconds" else "")


def _digits(number: Element) -> str:
    """Text within the digits has its position counted leftwards from the point."""
    within = {_count(text, "position"): _literal(text) for text in number.findall(f"{_NUMBER}embedded-text")}
    zeros = _count(number, "min-integer-digits")
    width = max(1, zeros, *(position + 1 for position in within))
    places = [("0" if place < zeros else "#") + within.get(place, "") for place in reversed(range(width))]
    commas = {"1000": ",", "1000000": ",,", "1000000000": ",,,"}.get(number.get(f"{_NUMBER}display-factor", ""), "")
    least = "min-decimal-places" if f"{_NUMBER}min-decimal-places" in number.attrib else "decimal-places"
    return "".join(places) + _decimals(number, least) + commas


def _decimals(element: Element, name: str) -> str:
    count = _count(element, name)
    return "." + "0" * count if count else ""


def _count(element: Element, name: str) -> int:
    return min(int(element.get(f"{_NUMBER}{name}", 0)), _MOST_PLACES)


def _literal(element: Element) -> str:
    return "".join(f"\\{character}" for character in element.text or "")
