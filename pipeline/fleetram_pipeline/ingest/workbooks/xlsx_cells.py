"""Read the cells in a piece of an XLSX sheet's XML."""

from datetime import date

import polars as pl

from fleetram_pipeline.ingest.grid import EPOCH_1900
from fleetram_pipeline.ingest.workbooks.number_formats import DAY, ELAPSED, Shows, parse_format
from fleetram_pipeline.ingest.workbooks.sheet import Sheet
from fleetram_pipeline.ingest.workbooks.shown import is_date_format, serial_of, show_dates
from fleetram_pipeline.ingest.workbooks.xml_text import attribute, unescaped

_ROW_OR_CELL = r"(?s)<row(?:[ \t\r\n][^>]*)?>|<c(?:[ \t\r\n][^>]*)?/>|<c(?:[ \t\r\n][^>]*)?>.*?</c *>"
# Whole numbers keep all their digits: a program that wrote 18 of them meant an id.
_FINAL_NUMBER = r"^(?:0|-?[1-9][0-9]*|-?(?:0|[1-9][0-9]{0,8})\.[0-9]{0,3}[1-9])$"
_TRUTHS = {"1": "true", "0": "false"}


class CellReader:
    def __init__(self, sheet: Sheet, strings: pl.Series, codes: list[str]) -> None:
        """`strings` are the workbook's shared ones, and `codes` the number format of each style."""
        self._sheet, self._strings = sheet, strings
        self._codes = {style: code for style, code in enumerate(codes) if not parse_format(code).is_bare}
        self._date_styles = [style for style, code in self._codes.items() if is_date_format(code)]
        self._last_row = -1

    def read(self, xml: str) -> None:
        tags = pl.Series("tag", [xml]).str.extract_all(_ROW_OR_CELL).explode().drop_nulls().to_frame()
        if tags.is_empty():
            return
        cells = self._with_values(self._placed(tags))
        # Most cells need no format or are dates, and stay in polars.
        is_bare = ~pl.col("style").is_in(list(self._codes))
        is_final = pl.col("type").is_in(["s", "str", "inlineStr", "b", "e"]) | (
            (pl.col("type") == "n") & pl.col("text").str.contains(_FINAL_NUMBER)
        )
        cells = cells.filter(pl.col("is_formula") | (pl.col("text") != ""))
        is_dated = pl.col("style").is_in(self._date_styles) & (pl.col("type") == "n")
        dates = show_dates(pl.when(is_dated).then("text").cast(pl.Float64, strict=False), self._sheet.epoch)
        final = pl.when(is_bare & is_final).then("text").otherwise(dates)
        cells = cells.with_columns(final=pl.when(~pl.col("is_formula")).then(final))
        self._sheet.put_all(cells.drop_nulls("final").with_columns(text="final"))
        others = cells.filter(pl.col("final").is_null()).select("row", "column", "type", "style", "is_formula", "text")
        for cell in others.iter_rows():
            self._put(*cell)

    def _placed(self, tags: pl.DataFrame) -> pl.DataFrame:
        """The cells, each with its row and column. One that has no address follows the one before it."""
        tag, address = pl.col("tag"), pl.col("address")
        tags = tags.with_columns(address=attribute(tag, "r"), is_row=tag.str.starts_with("<row"))
        rows = tags.filter("is_row").select(
            row=_counted_on(address.cast(pl.Int64) - 1, self._last_row),
            hidden=attribute(tag, "hidden").is_in(["1", "true"]) | (attribute(tag, "ht") == "0"),
        )
        self._sheet.hidden_rows.update(rows.filter("hidden")["row"])
        row_numbers = pl.concat([pl.Series([self._last_row]), rows["row"]])
        self._last_row = row_numbers[-1]
        cells = tags.with_columns(line=pl.col("is_row").cum_sum()).filter(~pl.col("is_row"))
        letters = cells["address"].str.strip_chars_end("0123456789")
        indexes = {name: column_index(name.upper()) for name in letters.unique() if name}
        cells = cells.with_columns(
            row=address.str.slice(letters.str.len_chars()).cast(pl.Int64, strict=False) - 1,
            column=letters.replace_strict(indexes, default=None, return_dtype=pl.Int64),
        )
        if cells["row"].has_nulls() or cells["column"].has_nulls():
            cells = cells.with_columns(
                pl.col("row").fill_null(row_numbers.gather(cells["line"])),
                _counted_on(pl.col("column"), -1).over("line"),
            )
        if (cells["row"] < 0).any() or (cells["column"] < 0).any():
            raise ValueError("a cell has a false address")
        return cells

    def _with_values(self, cells: pl.DataFrame) -> pl.DataFrame:
        tag, kind, text = pl.col("tag"), pl.col("type"), pl.col("text")
        cells = cells.filter(~tag.str.ends_with("/>")).with_columns(
            type=attribute(tag, "t").fill_null("n"),
            style=attribute(tag, "s").cast(pl.Int64, strict=False).fill_null(0),
            is_formula=tag.str.contains(r"<f[ \t\r\n/>]"),
            text=tag.str.extract(r"<v(?:[ \t\r\n][^>]*)?>([^<]*)"),
        )
        inline = rich_text(pl.when(tag.str.contains("<is", literal=True)).then(tag))
        cells = cells.with_columns(
            text=pl.coalesce(inline, text), type=pl.when(inline.is_null()).then(kind).otherwise(pl.lit("str"))
        )
        cells = cells.with_columns(unescaped(cells["text"]))
        index = cells.select(pl.when(kind == "s").then(text.str.strip_chars().replace("", None)).cast(pl.UInt32))
        truth = pl.when(kind == "b").then(text.replace(_TRUTHS))
        return cells.with_columns(text=pl.coalesce(self._strings.gather(index.to_series()), truth, text))

    def _put(self, row: int, column: int, kind: str, style: int, is_formula: bool, text: str | None) -> None:
        code = self._codes.get(style, "")
        value: str | float | None = text or ("" if kind == "str" else None)
        if text and kind == "n":
            value = _number(text)
        elif text and kind == "d":
            value, code = _from_iso(text, code, self._sheet.epoch)
        if is_formula:
            self._sheet.put_result(row, column, value, code)
        elif value is not None:
            self._sheet.put(row, column, value, code)


def rich_text(element: pl.Expr) -> pl.Expr:
    """The runs of a string joined, without the phonetic guide that East Asian editions add."""
    runs = element.str.replace_all(r"(?s)<rPh[ \t\r\n>].*?</rPh *>", "")
    return runs.str.replace_all(r"<t(?:[ \t\r\n][^>]*)?>([^<]*)|<[^>]*>[^<]*", "${1}")


def column_index(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters[:9]))) - 1


def _counted_on(number: pl.Expr, previous: int) -> pl.Expr:
    """Each missing number is one more than the one before it."""
    steps = pl.int_range(1, pl.len() + 1)
    return (number - steps).forward_fill().fill_null(previous) + steps


def _number(text: str) -> float | str:
    try:
        return text if len(text) > 15 and text.isdigit() else float(text)
    except ValueError:
        return text


def _from_iso(text: str, code: str, epoch: date) -> tuple[float | str, str]:
    """Strict workbooks store a date or a time as ISO 8601 text, and 30 hours as a time on 1 January 1900."""
    serial = serial_of(text.strip(), epoch)
    if serial is None:
        return text, ""
    is_date = "-" in text[1:5]
    # Excel counts a 29 February 1900 that never was.
    if is_date and epoch == EPOCH_1900 and 1 <= serial < 61:
        serial -= 1
    if parse_format(code).section_for(serial).shows is Shows.NUMBER:
        code = DAY if is_date else ELAPSED
    return serial, code
