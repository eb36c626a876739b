"""An analyst's own query."""

from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from fleetram.cli.formats import Format, check_out, print_as, save_as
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
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help=t(
                "Write a CSV file that Excel opens, or a JSON file.",
                "Excel에서 열리는 CSV 파일이나 JSON 파일로 저장합니다.",
            ),
        ),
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
