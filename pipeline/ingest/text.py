"""Parse the columns that stay text: names, ids, stock numbers and words."""

import polars as pl

from pipeline.ingest.headers import fold
from schemas.declare import Column

_BLANKS = ["", "-", "–", "—", "－", "NA", "N/A", "n/a", "NULL", "null", "Null", "\\N"]
_PADDING = " \t\n\r\u00a0\u3000\u200b\ufeff\u2007\u202f"
_EXCEL_ERROR = r"^#(?:N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!|CALC!|#+)$"
_ROUNDED = r"^\d(?:[.,]\d+)?[eE]\+\d+$"
_STOCK_NUMBER = r"^(?:\d{4}[- ]?)?(\d\d)[- ]?([0-9A-Za-z]{3})[- ]?([0-9A-Za-z]{4})$"


def trim(text: pl.Expr) -> pl.Expr:
    return text.str.strip_chars(_PADDING)


def blank_to_null(text: pl.Expr) -> pl.Expr:
    return pl.when(~text.is_in(_BLANKS)).then(text)


def parse_ids(text: pl.Series, stock_numbers: bool = False, repair: bool = True) -> pl.Series:
    """Null where Excel has destroyed the id. `repair=False` takes even `4.24E+12` as it stands."""
    plain = r"^\d\d[0-9A-Z]{7}$" if stock_numbers else r"^[0-9A-Za-z][-0-9A-Za-z_/ ]*$"
    odd = text.filter(~text.str.contains(plain)).unique()
    if odd.is_empty():
        return text
    # ="0012" and '0012 are how exports keep Excel from dropping zeros.
    value = pl.col("text").str.normalize("NFC").str.replace(r"""^="(.+)"$|^'(\d.*)$""", "${1}${2}")
    value = value.str.replace_all("\u00a0", " ")
    lost = value.str.contains(f"{_EXCEL_ERROR}|{_ROUNDED}" if repair else _EXCEL_ERROR)
    if stock_numbers:
        value = value.str.normalize("NFKC").str.replace(r"^(\d+)\.0+$", "$1").str.replace(_STOCK_NUMBER, "$1$2$3")
        value = pl.when(value.str.contains(r"^[0-9]{1,8}$")).then(value.str.zfill(9)).otherwise(value)
    return text.replace(odd, odd.to_frame("text").select(pl.when(~lost).then(value)).to_series())


def parse_words(text: pl.Series, column: Column) -> pl.Series:
    """Null where the text is none of the column's words."""
    known = {fold(spelling): word for word, others in column.words.items() for spelling in (word, *others)}
    found = {spelled: known.get(fold(spelled)) for spelled in text.drop_nulls().unique()}
    return text.replace_strict(found, default=None, return_dtype=pl.String) if found else text
