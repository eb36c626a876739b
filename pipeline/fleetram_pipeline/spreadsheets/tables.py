"""Tables as spreadsheets get them: in the reader's language, with users' text kept as text."""

from pathlib import Path

import polars as pl

from fleetram_pipeline.spreadsheets.text import FORMULA_STARTS
from fleetram_schemas.declare import Table


def localised(table: Table, rows: pl.DataFrame, lang: str) -> pl.DataFrame:
    """English keeps the warehouse's own names and words, so that a sheet and a query look alike."""
    if lang != "ko":
        return rows.select(table.names)
    return rows.select(
        (
            pl.col(c.name).replace({word: others[0] for word, others in c.words.items()}) if c.words else pl.col(c.name)
        ).alias(c.korean)
        for c in table.columns
    )


def write_csv(path: Path, rows: pl.DataFrame, append: bool = False) -> None:
    """Without a byte-order mark, Korean Excel would read the file as CP949."""
    text = pl.col(pl.String)
    defused = pl.when(text.str.head(1).is_in(FORMULA_STARTS)).then("'" + text).otherwise(text).name.keep()
    with path.open("ab" if append else "wb") as file:
        rows.with_columns(defused).write_csv(
            file, include_bom=not append, include_header=not append, line_terminator="\r\n", datetime_format="%F %T"
        )
