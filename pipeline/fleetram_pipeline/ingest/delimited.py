"""Split delimited text into cells.

polars is fast but merges or drops rows around a stray quote, so it is only ever given text that has been shown to be
strict RFC 4180. Other text has its quoting rewritten first.
"""

import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import polars as pl

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.encoding import Utf8Text
from fleetram_pipeline.ingest.grid import Grid, text_schema
from fleetram_pipeline.ingest.quoting import is_strict, requote, row_start
from fleetram_pipeline.messages.errors import FleetramError, PlacedError
from fleetram_schemas.message import Message

_SEPARATORS = (b",", b";", b"\t", b"|")
_SAMPLE_BYTES = 1 << 18
_LOOKAHEAD_BYTES = 1 << 18
"""More than the longest cell."""
_QUOTED = re.compile(rb'"[^"]*"?')
_DECLARED = re.compile(rb'"?sep=([ -~\t])"?[,;\t]*\r?\n', re.IGNORECASE)


def read_delimited(text: bytes, source: Utf8Text) -> Iterator[Grid]:
    """One grid for each batch of whole rows. `text` is what has been read from `source` so far."""
    sample = _plain_lines(text[:_SAMPLE_BYTES])
    if re.search(rb"[\x01-\x08\x0e-\x19]{2}", sample[:4096]):
        raise FleetramError(Message("it is not text; if it is encrypted or compressed, save it as plain CSV or XLSX"))
    declared = _DECLARED.match(sample)
    separator = declared[1] if declared else _find_separator(sample)
    lines = rows = 0
    try:
        for batch in _batches(text, source, separator):
            plain = _plain_lines(batch)
            if declared and not rows:
                # Excel hides this line, so it takes no row number.
                plain = plain[declared.end() :]
            grid = _read_batch(plain, separator, source.encoding)
            yield replace(grid, offset=rows)
            lines += _count_line_ends(plain) if b'"' in plain else grid.cells.height
            rows += grid.cells.height
    except PlacedError as error:
        raise error.after(lines, rows) from None


def _batches(text: bytes, source: Utf8Text, separator: bytes) -> Iterator[bytes]:
    while not source.done:
        end = row_start(text, separator, text.rfind(b"\n", 0, max(0, len(text) - _LOOKAHEAD_BYTES)) + 1)
        if end:
            yield text[:end]
        elif b"\r" not in text and b"\0" not in text:
            _refuse_endless_cell(text, separator)
        text = text[end:] + source.read()
    yield text


def _read_batch(text: bytes, separator: bytes, encoding: str) -> Grid:
    _refuse_endless_cell(text, separator)
    quoted = b'"' in text
    if quoted and not is_strict(text, separator):
        text = requote(text.replace(b"\r\n", b"\n"), separator)
    widths = _widths(text[:_SAMPLE_BYTES], separator)
    cells = _split(text, separator, max(widths, default=1))
    usual = next((width for width, _ in widths.most_common() if width > 1), 1)
    if quoted:
        _refuse_swallowed_rows(cells, separator.decode(), usual)
    return Grid(cells, encoding, separator=separator.decode(), cut_short=_ends_early(text, separator, usual))


def _plain_lines(text: bytes) -> bytes:
    """Without padding, and with every line ending in LF or CRLF."""
    if b"\0" in text:
        if hole := re.search(rb'[^\0\n]\0{64,}+[^,;\t|"\r\n\x1a]', text):
            line = text.count(b"\n", 0, hole.start()) + 1
            raise PlacedError(
                "line", line, Message(" has a stretch of zero bytes, so the file is damaged; copy it again")
            )
        text = text.replace(b"\0", b"")
    text = text.removesuffix(b"\x1a")
    if b"\r" in text and re.search(rb"\r(?!\n)", text):
        text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return text


def _refuse_endless_cell(text: bytes, separator: bytes) -> None:
    """Finds the worst before anything is copied. A character has at most four bytes."""
    longest = 4 * limits.CELL_CHARACTERS + 4
    for start in range(0, len(text) - longest, longest):
        if all(text.find(end, start, start + longest) < 0 for end in (b"\n", separator)):
            raise limits.long_cell(text.count(b"\n", 0, start) + 1)


def _find_separator(sample: bytes) -> bytes:
    lines = re.sub(rb'(?:^|(?<=[,;\t|\n]))"(?:[^"]|"")*+"', b"", sample).split(b"\n")[:200]

    def evidence(separator: bytes) -> tuple[int, int]:
        counts = [count for line in lines if (count := line.count(separator))]
        usual, agreeing = Counter(counts).most_common(1)[0] if counts else (0, 0)
        return len(counts) + agreeing, usual

    return max(_SEPARATORS, key=evidence)


def _widths(text: bytes, separator: bytes) -> Counter[int]:
    """How many rows have each number of cells."""
    return Counter(line.count(separator) + 1 for line in io.BytesIO(_QUOTED.sub(b"", text)))


def _count_line_ends(text: bytes) -> int:
    """Several times as quick as `bytes.count`. Each piece fits the processor's cache."""
    codes = np.frombuffer(text, np.uint8)
    pieces = (codes[start : start + _SAMPLE_BYTES] for start in range(0, len(codes), _SAMPLE_BYTES))
    return sum(int(np.count_nonzero(piece == ord("\n"))) for piece in pieces)


def _split(text: bytes, separator: bytes, likely_width: int) -> pl.DataFrame:
    rows = _count_line_ends(text) + 1
    first_line = text[: text.find(b"\n") + 1]

    def read(width: int) -> pl.DataFrame:
        # Cells that take no byte of the file still take memory: one wide line pads all the others.
        limits.check_shape(rows, width, min(limits.CELLS, len(text) + limits.SHEET_CELLS))
        # A first line of full width keeps polars from judging the table by a title, or skipping blank lines.
        is_full = width > 1 and first_line.count(b'"') % 2 == 0 and width in _widths(first_line, separator)
        ruled = text if is_full else separator.join([b"x"] * width) + b"\n" + text
        cells = pl.read_csv(ruled, has_header=False, separator=separator.decode(), schema=text_schema(width))
        return cells if is_full else cells.slice(1)

    try:
        return read(likely_width)
    except pl.exceptions.ComputeError:
        return read(max(_widths(text, separator)))


def _ends_early(text: bytes, separator: bytes, usual: int) -> bool:
    """Whether the last line has no end, and is the only one of the last few to lack cells."""
    if text.endswith(b"\n"):
        return False
    *before, last = text[-_SAMPLE_BYTES:].split(b"\n")[-6:]
    if last.count(b'"') % 2:
        return False
    widths = [_QUOTED.sub(b"", line).count(separator) + 1 for line in (*before, last) if line.count(b'"') % 2 == 0]
    return widths[-1] < usual and all(width >= usual or width == 1 for width in widths[:-1])


def _refuse_swallowed_rows(cells: pl.DataFrame, separator: str, width: int) -> None:
    """A stray opening quote and a later inch mark make valid CSV in which one cell holds several rows."""
    if width < 2:
        return
    for index, column in enumerate(cells.iter_columns()):
        spanning = column.str.contains("\n", literal=True)
        for row, cell in zip(spanning.arg_true(), column.filter(spanning), strict=True):
            first, *between, last = (line.count(separator) for line in cell.split("\n"))
            whole = index + first == width - 1 and all(count == width - 1 for count in between)
            if whole and (between or (width > 2 and index <= last < width)):
                raise PlacedError(
                    "row",
                    row + 1,
                    Message(
                        ", column {index} opens a quote that takes in the next {between} line(s), which look like rows "
                        "of their own; close or remove that quote",
                        index=index + 1,
                        between=len(between) + 1,
                    ),
                )
