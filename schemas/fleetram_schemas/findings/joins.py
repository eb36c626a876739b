"""Findings about records that fail to join."""

from fleetram_schemas.findings.kind import LOST_FAILURES, Finding, Plainly


def _weak_link(kind: str, touches: str, fault: str, advice: str, rows: str = "rows of {tables}") -> Finding:
    return Finding(
        f"weak_link/{kind}",
        "doubt",
        touches,
        f"{{failed}} of {{rows}} {rows} name {fault}: {{unmatched}} ({{place}}).",
        f"{advice}{{mend}}",
        plainly=Plainly.UNMATCHED,
        up_front="doubt",
        other_code="unmatched_rows",
    )


KINDS = (
    _weak_link(
        "ship",
        LOST_FAILURES,
        "a ship that is not in ships",
        "They count for no ship.",
    ),
    _weak_link(
        "unit",
        "ao",
        "a unit that is neither a ship nor any order's facility",
        "No ship's wait for parts rests on them. If the unit is a yard, give it as facility_id in work_orders.",
    ),
    _weak_link(
        "order",
        LOST_FAILURES,
        "a work order that work_orders lacks for that ship",
        "They do not count, so failures may be missed. Deliver the orders, or write the numbers alike.",
        "yard lines",
    ),
    _weak_link(
        "pms",
        "",
        "a PMS number that pms_records lacks for that ship",
        "Those jobs take their times from the survey. Deliver the records, or write the numbers alike.",
        "PMS lines",
    ),
    _weak_link(
        "job",
        "ao",
        "a job that has no line, order or report",
        "A job that misses its requisition is given a mean wait. Deliver its lines, or write the numbers alike.",
        "requisitions for jobs",
    ),
    _weak_link(
        "request",
        "ao",
        "a number that was never requested for that unit and part",
        "They give no lead time. Deliver the earlier ledger, or give a receipt the number of its request.",
        "receipts and cancellations",
    ),
    _weak_link(
        "rating",
        LOST_FAILURES,
        "a part that is not in parts",
        "Such a part counts as routine, so failures may be missed. `fleetram survey` writes the form to rate it.",
        "lines",
    ),
    _weak_link(
        "part",
        "ao",
        "a part that was neither rated nor used",
        "That is usual for spares. But if lines give the part another number, its stock and lead times are missed.",
    ),
    _weak_link(
        "holder",
        "ao",
        "a facility that has no stock list",
        "Its jobs are taken to wait for every part. Deliver its list.",
    ),
    _weak_link(
        "equipment",
        "",
        "equipment that is not listed for the ship's class",
        "It is shown apart, as one unit, and a rating made for the listed one misses it. Add it to equipment.",
    ),
    _weak_link(
        "rated_equipment",
        LOST_FAILURES,
        "equipment that is neither listed nor on any line",
        "Those ratings apply to no line. Leave equipment_id blank to rate a part on any equipment.",
    ),
    _weak_link(
        "class",
        "",
        "a class that no ship has",
        "They apply to no ship. Write the class as ships does.",
    ),
    _weak_link(
        "mode",
        "",
        "a mode that duty_cycles lacks for the ship's class",
        "Those hours have no weight in equipment's running hours. Add the mode, or write it alike.",
    ),
    Finding(
        "unknown_ship",
        "doubt",
        "",
        "{ship_id} is not in ships. Rows that name her: {rows}, in {tables}.",
        "They count once she is added to ships. If it is another name of a listed ship, add it to aliases.",
        plainly=Plainly.UNMATCHED,
    ),
    Finding(
        "unplaced_lines",
        "doubt",
        LOST_FAILURES,
        "{lines} of {all_lines} lines have no ship or no date, and no one order gives it, such as {place}.",
        "They do not count. Fill in the lines, or deliver their orders with opened_at, each under a number of its own.",
        plainly=Plainly.UNMATCHED,
    ),
    Finding(
        "missing_ship",
        "doubt",
        "ao",
        "{name} has no row of hers, but {rows} rows of other ships ({ships}).",
        "She is taken to have none. If her export is missing, deliver it.",
        plainly=Plainly.MISSING,
    ),
    Finding(
        "shared_hull_number",
        "doubt",
        "",
        "Several ships have the hull number {hull_number}: {ships}.",
        "A record that gives only that number counts for none of them. Correct ships, or say in aliases whose it is.",
        plainly=Plainly.UNMATCHED,
    ),
    Finding(
        "merged_rows",
        "note",
        "",
        "Rows of {name} that repeat a record under another name: {rows}.",
        "Each record counts once. If they are different records, correct aliases.",
    ),
)
