"""An analyst's own query."""

from typing import Annotated

import typer

from fleetram.cli.formats import Format, print_as
from fleetram.cli.options import Warehouse, described
from fleetram.cli.terminal import t
from fleetram.defaults import WAREHOUSE


@described(
    "Query the warehouse, read-only.",
    "웨어하우스를 읽기 전용으로 조회합니다.",
    'fleetram sql "SELECT ship_id, mtbf_hours, ao FROM ship_ram"',
)
def sql(
    query: Annotated[str, typer.Argument(metavar="QUERY", help=t("One statement that reads.", "읽기 문장 하나."))],
    warehouse: Warehouse = WAREHOUSE,
    form: Annotated[
        Format,
        typer.Option(
            "--format", help=t("csv and json give every row and digit.", "csv와 json은 모든 행과 자릿수를 출력합니다.")
        ),
    ] = Format.table,
) -> None:
    from fleetram_pipeline.warehouse.query import querying

    with querying(warehouse, query) as db:
        result = db.execute(query)
        rows = (row for batch in iter(lambda: result.fetchmany(10_000), []) for row in batch)
        print_as(form, [column[0] for column in result.description], rows)
