"""What must hold for any fleet, tried on seeded random ones."""

from random import Random

import pytest

from tests.harness import Fleet, assert_same_results
from tests.pipeline.models.cases import Including, as_csv
from tests.pipeline.models.random_fleets import random_fleet
from tests.pipeline.models.reference import COUNTED, DELAY_BASES, REMOVED, Trace, grouped, where
from tests.pipeline.models.reference_ram import REASONS, results

SEEDS = range(7)
KEY_COLUMNS = ("line_id", "ship_id", "ship_class", "source", "job_id", "equipment_id", "echelon", "part_id", "year")
COUNTS = ("jobs", "f1_failures", "f2_failures", "f3_failures", "down_hours")
SHIP_SUMS = (*COUNTS, *REASONS, "total_hours", "operating_hours", "overlap_hours", "ship_failures")
EQUIPMENT_SUMS = (*COUNTS, "unit_hours", "running_hours", "failures")
ROUNDING = 1e-6


def run(fleet: Fleet, trace: Trace) -> Fleet:
    fleet.configure(
        f"preventive_waits = {str(trace.preventive_waits).lower()}\n"
        f"minimum_delay_hours = {trace.minimum_delay_hours}\n"
        f"long_emergency_days = {trace.long_emergency_days}\n"
    )
    return fleet.run(trace.first_day, trace.last_day)


def write_and_run(fleet: Fleet, trace: Trace) -> Fleet:
    return run(fleet.write(**{table: as_csv(rows) for table, rows in trace.tables.items() if rows}), trace)


def run_of(once, seed: int) -> Fleet:
    """That random fleet, run once. Tests only read it."""
    return once(f"random{seed}-", lambda folder: write_and_run(Fleet(folder), random_fleet(seed)))


@pytest.fixture(scope="module", params=SEEDS)
def seed(request) -> int:
    return request.param


@pytest.fixture(scope="module")
def trace(seed) -> Trace:
    return random_fleet(seed)


@pytest.fixture(scope="module")
def loaded(once, seed):
    with run_of(once, seed).kept_open() as fleet:
        assert fleet.rows("SELECT * FROM audit.rejects") == []
        yield fleet


def test_warehouse_equals_the_reference(trace, loaded):
    for table, expected in results(trace).items():
        rows = loaded.rows(f"SELECT * FROM {table}")
        assert len(rows) == len(expected), table
        for values in expected:
            key = {column: values[column] for column in KEY_COLUMNS if column in values}
            matches = where(rows, **key)
            assert len(matches) == 1, (table, key)
            assert matches[0] == Including(**values), (table, key)


def test_downtime_is_at_most_total_time_and_its_parts_add_up(loaded):
    for table in ("ship_ram", "ship_ram_yearly", "class_ram"):
        for row in loaded.rows(f"SELECT * FROM {table}"):
            assert row["down_hours"] <= row["total_hours"] + ROUNDING
            assert row["down_hours"] == pytest.approx(sum(row[reason] for reason in REASONS))
            assert min(row[column] for column in (*REASONS, "overlap_hours", "standby_hours")) >= 0
            assert 0 <= row["ao"] <= row["ao_screened"] + ROUNDING <= 1 + ROUNDING
    for table in ("equipment_ram", "equipment_ram_yearly", "class_equipment_ram"):
        for row in loaded.rows(f"SELECT * FROM {table}"):
            assert 0 <= row["ao"] <= 1
            assert 0 <= row["function_ao"] <= 1


def test_years_add_up_to_the_whole(loaded):
    for table, key, columns in (
        ("ship_ram", ("ship_id",), SHIP_SUMS),
        ("equipment_ram", ("ship_id", "equipment_id"), EQUIPMENT_SUMS),
    ):
        by_key = grouped(loaded.rows(f"SELECT * FROM {table}_yearly ORDER BY {', '.join(key)}"), *key)
        sums = [Including(**{column: sum(year[column] for year in years) for column in columns}) for years in by_key]
        assert loaded.rows(f"SELECT * FROM {table} ORDER BY {', '.join(key)}") == sums


def test_every_line_has_one_fate(trace, loaded):
    lines = loaded.rows("SELECT line_id, fate FROM lines")
    assert sorted(line["line_id"] for line in lines) == sorted(row["line_id"] for row in trace.tables["consumption"])
    assert {line["fate"] for line in lines} <= {*REMOVED, "consumable", *COUNTED}


@pytest.mark.parametrize("seed", SEEDS[:2])
def test_row_order_and_splitting_files_change_nothing(once, tmp_path, seed):
    trace, dice = random_fleet(seed), Random(seed)
    whole, split = run_of(once, seed), Fleet(tmp_path)
    for table, rows in trace.tables.items():
        shuffled = dice.sample(rows, len(rows))
        for number in range(min(2, len(rows))):
            split.write_file(f"{table}_{number}.csv", as_csv(shuffled[number::2]))
    assert_same_results(whole.results(), run(split, trace).results())


@pytest.mark.parametrize("seed", SEEDS[2:4])
def test_second_run_changes_nothing(once, tmp_path, seed):
    first = run_of(once, seed)
    assert_same_results(first.results(), run(first.copied_to(tmp_path), random_fleet(seed)).results())


def test_random_fleets_reach_every_fate_and_basis():
    traces = [random_fleet(seed) for seed in SEEDS]
    jobs = [job for trace in traces for job in trace.jobs]
    assert {line["fate"] for trace in traces for line in trace.lines} == {*REMOVED, "consumable", *COUNTED}
    assert {job["delay_basis"] for job in jobs} == {*DELAY_BASES, "reported"}
    assert {job["repair_basis"] for job in jobs} == {"recorded", "survey", "imputed", "none"}
