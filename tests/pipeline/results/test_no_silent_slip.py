"""Break one join of a sound fleet. If a ship's MTBF or Ao moves by over 1%, a finding must name the cause."""

from functools import cache
from random import Random

import pytest

from tests.pipeline.results.sound_fleet import PARTS, SHIPS, YARDS, SoundFleet

SEEDS = [0]
LINK = "weak_link unmatched_rows"


def respelt(table, column, rows="true", codes=LINK, named="Z"):
    """Some or all of these rows get something before their value, or after it."""
    spelling = f"{{before}} || {column} || {{after}}"
    return f"UPDATE records.{table} SET {column} = {spelling} WHERE {rows} AND {{some}}", codes, named


def renamed(table, column="ship_id", name="{ship}"):
    statement = f"UPDATE records.{table} SET {column} = '{{other}}' WHERE {column} = '{name}' AND {{some}}"
    return statement, f"{LINK} unknown_ship", "{other}"


def blanked(table, column, codes):
    return f"UPDATE records.{table} SET {column} = NULL", codes, column


def deleted(table, rows, codes, named=None):
    return f"DELETE FROM records.{table} WHERE {rows}", codes, named or table


# Each break: a statement, the codes that may tell of it, and a word that the finding must have.
BREAKS = {
    "ship in ships": ("UPDATE records.ships SET ship_id = '{other}' WHERE ship_id = '{ship}'", LINK, "{ship}"),
    "ship in lines": renamed("consumption"),
    "ship in hours": renamed("operating_hours", name="ALPHA"),
    "ship in meters": renamed("meter_readings", name="DELTA"),
    "ship in orders": renamed("work_orders"),
    "ship in yard periods": renamed("yard_periods"),
    "ship in reports": renamed("reported_failures"),
    "ship in requisitions": renamed("requisitions"),
    "requester": (
        "UPDATE records.requisitions SET requester_id = '{other}', ship_id = NULL "
        "WHERE requester_id = 'BRAVO' AND {some}",
        LINK,
        "{other}",
    ),
    "requester in the ledger": renamed("supply_ledger", "requester_id", "CHARLIE"),
    "holder": renamed("stock_lists", "holder_id"),
    "yard in stock lists": renamed("stock_lists", "holder_id", "{yard}"),
    "yard in orders": renamed("work_orders", "facility_id", "{yard}"),
    "order numbers": respelt("work_orders", "order_id", "ship_id = '{ship}'", named="work order"),
    "order numbers on lines": respelt("consumption", "job_id", "source = 'yard'"),
    "job numbers in requisitions": respelt("requisitions", "job_id"),
    "numbers of receipts": respelt("supply_ledger", "requisition_id", "event = 'received'"),
    "parts on lines": respelt("consumption", "part_id", codes=f"{LINK} unrated_parts"),
    "parts in the survey": respelt("parts", "part_id", codes=f"{LINK} unrated_parts", named="P1"),
    "parts in stock lists": respelt("stock_lists", "part_id"),
    "part superseded in requisitions": (
        "UPDATE records.requisitions SET part_id = 'NEW7' WHERE part_id = '{part}'",
        LINK,
        "NEW7",
    ),
    "equipment on lines": respelt("consumption", "equipment_id"),
    "equipment in the survey": respelt("parts", "equipment_id"),
    "no received_at": blanked("requisitions", "received_at", "implausible"),
    "no left_at": blanked("yard_periods", "left_at", "implausible"),
    "one left_at": (
        "UPDATE records.yard_periods SET left_at = NULL WHERE ship_id = '{ship}' AND {some}",
        "implausible",
        "yard_periods.csv",
    ),
    "no restored_at": (
        "UPDATE records.reported_failures SET restored_at = NULL, restoration_known = false",
        "no_restore_times",
        "restored_at",
    ),
    "no date on lines": (
        "UPDATE records.consumption SET consumed_at = NULL WHERE source = 'yard' AND {some}",
        "unplaced_lines",
        "no date",
    ),
    "no job on lines": blanked("consumption", "job_id", "empty_column"),
    "no job in requisitions": (
        "UPDATE records.requisitions SET job_id = NULL; UPDATE records.supply_ledger SET job_id = NULL",
        "empty_column",
        "job_id",
    ),
    "no equipment on lines": blanked("consumption", "equipment_id", "empty_column"),
    "no facility": blanked("work_orders", "facility_id", "empty_column"),
    "no repair time in orders": blanked("work_orders", "repair_hours", "empty_column"),
    "no level": ("UPDATE records.reported_failures SET level = 'equipment'", "no_ship_level", "level"),
    "one date for both": ("UPDATE records.requisitions SET requested_at = received_at", "implausible", "lead time"),
    "issues negative": ("UPDATE records.consumption SET quantity = -quantity", "implausible", "negate"),
    "meter replaced": (
        "UPDATE records.meter_readings SET meter_hours = meter_hours - 5000 WHERE read_on > '2011-03-15'",
        "meter_fault",
        "fell",
    ),
    "her lines": deleted("consumption", "ship_id = '{ship}'", "records_gap", "no part"),
    "her orders": deleted("work_orders", "ship_id = '{ship}' AND {some}", LINK, "work order"),
    "her yard periods": deleted("yard_periods", "ship_id = '{ship}'", "missing_ship"),
    "her stock list": deleted("stock_lists", "holder_id = '{ship}'", "missing_ship"),
    "her requisitions": deleted("requisitions", "requester_id = 'ALPHA'", "missing_ship"),
    "her reports": deleted("reported_failures", "ship_id = '{ship}'", "missing_ship"),
    "her first hours": deleted("operating_hours", "ship_id = 'BRAVO' AND first_day < '2010-06-01'", "lines_outside"),
    "the ledger's receipts": deleted("supply_ledger", "event = 'received'", "implausible", "received_at"),
    "the ledger's requests": deleted("supply_ledger", "event = 'requested' AND {some}", LINK, "never requested"),
    "the last lines": deleted("consumption", "consumed_at > '2011-10-20'", "table_short"),
    "the last yard periods": deleted("yard_periods", "year(entered_at) = 2011", "table_short"),
}


@cache
def sound_figures(seed):
    return SoundFleet(seed).figures()


def moved(before, after):
    pairs = (pair for ship in before for pair in zip(before[ship], after.get(ship, (None, None)), strict=True))
    return any(new is None or abs(new / old - 1) > 0.01 for old, new in pairs)


def broken(name, seed):
    """The fleet after that break, and its findings that name the cause."""
    dice = Random(f"{name} {seed}")
    ship = dice.choice(SHIPS)
    before, after = dice.choice((("'Z'", "''"), ("''", "'/Z'"), ("'Z-'", "''"), ("'Z77'", "'9'")))
    drawn = {
        "ship": ship,
        "yard": dice.choice(YARDS),
        "part": dice.choice([part for part, criticality in PARTS.items() if criticality == "ship"]),
        "other": dice.choice(("FFG-901", f"{ship} II", "울산함")),
        "some": f"row_number % {dice.choice((1, 1, 3, 11))} = 0",
        "before": before,
        "after": after,
    }
    statement, codes, word = BREAKS[name]
    fleet = SoundFleet(seed, statement.format_map(drawn))
    return fleet, [row for row in fleet.findings(codes) if word.format_map(drawn) in row["message"] + row["advice"]]


@pytest.mark.parametrize("seed", SEEDS)
def test_sound_fleet_raises_no_doubt(seed):
    findings = SoundFleet(seed).audit("findings")
    assert [(row["code"], row["severity"]) for row in findings] == [("missing_table", "note")] * 2


@pytest.mark.parametrize("name", BREAKS)
@pytest.mark.parametrize("seed", SEEDS)
def test_break_that_moves_a_figure_is_named(name, seed):
    sound = sound_figures(seed)
    fleet, naming = broken(name, seed)
    assert naming or not moved(sound, fleet.figures())
