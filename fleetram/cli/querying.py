"""An analyst's own query."""

from typing import Annotated

import typer

from fleetram.cli.formats import Format, print_as
from fleetram.cli.options import Warehouse
from fleetram.defaults import WAREHOUSE


def sql(
    query: Annotated[str, typer.Argument(metavar="QUERY", help="One statement that reads.")],
    warehouse: Warehouse = WAREHOUSE,
    form: Annotated[Format, typer.Option("--format", help="csv and json give every row and digit.")] = Format.table,
) -> None:
    """Query the warehouse, read-only.

    Example: fleetram sql "SELECT ship_id, mtbf_hours, ao FROM ship_ram"
    """
    from fleetram_pipeline.warehouse.query import querying

    with querying(warehouse, query) as db:
        result = db.execute(query)
        rows = (row for batch in iter(lambda: result.fetchmany(10_000), []) for row in batch)
        print_as(form, [column[0] for column in result.description], rows)
