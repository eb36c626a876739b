"""Split delimited text into cells.

polars is fast but merges or drops rows around a stray quote, so it is only ever given text that has been shown to be
strict RFC 4180. Other text has its quoting rewritten first.
"""

import re
from collections import Counter

import polars as pl

from pipeline.errors import FleetramError
from pipeline.ingest import limits
from pipeline.ingest.grid import Grid, text_schema

_SEPARATORS = (b",", b";", b"\t", b"|")
_SAMPLE_BYTES = 1 << 18
_QUOTED = re.compile(rb'"[^"]*"')


def read_delimited(text: bytes, encoding: str) -> Grid:
    """`text` is UTF-8."""
    if b"\0" in text:
        text = text.replace(b"\0", b"")
    text = text.removesuffix(b"\x1a")
    if re.search(rb"[\x01-\x08\x0e-\x19]{2}", text[:4096]):
        raise FleetramError("it is not text; if it is encrypted or compressed, save it as plain CSV or XLSX")
    if b"\r" in text:
        text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if declared := re.match(rb'"?sep=([ -~\t])"?[,;\t]*\n', text, re.IGNORECASE):
        # Excel hides this line, so it takes no row number.
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _find_separator(text[:_SAMPLE_BYTES])
    if b'"' in text and not _is_strict(text, separator):
        text = _requote(text, separator)
    cells = _split(text, separator)
    if b'"' in text:
        _refuse_swallowed_rows(cells, separator.decode())
    return Grid(cells, encoding, separator=separator.decode())


def _find_separator(sample: bytes) -> bytes:
    lines = re.sub(rb'(?:^|(?<=[,;\t|\n]))"(?:[^"]|"")*+"', b"", sample).split(b"\n")[:200]

    def evidence(separator: bytes) -> tuple[int, int]:
        counts = [count for line in lines if (count := line.count(separator))]
        usual, agreeing = Counter(counts).most_common(1)[0] if counts else (0, 0)
        return len(counts) + agreeing, usual

    return max(_SEPARATORS, key=evidence)


def _is_strict(text: bytes, separator: bytes) -> bool:
    mark = f"\\x{separator[0]:02x}"
    cell = f'(?:"(?:[^"]|"")*"|[^"\\n{mark}]*)'
    whole = pl.Series([text], dtype=pl.Binary).cast(pl.String)
    return bool(whole.str.contains(f"\\A{cell}(?:[\\n{mark}]{cell})*\\z").item())


def _requote(text: bytes, separator: bytes) -> bytes:
    """Quote properly every cell that has a quote in it. Only a cell that is already proper may span lines."""
    pattern = rb"""
        (?:\A|(?<=[\nSEP]))
        (?: [ ]* (?P<proper> "(?:[^"]++|"")*+" ) [ ]* (?=[\nSEP]|\Z)
          | " (?P<loose> (?:(?!SEP")[^\n]){1,32767}? ) " (?=[\nSEP]|\Z)  # "hose 3\" long", up to the next opening quote
          | (?P<bare> [^"\nSEP]*+ " [^\nSEP]*+ )                        # hose 3"
        )""".replace(b"SEP", b"\\x%02x" % separator[0])

    def rewrite(cell: re.Match[bytes]) -> bytes:
        return cell["proper"] or b'"' + (cell["loose"] or cell["bare"]).replace(b'"', b'""') + b'"'

    return re.sub(pattern, rewrite, text, flags=re.VERBOSE)


def _widest(text: bytes, separator: bytes) -> int:
    return max(line.count(separator) for line in _QUOTED.sub(b"", text).split(b"\n")) + 1


def _split(text: bytes, separator: bytes) -> pl.DataFrame:
    rows = text.count(b"\n") + 1

    def read(width: int) -> pl.DataFrame:
        limits.check_shape(rows, width)
        # A first line of full width keeps polars from judging the table by a title, or skipping blank lines.
        ruler = separator.join([b"x"] * width) + b"\n"
        cells = pl.read_csv(ruler + text, has_header=False, separator=separator.decode(), schema=text_schema(width))
        return cells.slice(1)

    try:
        return read(_widest(text[:_SAMPLE_BYTES], separator))
    except pl.exceptions.ComputeError:
        return read(_widest(text, separator))


def _refuse_swallowed_rows(cells: pl.DataFrame, separator: str) -> None:
    """A stray opening quote and a later inch mark make valid CSV in which one cell holds several rows."""
    if cells.width < 3:
        return
    for index, column in enumerate(cells.iter_columns()):
        for row in column.str.contains("\n", literal=True).arg_true():
            counts = [line.count(separator) for line in column[row].split("\n")]
            counts[0] += index
            counts[-1] += cells.width - 1 - index
            if all(count == cells.width - 1 for count in counts):
                raise FleetramError(
                    f"row {row + 1}, column {index + 1} opens a quote that takes in the next {len(counts) - 1} "
                    "line(s), which look like rows of their own; close or remove that quote"
                )
