"""What the tables say would have happened is what happens when the records are changed so and run again."""

from dataclasses import replace
from itertools import cycle, pairwise, product
from operator import itemgetter
from random import Random

import pytest

from tests.harness import Fleet
from tests.pipeline.models.cases import Including
from tests.pipeline.models.random_fleets import JOBS, PARTS, YARDS, random_fleet
from tests.pipeline.models.reference import HOUR, Trace, first, where
from tests.pipeline.models.reference_ram import REASONS, ship_sums
from tests.pipeline.models.test_properties import write_and_run

SEEDS = (8, 17, 19)
# Whether the part's requisitions lose their job numbers too.
COLUMNS = {"gain_hours": False, "potential_gain_hours": True}
UNRATED = ("P2", "P5")


def crowded_with_waits(seed: int) -> Trace:
    """A random fleet with unrated parts, more own requisitions, and no number shared by a yard's and a crew's job."""
    trace, dice = random_fleet(seed), Random(seed)
    tables = trace.tables
    for table, column in (("consumption", "job_id"), ("overrides", "job_id"), ("work_orders", "order_id")):
        for row in tables[table]:
            if row.get("source", "yard") == "yard" and row[column] in JOBS:
                row[column] = f"W{row[column]}"
    for row in tables["requisitions"]:
        if row["requester_id"] in YARDS and row["job_id"]:
            row["job_id"] = f"W{row['job_id']}"
    crews = [line for line in where(tables["consumption"], source="non_pms") if line["ship_id"] in trace.windows]
    tables["requisitions"] += [
        {
            "requisition_id": f"R{line['line_id']}",
            "requester_id": line["ship_id"],
            "ship_id": None,
            "job_id": line["job_id"],
            "part_id": line["part_id"],
            "requested_at": line["consumed_at"] - HOUR * dice.choice((10, 60, 200)),
            "received_at": line["consumed_at"],
        }
        for line in dice.sample(crews, len(crews) // 3)
    ]
    tables["parts"] = [row for row in tables["parts"] if row["part_id"] not in UNRATED or row["equipment_id"]]
    return replace(trace)


def stocked(trace: Trace, pairs: set[tuple[str, str]], requisitions_too: bool) -> Trace:
    """With each part always on its ship's list, and perhaps with none of it requisitioned for her crew's jobs."""
    lists = [row for row in trace.tables["stock_lists"] if (row["holder_id"], row["part_id"]) not in pairs]
    lists += [{"holder_id": ship, "part_id": part, "from_on": None, "to_on": None} for ship, part in sorted(pairs)]
    requisitions = [
        row | {"job_id": None}
        if requisitions_too
        and row["job_id"] in JOBS
        and (row["ship_id"] or row["requester_id"], row["part_id"]) in pairs
        else row
        for row in trace.tables["requisitions"]
    ]
    return replace(trace, tables=trace.tables | {"stock_lists": lists, "requisitions": requisitions})


def down_hours(fleet: Fleet) -> dict[str, float]:
    return dict(fleet.sql("SELECT ship_id, down_hours FROM ship_ram").rows())


def reference_down_hours(trace: Trace, ship_id: str) -> float:
    sums = ship_sums(trace, {"ship_id": ship_id}, trace.windows[ship_id])
    return sum(sums[reason] for reason in REASONS)


@pytest.fixture(scope="module", params=SEEDS)
def trace(request) -> Trace:
    return crowded_with_waits(request.param)


@pytest.fixture(scope="module")
def loaded(trace, tmp_path_factory):
    with write_and_run(Fleet(tmp_path_factory.mktemp("replayed")), trace).kept_open() as fleet:
        yield fleet


def test_stocking_the_magnetron_on_alpha(tiny, lazy_fleet):
    lazy_fleet.copy_tiny()
    lazy_fleet.write(stock_lists=(lazy_fleet.inbox / "stock_lists.csv").read_text() + "ALPHA,150594326").run()
    promised = tiny.one("FROM stocking_gains WHERE ship_id = 'ALPHA' AND part_id = '150594326'")
    ao = "SELECT ao FROM ship_ram WHERE ship_id = 'ALPHA'"
    assert down_hours(lazy_fleet)["ALPHA"] == 278 - 29.5
    assert promised == Including(gain_hours=29.5, ao_gain=lazy_fleet.value(ao) - tiny.value(ao))


def test_each_ships_best_gain_is_what_a_second_run_wins(trace, loaded, lazy_fleet):
    """No ship's stock touches another's figures, so one run tries both columns, on different ships."""
    gains, columns, promised = loaded.rows("FROM stocking_gains ORDER BY rank"), cycle(COLUMNS), {}
    for ship in sorted({row["ship_id"] for row in gains if row["gain_hours"]}):
        column = next(columns)
        best = max(where(gains, ship_id=ship), key=itemgetter(column))
        promised[ship] = best[column]
        trace = stocked(trace, {(ship, best["part_id"])}, COLUMNS[column])
    assert len(promised) >= len(COLUMNS)
    before, after = down_hours(loaded), down_hours(write_and_run(lazy_fleet, trace))
    assert after == pytest.approx({ship: hours - promised.get(ship, 0) for ship, hours in before.items()})


def test_every_gain_is_what_the_reference_wins_and_none_is_missing(trace, loaded):
    gains = loaded.rows("FROM stocking_gains")
    for part, (column, too) in product(PARTS, COLUMNS.items()):
        changed = stocked(trace, set(product(trace.windows, [part])), too)
        for ship in trace.windows:
            row = first(gains, ship_id=ship, part_id=part)
            if row or not too:
                won = reference_down_hours(trace, ship) - reference_down_hours(changed, ship)
                assert row.get(column, 0) == pytest.approx(won, abs=1e-6), (ship, part, column)


def test_sensitivity_is_a_second_run_with_the_unrated_parts_rated_ship(trace, loaded, lazy_fleet):
    blank = {"equipment_id": None, "impact": None, "repair_hours": None}
    rated = [blank | {"part_id": part, "criticality": "ship"} for part in loaded.column("FROM unrated_parts")]
    write_and_run(lazy_fleet, replace(trace, tables=trace.tables | {"parts": trace.tables["parts"] + rated}))
    assert lazy_fleet.rows("FROM unrated_parts") == []
    assert down_hours(lazy_fleet) != down_hours(loaded)
    assert loaded.rows("FROM survey_sensitivity ORDER BY ship_id") == [
        Including(
            failures_if_unrated=row["ship_failures"], mtbf_if_unrated_hours=row["mtbf_hours"], ao_if_unrated=row["ao"]
        )
        for row in lazy_fleet.rows("FROM ship_ram ORDER BY ship_id")
    ]


def test_with_no_scheduled_part_the_other_supposition_changes_nothing(loaded):
    assert loaded.rows("FROM scheduled_parts") == []
    for row in loaded.rows("FROM survey_sensitivity"):
        assert row == Including(failures_if_scheduled=row["ship_failures"], ao_if_scheduled=row["ao"])


def test_drivers_and_outages_add_up_to_each_ships_hours(loaded):
    all_drivers, all_outages = loaded.rows("FROM downtime_drivers"), loaded.rows("FROM outages ORDER BY starts_at")
    for row in loaded.rows("FROM ship_ram"):
        drivers, outages = where(all_drivers, ship_id=row["ship_id"]), where(all_outages, ship_id=row["ship_id"])
        for column in ("repair_hours", "logistics_hours"):
            assert sum(driver[column] for driver in drivers) == pytest.approx(row[column])
        for column in REASONS:
            spans = where(outages, reason=column.removesuffix("_hours"))
            assert sum((span["ends_at"] - span["starts_at"]) / HOUR for span in spans) == pytest.approx(row[column])
        assert all(earlier["ends_at"] <= later["starts_at"] for earlier, later in pairwise(outages))
