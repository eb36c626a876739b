"""Read the HTML tables that many systems export under the name `.xls`."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.grid import Grid, cells_from_rows


@dataclass
class _Table:
    rows: list[list[str | None]] = field(default_factory=list)
    held: dict[int, tuple[int, str | None]] = field(default_factory=dict)
    """For a column that a cell from above spans: the last row that it covers, and its value."""
    text: list[str] | None = None
    spans: tuple[int, int] = (1, 1)
    in_row: bool = False

    def take_held(self) -> None:
        row = self.rows[-1]
        while self.held.get(len(row), (0, None))[0] >= len(self.rows):
            row.append(self.held[len(row)][1])

    def end_cell(self) -> None:
        if self.text is None:
            return
        value = "\n".join(" ".join(line.split()) for line in "".join(self.text).split("\0")).strip() or None
        self.text = None
        if not self.rows:
            self.rows.append([])
        row, (down, across) = self.rows[-1], self.spans
        limits.check_shape(len(self.rows), len(row) + across, limits.SHEET_CELLS)
        for _ in range(across):
            self.held[len(row)] = (len(self.rows) + down - 1, value)
            row.append(value)
        self.take_held()


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str | None]] = []
        self.cut_short = False
        self._open: list[_Table] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self._open.append(_Table())
        if not self._open:
            return
        table = self._open[-1]
        if tag in ("tr", "td", "th"):
            table.end_cell()
        if tag == "tr":
            table.rows.append([])
            table.in_row = True
            table.take_held()
        elif tag in ("td", "th"):
            down, across = ((dict(attrs).get(name) or "").strip()[:9] for name in ("rowspan", "colspan"))
            table.spans = (
                max(1, int(down)) if down.isdecimal() else 1,
                max(1, int(across)) if across.isdecimal() else 1,
            )
            table.text = []
        elif tag == "br" and table.text is not None:
            table.text.append("\0")

    def handle_data(self, data: str) -> None:
        if self._open and self._open[-1].text is not None and self.cdata_elem is None:
            self._open[-1].text.append(data)

    def handle_endtag(self, tag: str) -> None:
        if self._open and tag in ("td", "th", "tr", "table"):
            self._open[-1].end_cell()
            self._open[-1].in_row = tag in ("td", "th")
            if tag == "table":
                self.rows += self._open.pop().rows

    def close(self) -> None:
        super().close()
        self.cut_short = bool(self._open and self._open[-1].in_row)
        while self._open:
            self.handle_endtag("table")


def read_html(text: bytes, encoding: str) -> Grid:
    """`text` is UTF-8. The tables lie one below another, as Excel shows them."""
    parser = _Parser()
    parser.feed(text.decode())
    parser.close()
    return Grid(cells_from_rows(parser.rows), f"html, {encoding}", cut_short=parser.cut_short)
