"""Levers on jobs that an order or a report times. The shortest wait is 0.5 h."""

import csv
from datetime import datetime

import pytest

import fleetram
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.whatif.answer import _with_an_ao
from fleetram_pipeline.whatif.conditions import holds
from fleetram_pipeline.whatif.record import HOUR, read_ships
from fleetram_pipeline.whatif.replay import Lever, Replay
from tests.pipeline.models.bare import Bare

# A: 100 h of delay and 4 of repair. P was awaited for 60 h of it, Q for 20, and LATE came after the repair.
# B is deferred: 6 h. C began before the window: 24 h in it. D and E end 48 h after, and 24 h into, a yard period.
# F is overdue, and has no hours. G is a yard's, of 10 h. H is still open: 24 h. The report R has 12 h.
RECORDS = {
    "work_orders": """
        order_id,kind,purpose,level,status,deferred,reported_at,closed_at,repair_hours,equipment_id
        A,,corrective,ship,,,2011-01-03 00:00,2011-01-07 08:00,4,DE
        B,,corrective,ship,,yes,2011-01-02 00:00,2011-01-09 06:00,6,GEN
        C,,corrective,ship,,,2010-12-27 00:00,2011-01-02 00:00,2,GEN
        D,,corrective,ship,,,2011-01-11 00:00,2011-01-14 00:00,2,GEN
        E,,corrective,ship,,,2011-01-18 00:00,2011-01-21 00:00,2,GEN
        F,,corrective,ship,open,,2010-12-01 00:00,,,GEN
        G,emergency,corrective,ship,,,2011-01-25 00:00,2011-01-25 10:00,2,GEN
        H,,corrective,ship,open,,2011-01-31 00:00,,,GEN
    """,
    "yard_periods": "entered_at,left_at\n2011-01-10,2011-01-12\n2011-01-20,2011-01-22",
    "reported_failures": "report_id,failed_at,restored_at,repair_hours\nR,2011-01-27 00:00,2011-01-27 12:00,1",
    "consumption": "job_id,part_id,consumed_at\nA,P,2011-01-07\nA,Q,2011-01-07\nA,LATE,2011-01-07",
    "requisitions": """
        requester_id,requisition_id,job_id,part_id,requested_at,received_at
        STORE,1,A,P,2011-01-04 00:00,2011-01-06 12:00
        STORE,2,A,Q,2011-01-04 00:00,2011-01-04 20:00
        STORE,3,A,LATE,2011-01-03 00:00,2011-01-15 00:00
        STORE,4,B,P,2011-01-02 00:00,2011-01-09 00:00
        STORE,5,F,P,2010-12-01 00:00,
        STORE,6,G,P,2011-01-25 00:00,2011-01-25 08:00
        STORE,7,H,OPEN,2011-01-30 00:00,
        STORE,8,D,AFTER,2011-01-11 00:00,2011-01-13 12:00
        STORE,9,E,BEFORE,2011-01-18 00:00,2011-01-19 12:00
    """,
}
DOWN = 104 + 6 + 24 + (48 + 48) + (48 + 48) + 10 + 24 + 12
# AFTER's 60 h cover the 48 outside the period. E would end 36 h sooner, 12 h before the period.
GAINS = {"P": 60 - 20, "Q": 0, "OPEN": 23.5, "AFTER": 48, "BEFORE": 12}


@pytest.fixture(scope="module")
def record():
    bare = Bare(**RECORDS)
    [ship] = read_ships(bare.view())
    return ship, bare.rows("FROM stocking_gains"), bare.rows("FROM downtime_drivers")


def gain(ship, *levers):
    stretches = list(Replay(levers, 0.5).stretches(ship))
    assert sum(stretch.micros for stretch in stretches) / HOUR == ship.recorded_down_hours == DOWN
    return sum(stretch.micros for stretch in stretches if holds(stretch.condition, pulled=True)) / HOUR


def test_a_part_wins_what_its_own_requisition_explains(record):
    ship, gains, _ = record
    assert {part: gain(ship, Lever("stock", part)) for part in [*GAINS, "LATE"]} == GAINS | {"LATE": 0}
    assert {row["part_id"]: row["potential_gain_hours"] for row in gains} == GAINS
    assert {row["gain_hours"] for row in gains} == {0}
    assert gain(ship, Lever("stock", "P"), Lever("stock", "Q")) == 60


def test_a_cap_shortens_an_orders_delay_and_no_report(record):
    # With 6 h: A, C (which ends before the window), D, E (48 h before the period, less 8), G and H.
    won = 94 + 24 + 48 + 40 + 2 + 18
    assert gain(record[0], Lever("max_wait_days", value=0.25)) == won
    assert gain(record[0], Lever("max_wait_days", value=0.25), Lever("stock", "P")) == won


def test_a_cure_takes_away_the_whole_outage(record):
    assert gain(record[0], Lever("cure", "DE")) == 104 + 12


def test_a_part_is_charged_only_with_the_delay_that_it_explains(record):
    drivers = record[2]
    waits = {row["part_id"]: row["logistics_hours"] for row in drivers if row["equipment_id"] == "DE"}
    assert {part: hours for part, hours in waits.items() if hours} == pytest.approx({"P": 60.5, None: 39.5 + 11})
    assert sum(row["down_hours"] for row in drivers) == pytest.approx(DOWN - 96)


def test_with_no_level_there_is_no_ao_to_change():
    view = Bare(work_orders="order_id,kind,purpose,reported_at\nA,,corrective,2011-01-03").view()
    view.findings = [{"code": "no_levels", "severity": "doubt"}]
    with pytest.raises(FleetramError, match="Give `level` in the orders"):
        _with_an_ao(view, {"ALPHA"})


def test_a_ferrys_cylinders_win_the_lead_times_in_her_files(ferries):
    def rows(name):
        with (ferries.inbox / name).open(encoding="utf-8-sig") as text:
            return list(csv.DictReader(text))

    def hours(text):
        return (datetime.strptime(text, "%m/%d/%y %I:%M %p") - datetime(2000, 1, 1)).total_seconds() / 3600

    reported = {order["WONUM"]: hours(order["REPORTDATE"]) for order in rows("WORKORDER.csv")}
    bought = [line for line in rows("POLINE.csv") if line["ITEMNUM"] == "100235"]
    waited = sum(hours(line["RECEIPTDATE"]) - reported[line["REFWO"]] - 0.5 for line in bought)
    assert fleetram.whatif(stock=["100235"], warehouse=ferries.warehouse)["gain_hours"] == pytest.approx(waited)
