"""The five ferries against their simulation, and each inbox of data/orders against its row of the README."""

import polars as pl
import pytest

import fleetram
from fleetram_pipeline.results.findings import found_of
from fleetram_schemas.findings import FINDINGS
from tests.harness import FERRIES, ROOT
from tests.pipeline.models.cases import Including


def expected(name):
    return pl.read_csv(FERRIES.with_name(f"expected_{name}.csv")).to_dicts()


def test_the_ferries_have_their_true_failures_and_availability(ferries):
    for true, found in zip(expected("ships"), ferries.rows("FROM ship_ram ORDER BY ship_id"), strict=True):
        assert found == Including(**{name: true[name] for name in ("ship_id", "ship_failures", "equipment_failures")})
        assert found["operating_hours"] == pytest.approx(true["operating_hours"], rel=0.005)
        assert found["ao"] == pytest.approx(true["ao"], abs=0.001)
    assert ferries.summary.grave == ()


def test_the_ferries_equipment_is_counted_by_kind(ferries):
    kinds = {row["equipment_id"]: row for row in ferries.rows("FROM class_equipment_ram")}
    assert kinds.keys() == {true["equipment_id"] for true in expected("equipment")}
    for true in expected("equipment"):
        found = kinds[true["equipment_id"]]
        assert found["failures"] == true["failures"]
        assert found["mtbf_hours"] == pytest.approx(true["mtbf_hours"], rel=0.005)
        assert found["mttr_hours"] == pytest.approx(true["mttr_hours"], rel=0.04)
    # Each has 2 engines, 2 generators, 2 radars and 4 others.
    assert ferries.one("SELECT count(*) AS units, sum(failures) AS failures FROM asset_ram") == {
        "units": 50,
        "failures": 292,
    }


def test_without_their_phrases_the_ferries_have_358_failures(lazy_fleet):
    (lazy_fleet.copy(FERRIES).inbox / "phrases.csv").unlink()
    assert lazy_fleet.run().value("SELECT count(*) FROM failures") == 358


def told(fleet, ship, job):
    return " | ".join(
        line for part in fleetram.explain(ship, job=job, warehouse=fleet.warehouse) for line in part.lines
    )


@pytest.mark.parametrize(
    ("ship", "job", "words"),
    [
        (
            "MV-BIRCH",
            "500928",
            ["its order is corrective (WORKORDER.csv", "Its level: ship", "Repair: 4.4 h", "Delay: 181.1 h"],
        ),
        ("MV-ELM", "500916", ["Child orders that are part of it: 500917"]),
        ("MV-ELM", "500917", ["a part of order 500916"]),
        ("MV-ELM", "500919", ["says that it was cancelled"]),
        ("MV-CEDAR", "501324", ["not yet restored", "by the phrase 'deferred' (phrases.csv, row 5)"]),
    ],
)
def test_explain_says_what_the_evidence_was(ferries, ship, job, words):
    story = told(ferries, ship, job)
    assert [word for word in words if word not in story] == [], story


@pytest.fixture
def case(lazy_fleet):
    return lambda name: lazy_fleet.copy(ROOT / "data" / "orders" / name).run()


def finding(fleet, code):
    [found] = found_of(fleet.db, [kind for kind in FINDINGS.values() if kind.code == code])
    return f"{found['severity']}: {found['message']}"


def test_corrective_orders(case):
    fleet = case("corrective-orders")
    assert fleet.one("FROM ship_ram") == Including(ship_failures=3, down_hours=246 + 48 + 48 + 24)
    assert fleet.sql("SELECT job_id, repair_hours FROM failures ORDER BY 1").rows() == [
        ("W1", 6),
        ("W2", 2),
        ("W5", None),
    ]


def test_asset_ids(case):
    assert case("asset-ids").one("FROM class_equipment_ram") == Including(equipment_id="Main engine", mtbf_hours=1000)


def test_units_that_are_numbered_by_ship_and_not_listed_are_a_grave_finding(lazy_fleet):
    (lazy_fleet.copy(ROOT / "data" / "orders" / "asset-ids").inbox / "equipment.csv").unlink()
    assert finding(lazy_fleet.run(), "numbered_by_ship").startswith("grave: In class X, 3 of the 3")


def test_returns(case):
    assert case("returns").one("FROM ship_ram") == Including(ship_failures=1, mtbf_hours=3000)


def test_order_text(case):
    fleet = case("order-text")
    assert fleet.value("SELECT count(*) FROM failures") == 2
    assert "such as W2 (consumption.csv:3)" in finding(fleet, "cancelled_parts")
    assert fleet.write(phrases="phrase,means\nprecaution,precaution").run().value("SELECT count(*) FROM failures") == 1


def test_crew_order_hours(case):
    assert case("crew-order-hours").value("SELECT mttr_hours FROM ship_ram") == 20


def test_cancelled_report(case):
    assert case("cancelled-report").one("FROM ship_ram") == Including(ship_failures=2, down_hours=12)


def test_closed_no_end(case):
    fleet = case("closed-no-end")
    assert fleet.one("FROM ship_ram") == Including(ship_failures=3, down_hours=12)
    assert fleet.column("SELECT job_id FROM failures WHERE delay_hours IS NULL") == ["2"]


def test_pasted_level(case):
    fleet = case("pasted-level")
    assert fleet.one("FROM fleet_ram") == Including(equipment_failures=3, mtbf_hours=None, ai=None, ao=None)
    assert "stopped a ship" in finding(fleet, "no_levels")
    assert fleet.value("SELECT mtbf_hours FROM class_equipment_ram") == 2 * 40 * 24 / 3


def test_emergency_orders(case):
    fleet = case("emergency-orders")
    assert fleet.value("SELECT round(ao, 3) FROM ship_ram") == 0.997
    assert "2, of 90 days" in finding(fleet, "uncounted_orders")
    header, *orders = (fleet.inbox / "work_orders.csv").read_text().splitlines()
    fleet.write(work_orders="\n".join([f"{header},purpose,level", *(f"{order},corrective,ship" for order in orders)]))
    assert fleet.run().value("SELECT down_hours FROM ship_ram") == (90 + 1) * 24


def test_sailed_while_down(case):
    fleet = case("sailed-while-down")
    assert "down then for J1" in finding(fleet, "sailed_while_down")
    fleet.write(
        overrides="ship_id,source,job_id,equipment_id,outcome,deferred,reason\nA,non_pms,J1,ME,ship_failure,yes,Sailed"
    )
    assert fleet.run().one("FROM ship_ram") == Including(ship_failures=1, repair_hours=4, logistics_hours=0)


def test_maybe_still_down(case):
    fleet = case("maybe-still-down")
    # F1's day, and the 92 days from F2, in which her day in the yard lies.
    assert fleet.value("SELECT ao_provisional FROM ship_ram") == pytest.approx(1 - 93 / 366)
    assert "F2" in finding(fleet, "maybe_still_down")


def test_hours_beyond_end(case):
    assert "180 h of repair in 3 h" in finding(case("hours-beyond-end"), "repair_beyond_end")


def test_fleet_window(case):
    assert finding(case("fleet-window"), "years_unrecorded").startswith("grave")
