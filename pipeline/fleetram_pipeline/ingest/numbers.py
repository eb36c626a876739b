"""Parse numbers as people and spreadsheets write them."""

from collections.abc import Callable
from dataclasses import dataclass

import polars as pl

from fleetram_pipeline.ingest.places import cell_place
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.message import Message

_POINT = r"^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$"
_COMMA = r"^[-+]?(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?(?:[eE][-+]?\d+)?$"
_EITHER = r"^[-+]?[1-9]\d{0,2}[.,]\d{3}$"
_HOURS_AND_MINUTES = (
    r"^(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$",
    r"^(?:(\d+)\s*시간)?\s*(\d+)\s*분(?:\s*(\d+)\s*초)?$",
)
# A numeric cell never arrives with a last zero, so this one is text.
_TYPED_THOUSANDS = r"^[-+]?[1-9]\d{0,2}\.\d\d0$"


def _tidy(text: pl.Expr) -> pl.Expr:
    return (
        text.str.normalize("NFKC")
        .str.replace(r"^[−△]", "-")
        .str.replace(r"^\((.+)\)$|^([\d.,]+)-$", "-${1}${2}")
        .str.replace(r"^(-?)[₩$€£\\]\s*", "${1}")
        .str.replace(r"(?i)(\d)\s*(?:원|€|개|대|명|ea)$", "${1}")
        .str.replace_all(r"(\d)[ '’](\d{3})\b", "${1}${2}")
    )


@dataclass
class DecimalMarks:
    """What a file has shown of its decimal mark so far."""

    commas: bool = False
    points: bool = False
    unclear: Message | None = None
    """The first value that could be read both ways, and its place."""
    unclear_point: bool = False
    """One such value has a point, as 1.200 does."""

    def learn(
        self, columns: dict[Column, pl.Series], rows: pl.Series, separator: str | None, dotted_days: Callable[[], bool]
    ) -> str | None:
        """The mark for this batch. None: each value shows its own, and none could be read both ways.

        Where dates are written as 15.01.2024, which `dotted_days` tells, 1.200 is usually twelve hundred.
        """
        for column, text in columns.items():
            self._examine(column, text, rows)
        semicolons = separator == ";"
        if semicolons and self.commas != self.points:
            return "," if self.commas else "."
        # Outside a semicolon file, a point is a decimal mark unless something gives cause for doubt.
        if self.unclear and (semicolons or self.commas or (self.unclear_point and not self.points and dotted_days())):
            raise FleetramError(
                Message(
                    "{unclear} could have a decimal mark or a thousands mark; "
                    'set `decimal = ","` or `"."` in fleetram.toml',
                    unclear=self.unclear,
                )
            )
        return None if semicolons else "."

    def _examine(self, column: Column, text: pl.Series, rows: pl.Series) -> None:
        distinct = text.unique(maintain_order=True)
        marked = distinct.filter(distinct.str.contains("[.,，．]"))
        if marked.is_empty():
            return
        tidy = pl.select(_tidy(pl.lit(marked))).to_series()
        as_point, as_comma, either = (tidy.str.contains(form) for form in (_POINT, _COMMA, _EITHER))
        self.commas |= (as_comma & ~as_point).any()
        self.points |= (as_point & ~as_comma).any()
        self.unclear_point |= tidy.filter(either).str.contains(".", literal=True).any()
        if self.unclear is None and either.any():
            value = marked.filter(either)[0]
            place = cell_place(rows.filter(text == value)[0], column)
            self.unclear = Message("{place}: {value!r}", context="a cell", place=place, value=value)


def without_unclear(text: pl.Series) -> pl.Series:
    """Null where a value could be read both ways."""
    cell = pl.col(text.name)
    return text.to_frame().select(pl.when(~_tidy(cell).str.contains(_EITHER)).then(cell)).to_series()


def parse_numbers(
    text: pl.Series, column: Column, mark: str | None, factor: float = 1.0, typed_cells: bool = False
) -> pl.Series:
    """Null where the text is no number of the column's kind. With `typed_cells`, numbers arrive with a point."""
    values = text.cast(pl.Float64, strict=False) * factor
    odd = values.is_null() & text.is_not_null()
    if mark == "," and not typed_cells:
        odd |= text.str.contains(".", literal=True).fill_null(False)
    elif mark == ",":
        odd |= text.str.contains(_TYPED_THOUSANDS).fill_null(False)
    if odd.any():
        spelled = text.filter(odd).unique()
        parsed = spelled.to_frame("text").select(_parse(_tidy(pl.col("text")), column, mark, factor)).to_series()
        values = text.replace_strict(spelled, parsed, default=None, return_dtype=pl.Float64).zip_with(odd, values)
    value = pl.col(values.name)
    sound = value.is_finite() & (value.abs() < 1e15)
    if column.kind is Kind.COUNT:
        return values.to_frame().select(pl.when(sound & (value % 1 == 0)).then(value).cast(pl.Int64)).to_series()
    # Adding zero turns -0 into 0, so that equal rows have equal keys.
    return values.to_frame().select(pl.when(sound).then(value + 0.0)).to_series()


def _parse(text: pl.Expr, column: Column, mark: str | None, factor: float) -> pl.Expr:
    def plain(text: pl.Expr) -> pl.Expr:
        point = pl.when(text.str.contains(_POINT)).then(text.str.replace_all(",", ""))
        comma = pl.when(text.str.contains(_COMMA)).then(text.str.replace_all(r"\.", "").str.replace(",", "."))
        chosen = {".": point, ",": comma, None: pl.coalesce(point, comma)}[mark]
        return chosen.cast(pl.Float64, strict=False)

    forms = [plain(text) * factor]
    if column.kind is Kind.HOURS:
        for pattern in _HOURS_AND_MINUTES:
            hours, minutes, seconds = (text.str.extract(pattern, n).cast(pl.Float64, strict=False) for n in (1, 2, 3))
            # Under a header in minutes or days, 1:30 could mean anything.
            forms.append(pl.when(factor == 1).then(hours.fill_null(0) + minutes / 60 + seconds.fill_null(0) / 3600))
        forms.append(plain(text.str.extract(r"(?i)^(.+?)\s*(?:시간|hours?|hrs?|h)$")))
    if column.kind is Kind.DAYS:
        forms.append(plain(text.str.extract(r"(?i)^(.+?)\s*(?:일간?|days?)$")))
    if column.kind is Kind.RATIO or column.percentages:
        forms.append(plain(text.str.extract(r"^(.+?)\s*%$")) / 100)
    return pl.coalesce(forms)
