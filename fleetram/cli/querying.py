"""An analyst's own query."""

from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from fleetram.cli.formats import Format, check_out, print_as, save_as
from fleetram.cli.options import Warehouse, described
from fleetram.cli.terminal import t
from fleetram.defaults import WAREHOUSE


@described("Query the warehouse, read-only.", 'fleetram sql "SELECT ship_id, mtbf_hours, ao FROM ship_ram"')
def sql(
    query: Annotated[str, typer.Argument(metavar="QUERY", help=t("One statement that reads."))],
    warehouse: Warehouse = WAREHOUSE,
    form: Annotated[Format, typer.Option("--format", help=t("csv and json give every row and digit."))] = Format.table,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help=t("Write a CSV file that Excel opens, or a JSON file."))
    ] = None,
) -> None:
    from fleetram_pipeline.warehouse.query import batches, querying

    if out:
        check_out(out, warehouse)
    with querying(warehouse, query) as db:
        names, fetched = batches(db, query)
        rows = chain.from_iterable(fetched)
        if out:
            save_as(form, names, rows, out)
        else:
            print_as(form, names, rows)
