"""The input tables as a whole, and what the warehouse keeps beside their own columns."""

from collections.abc import Iterable

from fleetram_schemas import fields as f
from fleetram_schemas import logs, registers, verification
from fleetram_schemas.declare import Column, Input, Kind

# The one table that loading treats apart.
REPORTED_FAILURES = logs.REPORTED_FAILURES

INPUTS: dict[str, Input] = {
    table.name: table
    for table in (
        registers.SHIPS,
        registers.EQUIPMENT,
        registers.DUTY_CYCLES,
        registers.STOCK_LISTS,
        registers.YARD_PERIODS,
        registers.OVERRIDES,
        registers.ALIASES,
        registers.TARGETS,
        logs.PARTS,
        logs.OPERATING_HOURS,
        logs.METER_READINGS,
        logs.OPERATIONS,
        logs.WORK_ORDERS,
        logs.PMS_RECORDS,
        logs.CONSUMPTION,
        logs.REQUISITIONS,
        logs.SUPPLY_LEDGER,
        REPORTED_FAILURES,
        verification.VERIFICATIONS,
        registers.ASSETS,
        registers.PHRASES,
    )
}

# Columns that name the same things. The first spelling found, in this order, is the one shown.
# An asset may be a ship, so it first takes her spelling, and then hands that on to the records that name it.
_ASSETS = ("assets.asset_id", "assets.parent_id", "meter_readings.asset_id")
ID_FAMILIES: tuple[tuple[str, ...], ...] = (
    ("ship_id", "facility_id", "holder_id", "requester_id", "hull_number", *_ASSETS),
    ("ship_class",),
    (*_ASSETS, "equipment_id", "equipment.parent_id"),
    ("part_id",),
    ("order_id", "pms_id", "report_id", "job_id", "work_orders.parent_id"),
    ("requisition_id",),
    ("squadron",),
    ("task_id",),
    ("mode",),
    ("plant",),
    ("engine_id",),
)


def places_of(names: Iterable[str]) -> list[tuple[Input, str]]:
    """The columns of a family of ids. A bare name stands for that column of every table."""
    split = (name.rpartition(".") for name in names)
    return [
        (table, column)
        for only, _, column in split
        for table in INPUTS.values()
        if column in table.names and only in ("", table.name)
    ]


def chief_of(family: tuple[str, ...]) -> str:
    """The name that a family of ids goes by."""
    return next(name for name in family if "." not in name)


_REPEAT = Column(
    "repeat", Kind.COUNT, "반복순번", "For a row with no number: which of the equal rows in its file it is."
)
_RESTORATION_KNOWN = Column(
    "restoration_known", Kind.FLAG, "복구기록여부", "Whether its file has a restored_at column."
)
_LEVEL_KNOWN = Column("level_known", Kind.FLAG, "차원기록여부", "Whether its file, or its entry, gives a level.")
_FIRST_DELIVERY = Column(
    "first_delivery", Kind.COUNT, "최초접수번호", "The delivery of this file that first had the row as it stands."
)
PROVENANCE = (f.FILE, f.SHEET, f.ROW_NUMBER, f.RUN_ID, f.DELIVERY, _FIRST_DELIVERY)

ANSWERS: dict[str, tuple[str, ...]] = {
    "parts": ("criticality", "impact", "repair_hours"),
    "verifications": ("verdict",),
    "overrides": ("outcome", "impact", "cause", "deferred"),
    "aliases": ("id",),
    "targets": ("value", "unit"),
    "phrases": ("means", "failure_mode"),
}
"""The tables of people's answers, and the columns that make an answer. The latest answer counts."""
ANSWERED_IN = Column(
    "answered_in", Kind.COUNT, "응답 접수번호", "The delivery that gave this answer. Later ones only repeated it."
)


def content(table: Input) -> tuple[Column, ...]:
    """A table's own columns, and those that reading derives."""
    repeat = (_REPEAT,) if table.numbers_repeats else ()
    known = (_RESTORATION_KNOWN, _LEVEL_KNOWN) if table is REPORTED_FAILURES else ()
    return (*table.columns, *repeat, *known)
