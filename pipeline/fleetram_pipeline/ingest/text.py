"""Parse the columns that stay text: names, ids, stock numbers and words."""

import re
import unicodedata

import polars as pl

from fleetram_pipeline.ingest.headers import fold
from fleetram_schemas.declare import Column

BLANKS = ["", "-", "–", "—", "－", "NA", "N/A", "n/a", "NULL", "null", "Null", "\\N"]
_SPACES = "\u00a0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000"
_INVISIBLE = r"[\p{Default_Ignorable_Code_Point}\p{Cc}\u2800\ufff9-\ufffc--\s]"
"""Direction marks, zero-width spaces, soft hyphens, the Hangul filler, control codes and the like."""
_SHAPING = r"[\u200c\u200d\p{Variation_Selector}]"
"""Those that change how the letters beside them are drawn, and so belong in free text."""
_EXCEL_ERROR = r"^#(?:N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!|CALC!|#+)$"
_ROUNDED = r"^\d(?:[.,]\d+)?[eE]\+\d+$|^\d\.\d+[eE]\d+$"
DITTO_MARKS = ["〃", '"', "”", "″", "''", "상동"]
ORDINARY = r"^(?:[0-9A-Za-z가-힣][-0-9A-Za-z가-힣_/]*|[0-9][-0-9./:T ]*)?[0-9]$"
"""Text such as `L01` or `2011-03-05 08:00`, which is no padded, blank or damaged value, and no label."""
_SAMPLE_ROWS = 10_000
_LOOKALIKES = {"\u00a0": " ", "\r\n": "\n"}
_FULL_WIDTH = {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}
_WITH_SYNONYM = re.compile(r"([^(\[]+)[(\[](.+)[)\]]")
_PADDED = r"^(?:0+[0-9]{9}|0+[1-9][0-9]{12}|0[0-9]{17,})$"
"""Zeros before a whole stock number, or that fill a field as wide as SAP's. The formula `part_number` has it too."""
_STOCK_NUMBER = r"^(?:\d{4}[- ]?)?(\d\d)[- ]?([0-9A-Za-z]{3})[- ]?([0-9A-Za-z]{4})$"


def trim(text: pl.Expr) -> pl.Expr:
    """Without padding, and without the invisible characters that come with text copied from elsewhere."""
    return text.str.replace_all(rf"^[\s{_INVISIBLE}]+|[\s{_INVISIBLE}]+$|[{_INVISIBLE}--{_SHAPING}]", "")


def code_key(code: str) -> str:
    """How a configuration's code is compared with a cell."""
    return unicodedata.normalize("NFC", code).strip().lower()


def blank_to_null(text: pl.Expr) -> pl.Expr:
    return pl.when(~text.is_in(BLANKS)).then(text)


def unusual_values(text: pl.Series, ordinary: str = ORDINARY) -> pl.Series:
    """The distinct values that do not fit `ordinary`. Only these few need a closer look."""
    if text.null_count() == len(text):
        return text.clear()
    # Either step costs least when it comes first, and shortens the column most.
    if text.head(_SAMPLE_ROWS).n_unique() < _SAMPLE_ROWS / 10:
        text = text.unique()
    return text.filter(~text.str.contains(ordinary)).unique()


def respell(text: pl.Series, old: pl.Series, new: pl.Series) -> pl.Series:
    """Replace each old value by its new one. A column in which nothing changes is not copied."""
    changed = old.ne_missing(new)
    return text.replace(old.filter(changed), new.filter(changed)) if changed.any() else text


def parse_text(text: pl.Series) -> pl.Series:
    odd = unusual_values(text, r"^[\n -~가-힣]*$")
    return respell(text, odd, odd.str.normalize("NFC").str.replace_many(_LOOKALIKES))


def parse_ids(text: pl.Series, stock_numbers: bool = False, repair: bool = True) -> pl.Series:
    """Null where Excel has destroyed the id. `repair=False` takes even `4.24E+12` as it stands."""
    odd = unusual_values(text, r"^[0-9]{2}[0-9A-Z]{7}$" if stock_numbers else r"^[0-9A-Za-z][-0-9A-Za-z_/ ]*$")
    if odd.is_empty():
        return text
    # ="0012" and '0012 are how exports keep Excel from dropping zeros.
    value = pl.col("text").str.replace_all(_INVISIBLE, "").str.normalize("NFC")
    value = value.str.replace(r"""^="(.+)"$|^'(\d.*)$""", "${1}${2}")
    value = value.str.replace_many(_LOOKALIKES | _FULL_WIDTH | dict.fromkeys(_SPACES, " "))
    lost = value.str.contains(f"{_EXCEL_ERROR}|{_ROUNDED}" if repair else _EXCEL_ERROR) | value.is_in(DITTO_MARKS)
    if stock_numbers:
        value = value.str.normalize("NFKC").str.replace(r"^(\d+)\.0+$", "$1").str.replace_all("[‐-―−]", "-")
        # Excel's number format with thousands marks.
        grouped = value.str.contains(r"^[1-9]\d{0,2}(?:,\d{3})+$")
        value = pl.when(grouped).then(value.str.replace_all(",", "")).otherwise(value)
        value = pl.when(value.str.contains(_PADDED)).then(value.str.replace(r"^0+(.)", "$1")).otherwise(value)
        value = value.str.replace(_STOCK_NUMBER, "$1$2$3")
        value = pl.when(value.str.contains(r"^[0-9]{1,8}$")).then(value.str.zfill(9)).otherwise(value)
    return respell(text, odd, odd.to_frame("text").select(pl.when(~lost).then(value)).to_series())


def parse_words(text: pl.Series, column: Column) -> pl.Series:
    """Null where the text is none of the column's words."""
    known = {fold(spelling): word for word, others in column.words.items() for spelling in (word, *others)}
    spelled = text.unique().drop_nulls()
    return respell(text, spelled, pl.Series([_word(cell, known) for cell in spelled], dtype=pl.String))


def _word(cell: str, known: dict[str, str]) -> str | None:
    """`RAV(임시수리)` is a word too, if both halves are the same one."""
    if word := known.get(fold(cell)):
        return word
    halves = _WITH_SYNONYM.fullmatch(unicodedata.normalize("NFKC", cell))
    meanings = {known.get(fold(half)) for half in halves.groups()} if halves else set()
    return meanings.pop() if len(meanings) == 1 else None
