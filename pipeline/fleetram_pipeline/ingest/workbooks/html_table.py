"""Read the HTML tables that many systems export under the name `.xls`."""

from dataclasses import dataclass, field, replace
from html.parser import HTMLParser

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.grid import EPOCH_1900, EPOCH_1904, Grid
from fleetram_pipeline.ingest.workbooks.html_styles import Attributes, HtmlStyles
from fleetram_pipeline.ingest.workbooks.sheet import Sheet

_Cell = tuple[str | float | None, str]
"""A value and its number format. None for a formula that has no result."""


@dataclass
class _Table:
    styles: HtmlStyles
    rows: list[list[_Cell]] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)
    held: dict[int, tuple[int, _Cell]] = field(default_factory=dict)
    """For a column that a cell from above spans: the last row that it covers, and its value."""
    text: list[str] | None = None
    attributes: Attributes = field(default_factory=dict)
    in_row: bool = False

    def start_row(self, attributes: Attributes) -> None:
        if attributes and self.styles.hides(attributes):
            self.hidden_rows.append(len(self.rows))
        self.rows.append([])
        self.in_row = True
        self._take_held()

    def end_cell(self) -> None:
        if self.text is None:
            return
        shown = "\n".join(" ".join(line.split()) for line in "".join(self.text).split("\0")).strip()
        cell: _Cell = self.styles.value(shown, self.attributes) if self.attributes else (shown, "")
        if cell[0] == "" and "x:fmla" in self.attributes and "x:str" not in self.attributes:
            cell = None, ""
        self.text = None
        if not self.rows:
            self.rows.append([])
        row, down, across = self.rows[-1], self._span("rowspan"), self._span("colspan")
        limits.check_shape(len(self.rows), len(row) + across, limits.SHEET_CELLS)
        for _ in range(across):
            self.held[len(row)] = (len(self.rows) + down - 1, cell)
            row.append(cell)
        self._take_held()

    def _span(self, name: str) -> int:
        count = (self.attributes.get(name) or "").strip()[:9]
        return max(1, int(count)) if count.isdecimal() else 1

    def _take_held(self) -> None:
        row = self.rows[-1]
        while self.held.get(len(row), (0, None))[0] >= len(self.rows):
            row.append(self.held[len(row)][1])
        limits.check_shape(len(self.rows), len(row), limits.SHEET_CELLS)


class _Parser(HTMLParser):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__()
        self.cut_short = self.has_numbers = False
        self._sheet, self._height = sheet, 0
        self._styles = HtmlStyles()
        self._open: list[_Table] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self._open.append(_Table(self._styles))
        if not self._open:
            return
        table = self._open[-1]
        if tag in ("tr", "td", "th"):
            table.end_cell()
        if tag == "tr":
            table.start_row(dict(attrs))
        elif tag in ("td", "th"):
            table.text, table.attributes = [], dict(attrs)
        elif tag == "br" and table.text is not None:
            table.text.append("\0")

    def handle_data(self, data: str) -> None:
        if self.cdata_elem == "style":
            self._styles.learn(data)
        elif self._open and self._open[-1].text is not None and self.cdata_elem is None:
            self._open[-1].text.append(data)

    def handle_endtag(self, tag: str) -> None:
        if self._open and tag in ("td", "th", "tr", "table"):
            self._open[-1].end_cell()
            self._open[-1].in_row = tag in ("td", "th")
            if tag == "table":
                self._place(self._open.pop())

    def close(self) -> None:
        super().close()
        self.cut_short = bool(self._open and self._open[-1].in_row)
        while self._open:
            self.handle_endtag("table")

    def _place(self, table: _Table) -> None:
        self._sheet.hidden_rows.update(self._height + row for row in table.hidden_rows)
        for row, cells in enumerate(table.rows, self._height):
            self._sheet.reach(row + 1, len(cells))
            for column, (value, code) in enumerate(cells):
                if value is None:
                    self._sheet.put_result(row, column, None)
                else:
                    self._sheet.put(row, column, value, code)
                    self.has_numbers |= isinstance(value, float)
        self._height += len(table.rows)


def read_html(text: bytes, encoding: str) -> Grid:
    """`text` is UTF-8. The tables lie one below another, as Excel shows them."""
    sheet = Sheet(None, EPOCH_1904 if b"<x:Date1904" in text else EPOCH_1900)
    parser = _Parser(sheet)
    parser.feed(text.decode())
    parser.close()
    return replace(sheet.grid(f"html, {encoding}"), cut_short=parser.cut_short, typed=parser.has_numbers)
