"""Read the rows below a known header, batch by batch, and refuse a sheet of which too many are bad."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain

import polars as pl

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.body import GRID_ROW, Body, read_body
from fleetram_pipeline.ingest.cell_values import Habits
from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.ingest.identify import lacking_columns
from fleetram_pipeline.ingest.ignored import doubt_merged_rows
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.rejects import describe_reject
from fleetram_pipeline.ingest.rows import Parsed, parse_rows
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.threads import one_ahead
from fleetram_schemas.message import Message, joined
from fleetram_schemas.settings import Settings

MOST_REJECTS, MOST_REJECTED_SHARE = 10, 0.2
Keep = Callable[[Reading, pl.DataFrame], None]

_NONE_KEPT = Message("`where` keeps none of its rows; check the values in fleetram.toml")


def read_rows(
    reading: Reading, grid: Grid, settings: Settings, habits: Habits, keep: Keep | None, row_numbers: pl.Series | None
) -> None:
    """`row_numbers` has, for a grid that was made from a file, the file's row behind each of its own."""
    layout = reading.layout
    assert layout
    counts = Counter[str]()
    batches: list[Parsed] = []
    for body, parsed in one_ahead(_parse_batches(reading, grid, layout, settings, habits, row_numbers)):
        counts.update(
            rows_read=body.read,
            rows_stored=parsed.rows.height,
            rows_rejected=parsed.rejects.height,
            rows_filtered=body.filtered,
            rows_skipped=body.skipped,
        )
        reading.codes.add(parsed.codes)
        if parsed.blanked:
            counts.update(cells_blanked=parsed.blanked)
        if not batches:
            reading.ignored_doubts += doubt_merged_rows(grid, layout, body, parsed.rows)
        if keep:
            keep(reading, parsed.rows)
        batches.append(replace(parsed, rows=parsed.rows.clear()) if keep else parsed)
        if counts["rows_rejected"] > limits.REJECTS:
            break
    rows, rejects, bad = map(pl.concat, zip(*((b.rows, b.rejects, b.rejected_rows) for b in batches), strict=True))
    example = next((batch.blanked_example for batch in batches if batch.blanked_example), None)
    reading.parsed, reading.counts = Parsed(rows, rejects, bad, habits.orders, counts["cells_blanked"], example), counts
    reading.doubts += [batch.doubt for batch in batches if batch.doubt][:1]
    data_rows = counts["rows_stored"] + counts["rows_rejected"]
    if counts["rows_filtered"] and not data_rows:
        reading.doubts.append(joined("; ", filter(None, (reading.assumed, _NONE_KEPT))))
    _refuse_if_mostly_bad(layout, rejects, data_rows)
    habits.earlier_orders.update(habits.orders)


def _parse_batches(
    reading: Reading, grid: Grid, layout: Layout, settings: Settings, habits: Habits, row_numbers: pl.Series | None
) -> Iterator[tuple[Body, Parsed]]:
    head = grid.cells.head(layout.header.first_row + layout.header.rows)
    last_filled: dict[str, str | None] = {}
    for batch in chain([grid], (later.under(head) for later in one_ahead(iter(grid.following)))):
        body = read_body(batch, layout, last_filled)
        if row_numbers is not None:
            body = replace(body, text=body.text.with_columns(row_numbers.gather(body.text[GRID_ROW]).alias(ROW)))
        last_filled, reading.encoding = body.last_filled, batch.encoding
        yield body, parse_rows(batch, layout, body, settings, habits)


def _refuse_if_mostly_bad(layout: Layout, rejects: pl.DataFrame, rows: int) -> None:
    # Then nothing stands in for the column after all.
    if rejects["column_name"].is_in(layout.left_out).sum() > MOST_REJECTED_SHARE * rows:
        layout.missing = layout.left_out
        raise FleetramError(lacking_columns(layout))
    if rejects.height <= min(limits.REJECTS, max(MOST_REJECTS, MOST_REJECTED_SHARE * rows)):
        return
    commonest = rejects.sort(pl.len().over("column_name", "reason"), descending=True, maintain_order=True)
    example = describe_reject(commonest.row(0, named=True), layout.table)
    first = Message("first ") if rejects.height > limits.REJECTS else Message("")
    raise FleetramError(
        Message(
            "{rejects:,} of its {first}{rows:,} rows are rejected, most like {example}",
            rejects=rejects.height,
            first=first,
            rows=rows,
            example=example,
        )
    )
