"""`sql`: reshape an export with one SELECT, which reaches nothing but the export and the files that it joins."""

import re
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import polars as pl

from fleetram_pipeline.ingest.formats import read_grids
from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import SEARCHED_ROWS, guess_header, header_at
from fleetram_pipeline.ingest.inbox import Source
from fleetram_pipeline.ingest.shapes import select_process
from fleetram_pipeline.ingest.text import trim
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message
from fleetram_schemas.settings import FilesEntry

SECONDS, MEMORY_BYTES = 60, 2**30
UNNUMBERED = Message(
    "its SELECT does not pass on row_number, so its rows are numbered as in the result and not as in the file; add it"
)
_NOT_ONE_SELECT = Message("must be one SELECT, and nothing else")


def select_from(grid: Grid, entry: FilesEntry) -> tuple[Grid, pl.Series | None] | None:
    """The result as a grid, and the file's row behind each of its rows. None for a sheet that holds no table."""
    found = _as_table(grid)
    if found is None and grid.sheet is not None:
        return None
    table, shifted = found or (pl.DataFrame(schema={ROW: pl.UInt32}), {})
    joined = {name: _joined_file(entry, name) for name in entry.sql_files}
    result = _run(entry, {"file": table, **joined})
    numbers = _row_numbers(result)
    result = result.drop(name for name in result.columns if name.lower() == ROW)
    cells = [_as_text(column, entry.decimal) for column in result.iter_columns()]
    headed = [pl.concat([pl.Series([column.name]), column]) for column in cells]
    if numbers is not None and shifted:
        # A cell beyond the header marks a shifted row, which is then rejected like any other.
        headed.append(numbers.replace_strict(shifted, default=None, return_dtype=pl.String))
    cells_by_place = pl.DataFrame({str(place): column for place, column in enumerate(headed)})
    return replace(grid, cells=cells_by_place, following=(), cut_short=False, checked=False), numbers


def _as_table(grid: Grid) -> tuple[pl.DataFrame, dict[int, str]] | None:
    """The filled rows under their headers, and the first cell beyond the header in each row that has one."""
    grid.require_whole()
    top = grid.cells.head(SEARCHED_ROWS).rows()
    filled = [index for index, row in enumerate(top) if any(row)]
    header = guess_header(top) or (header_at(top, filled[0], 1) if filled and len(top[0]) == 1 else None)
    if header is None:
        return None
    start = header.first_row + header.rows
    batches = [grid, *grid.following]
    cells = pl.concat([batch.cells for batch in batches], how="diagonal").select(trim(pl.all()).replace("", None))
    if batches[-1].cut_short:
        raise FleetramError(
            Message(
                "row {cells} ends early, so the file may be cut short; export it again, or complete the row",
                cells=cells.height,
            )
        )
    rows = cells.with_row_index(ROW, 1).slice(start).filter(pl.any_horizontal(pl.exclude(ROW).is_not_null()))
    titles = {str(heading.index): heading.text for heading in header.headings}
    names: dict[str, str] = {ROW: ROW}
    for place in cells.columns:
        title = titles.get(place, f"column_{int(place) + 1}")
        taken = title.lower() in map(str.lower, names.values())
        names[place] = f"{title}_{int(place) + 1}" if taken else title
    beyond = [place for place in cells.columns if int(place) > header.headings[-1].index and grid.separator]
    shifted = rows.select(ROW, cell=pl.coalesce(*beyond, pl.lit(None, pl.String))).drop_nulls()
    return rows.select(pl.col(place).alias(name) for place, name in names.items()), dict(shifted.rows())


def _joined_file(entry: FilesEntry, name: str) -> pl.DataFrame:
    """The first sheet that holds a table."""
    given = entry.sql_files[name]
    try:
        path = entry.query.paths.get(name)
        if path is None:
            raise FleetramError(Message("it is not in the inbox; put it back"))
        with Source(path, given, entry.query.members.get(name)).open() as file:
            tables = (_as_table(grid) for grid in read_grids(file) if not grid.hidden)
            if found := next(filter(None, tables), None):
                return found[0]
        raise FleetramError(Message("it holds no table; export it again"))
    except FleetramError as error:
        raise FleetramError(Message("it is joined with {given}, but {error}", given=given, error=error)) from None


def _run(entry: FilesEntry, tables: dict[str, pl.DataFrame]) -> pl.DataFrame:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "query.sql").write_text(entry.query.text, encoding="utf-8")
        for title, table in tables.items():
            numbered = table.with_columns(pl.col(ROW).cast(pl.Int64))
            numbered.write_ipc(folder / f"{title.encode().hex()}.table", compat_level=pl.CompatLevel.oldest())
        command = [sys.executable, "-P", select_process.__file__, name, str(MEMORY_BYTES)]
        try:
            ended = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=SECONDS, check=False)
        except subprocess.TimeoutExpired:
            fault = Message("took over {seconds} s; simplify it", seconds=SECONDS)
            raise _failed(entry, fault) from None
        if ended.returncode:
            raise _failed(entry, _explain(ended.returncode, ended.stderr.decode(errors="replace"), tables["file"]))
        return _read_result(entry, folder / select_process.RESULT)


def _read_result(entry: FilesEntry, path: Path) -> pl.DataFrame:
    from pyarrow import feather

    result = feather.read_table(path, memory_map=False)
    if twice := [name for name in result.column_names if result.column_names.count(name) > 1]:
        fault = Message("gives two columns named {twice!r}; rename one with AS", twice=twice[0])
        raise _failed(entry, fault)
    return pl.DataFrame(result)


def _explain(code: int, said: str, file: pl.DataFrame) -> Message:
    if code == select_process.NOT_ONE_SELECT:
        return _NOT_ONE_SELECT
    if code == select_process.OUT_OF_MEMORY or code < 0 or "bad_alloc" in said:
        size = f"{MEMORY_BYTES / 2**30:g} GB"
        return Message("needs over {size} of memory; simplify it, or split the file", size=size)
    if re.search("Permission Error|disabled (by|through) configuration", said):
        return Message("reaches for another file; it may read only the table `file`, and those named under `sql_files`")
    lines = said.strip().splitlines() or [""]
    cause = (lines[0] if code == select_process.FAILED else lines[-1])[:300].rstrip(".!")
    columns = ", ".join(f'"{name}"' for name in file.columns[:40])
    return Message(
        "failed ({cause}); correct it. The table `file` has {columns}, all as text but the first",
        cause=cause,
        columns=columns,
    )


def _failed(entry: FilesEntry, fault: Message) -> FleetramError:
    return FleetramError(Message("its query {sql} {fault}", sql=entry.sql, fault=fault))


def _row_numbers(result: pl.DataFrame) -> pl.Series | None:
    """With one for the header, too."""
    passed_on = next((column for column in result.iter_columns() if column.name.lower() == ROW), None)
    numbers = None if passed_on is None else passed_on.cast(pl.Float64, strict=False).cast(pl.UInt32, strict=False)
    if numbers is None or numbers.has_nulls():
        return None
    return pl.concat([pl.Series([0], dtype=pl.UInt32), numbers])


def _as_text(column: pl.Series, decimal: str | None) -> pl.Series:
    """A number that the SELECT has worked out is written with the file's own decimal mark."""
    if column.dtype == pl.String:
        return column
    text = column.cast(pl.String).str.strip_suffix(".0")
    return text.str.replace(".", ",", literal=True) if decimal == "," else text
