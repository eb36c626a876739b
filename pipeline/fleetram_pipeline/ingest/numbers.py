"""Parse numbers as people and spreadsheets write them."""

from dataclasses import dataclass

import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import Column, Kind

_POINT = r"^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$"
_COMMA = r"^[-+]?(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?(?:[eE][-+]?\d+)?$"
_EITHER = r"^[-+]?[1-9]\d{0,2}[.,]\d{3}$"
# A numeric cell never arrives with a last zero, so this one is text.
_TYPED_THOUSANDS = r"^[-+]?[1-9]\d{0,2}\.\d\d0$"


def _tidy(text: pl.Expr) -> pl.Expr:
    return (
        text.str.normalize("NFKC")
        .str.replace(r"^[−△]", "-")
        .str.replace(r"^\((.+)\)$|^([\d.,]+)-$", "-${1}${2}")
        .str.replace(r"^(-?)[₩$€£\\]\s*", "${1}")
        .str.replace(r"(?i)(\d)\s*(?:원|€|개|대|ea)$", "${1}")
        .str.replace_all(r"(\d)[ '’](\d{3})\b", "${1}${2}")
    )


@dataclass
class DecimalMarks:
    """What a file has shown of its decimal mark so far."""

    commas: bool = False
    points: bool = False
    unclear: str | None = None
    """The place of the first value that could be read both ways."""

    def learn(self, columns: dict[str, pl.Series], rows: pl.Series, separator: str | None) -> str | None:
        """The mark for this batch. None: each value shows its own, and none could be read both ways."""
        for name, text in columns.items():
            self._examine(name, text, rows)
        semicolons = separator == ";"
        if semicolons and self.commas != self.points:
            return "," if self.commas else "."
        # Outside a semicolon file, a point is a decimal mark unless a comma gives cause for doubt.
        if self.unclear and (semicolons or self.commas):
            raise FleetramError(
                f"{self.unclear} could have a decimal mark or a thousands mark; "
                'set `decimal = ","` or `"."` in fleetram.toml'
            )
        return None if semicolons else "."

    def _examine(self, name: str, text: pl.Series, rows: pl.Series) -> None:
        distinct = text.unique(maintain_order=True)
        marked = distinct.filter(distinct.str.contains("[.,，．]"))
        if marked.is_empty():
            return
        tidy = pl.select(_tidy(pl.lit(marked))).to_series()
        as_point, as_comma, either = (tidy.str.contains(form) for form in (_POINT, _COMMA, _EITHER))
        self.commas |= (as_comma & ~as_point).any()
        self.points |= (as_point & ~as_comma).any()
        if self.unclear is None and either.any():
            value = marked.filter(either)[0]
            self.unclear = f"row {rows.filter(text == value)[0]}, column {name}: {value!r}"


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
        for pattern in (r"^(\d+):([0-5]\d)(?::([0-5]\d))?$", r"^(?:(\d+)\s*시간)?\s*(\d+)\s*분(?:\s*(\d+)\s*초)?$"):
            hours, minutes, seconds = (text.str.extract(pattern, n).cast(pl.Float64, strict=False) for n in (1, 2, 3))
            # Under a header in minutes or days, 1:30 could mean anything.
            forms.append(pl.when(factor == 1).then(hours.fill_null(0) + minutes / 60 + seconds.fill_null(0) / 3600))
        forms.append(plain(text.str.extract(r"(?i)^(.+?)\s*(?:시간|hours?|hrs?|h)$")))
    if column.kind is Kind.RATIO:
        forms.append(plain(text.str.extract(r"^(.+?)\s*%$")) / 100)
    return pl.coalesce(forms)
