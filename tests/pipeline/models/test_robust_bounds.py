"""Bounds on MTBF that hold when failures repeat, or ships differ. The simulations are seeded."""

import numpy as np
import polars as pl
import pytest
from scipy import stats

from tests.pipeline.models.bare import Bare
from tests.pipeline.models.cases import Including

DAYS, HOURS = 96, 1000


def fleet_of(classes, failure_days):
    """Ship i is of classes[i], operates HOURS evenly over DAYS, and fails at failure_days[i]."""
    fleet = Bare(ships="", operating_hours="")
    ships = pl.DataFrame({"ship_class": list(map(str, classes)), "day": [list(map(float, d)) for d in failure_days]})
    fleet.db.register("drawn", ships.with_row_index("ship_id").to_arrow())
    fleet.db.execute(f"""
        INSERT INTO records.ships BY NAME SELECT ship_id, ship_class, DATE '2011-01-01' AS in_service_on FROM drawn;
        INSERT INTO records.operating_hours BY NAME
        SELECT ship_id, in_service_on AS first_day, in_service_on + {DAYS - 1} AS last_day, {HOURS} AS hours
        FROM records.ships;
        INSERT INTO records.reported_failures BY NAME
        SELECT ship_id, plus_hours(TIMESTAMP '2011-01-01', 24 * unnest(day)) AS failed_at, 1 AS repeat,
            'DE' AS equipment_id, 'ship' AS level, 1 AS repair_hours
        FROM drawn""")
    return fleet


def bounds(failures, hours, dispersion):
    failures, hours = failures / dispersion, hours / dispersion
    return Including(
        mtbf_robust_lower_hours=2 * hours / stats.chi2.ppf(0.95, 2 * failures + 2),
        mtbf_robust_upper_hours=2 * hours / stats.chi2.ppf(0.05, 2 * failures),
    )


def test_bursts_widen_the_bounds_and_even_failures_do_not_narrow_them():
    fleet = fleet_of("AB", [[1, 1.5, 2, 41, 42, 90], [1, 20, 40, 60, 80, 90]])
    pearson = stats.chisquare([3, 2, 1, *[0] * 21]).statistic / 23
    for table in ("ship_ram", "ship_ram_yearly", "class_ram", "equipment_ram", "class_equipment_ram"):
        assert fleet.rows(f"FROM {table} ORDER BY ship_class") == [bounds(6, HOURS, pearson), bounds(6, HOURS, 1)]


def test_unlike_ships_widen_their_classs_bounds_by_students_t():
    counts = [4, 8, 12, 24]
    fleet = fleet_of("AAAA", [np.arange(count) * DAYS / count + 1 for count in counts])
    dispersion = np.var(counts, ddof=1) / np.mean(counts) * (stats.t.ppf(0.95, 3) / stats.norm.ppf(0.95)) ** 2
    for table in ("class_ram", "fleet_ram", "class_equipment_ram"):
        assert fleet.one(f"FROM {table}") == bounds(48, 4 * HOURS, dispersion)


def test_one_failure_or_none_keeps_the_plain_bounds():
    for row in fleet_of("AAB", [[5], [], []]).rows("FROM ship_ram UNION ALL BY NAME FROM class_ram"):
        assert row["mtbf_robust_lower_hours"] == pytest.approx(row["mtbf_lower_hours"])
        assert row["mtbf_robust_upper_hours"] == pytest.approx(row["mtbf_upper_hours"])


def coverage(fleet, table, mtbf):
    """The shares of rows whose plain and robust bounds hold the true MTBF."""
    held = "avg(({0} BETWEEN mtbf{1}_lower_hours AND coalesce(mtbf{1}_upper_hours, 'infinity'))::INTEGER)"
    return tuple(fleet.one(f"SELECT {held.format(mtbf, '')}, {held.format(mtbf, '_robust')} FROM {table}").values())


def repeating(dice, mean, chance):
    """Each failure comes again with this chance, about an hour later. The window wraps round."""
    firsts = dice.uniform(0, DAYS, dice.poisson(mean * (1 - chance)))
    return [(day + gap) % DAYS for day in firsts for gap in dice.exponential(0.04, dice.geometric(1 - chance)).cumsum()]


def test_coverage_when_failures_repeat():
    dice = np.random.default_rng(1)
    fleet = fleet_of([0] * 600, [repeating(dice, 30, 0.35) for _ in range(600)])
    plain, robust = coverage(fleet, "ship_ram", HOURS / 30)
    assert plain < 0.82
    assert 0.85 <= robust <= 0.96


@pytest.mark.parametrize("ships", [3, 6])
def test_coverage_when_the_ships_of_a_class_differ(ships):
    dice = np.random.default_rng(ships)
    means = dice.gamma(4, 15 / 4, 300 * ships)
    fleet = fleet_of(np.arange(len(means)) // ships, [repeating(dice, mean, 0) for mean in means])
    plain, robust = coverage(fleet, "class_ram", HOURS / 15)
    assert plain < 0.7
    assert 0.85 <= robust <= 0.96
