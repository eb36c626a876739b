"""What `fleetram explain` says, with a link wherever it names a job, an equipment or a file's row."""

from collections.abc import Iterable
from dataclasses import dataclass

from fleetram.workbench.listings import Links, PagedTable, Row, listing
from fleetram.workbench.visit import Visit, link
from fleetram_pipeline.explain.explanation import Explanation
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import NUMERIC, Column, Kind

_LIKELIEST = ("jobs", "lines", "outages", "downtime_drivers", "stocking_gains")


@dataclass(frozen=True)
class Explained:
    title: str
    lines: list[str]
    table: PagedTable | None


def job_link(job: Row) -> str:
    return link(
        "figures/job", ship=job["ship_id"], equipment=job["equipment_id"], job=job["job_id"], source=job["source"]
    )


def row_link(place: Row) -> str:
    return link("figures/row", file=place["file"], sheet=place["sheet"], row=place["row_number"])


def links_on(visit: Visit, ship: str) -> Links:
    def equipment_link(row: Row) -> str | None:
        return row["equipment_id"] and visit.in_period("figures/equipment", ship=ship, equipment=row["equipment_id"])

    return {
        "job_id": lambda row: job_link({**row, "ship_id": ship}),
        "equipment_id": equipment_link,
        "file": row_link,
        "row_number": row_link,
    }


def sections(visit: Visit, explanations: Iterable[Explanation], ship: str) -> list[Explained]:
    return [
        Explained(
            visit.t.say(explanation.title),
            [visit.t.say(line) for line in explanation.lines],
            _table(visit, explanation, ship, f"part{number}"),
        )
        for number, explanation in enumerate(explanations)
    ]


def _table(visit: Visit, explanation: Explanation, ship: str, key: str) -> PagedTable | None:
    table, in_korean = explanation.table, explanation.table_ko
    if table is None or in_korean is None:
        return None
    candidates = (*(RESULTS[name] for name in _LIKELIEST), *RESULTS.values())
    declared = next((other for other in candidates if {*table.columns} <= {*other.names}), None)
    columns = []
    for name, korean in zip(table.columns, in_korean.columns, strict=True):
        column = declared[name] if declared else Column(name, Kind.TEXT, korean, "")
        # The link of a job needs its source as it is stored.
        if visit.lang == "ko" and column.kind not in NUMERIC and name != "source":
            table = table.with_columns(in_korean[korean].alias(name))
        columns.append(column)
    return listing(visit, columns, table, links_on(visit, ship), key=key)
