"""From records to the tables of statistics. Unless a test says otherwise, its ship operates 10 h a day in January."""

from datetime import datetime, timedelta
from math import exp, log, sqrt

import numpy as np
import polars as pl
import pytest

from fleetram_schemas.statistics import STATISTICS
from tests.pipeline.models.cases import Including, records
from tests.pipeline.stats.processes import CROW, NIST

NEW = "prior_hours\n0"
NO_FIT = dict.fromkeys(("laplace_u", "laplace_p", "beta", "beta_lower", "lambda_", "current_mtbf_hours", "fit_p"))
WEARING = [4000 * (k / 40.5) ** (1 / 3) for k in range(1, 41)]


def moment(hours_run):
    return datetime(2011, 1, 1) + timedelta(seconds=round(hours_run * 8640))


def running(*watches):
    """The records of sisters that each run 10 h a day from 1 January 2011, given (start, end, failure ages)."""
    ships, hours = ["ship_id,prior_hours"], ["ship_id,first_day,last_day,hours"]
    reports = ["report_id,ship_id,failed_at,repair_hours,level"]
    for number, (start, end, ages) in enumerate(watches):
        name = f"@{number or ''}"
        ships.append(f"{name},{start}")
        hours.append(f"{name},2011-01-01,{moment(end - start - 1):%F},{end - start}")
        reports += [f"{name}-{k},{name},{moment(age - start)},1,ship" for k, age in enumerate(ages)]
    tables = {"ships": ships, "operating_hours": hours, "reported_failures": reports}
    return {name: "\n".join(lines) for name, lines in tables.items()}


def trends(ship):
    return [ship.one(f"{level}_trends") for level in ("ship", "class", "class_equipment")]


@records(**running(*NIST))
def test_nist_case_shows_no_trend_so_its_mtbf_is_the_mean(ship):
    for row in trends(ship):
        assert (row["laplace_u"], row["beta"]) == pytest.approx((-1.327, 0.5372), abs=5e-4)
        assert row == Including(failures=10, trend="none", mtbf_hours=150, mtbf_basis="mean", reason=None)
        assert row == Including(next_year_failures=3652.5 / 150)


@records(**running(*CROW))
def test_crow_case_improves_so_its_mtbf_is_the_power_laws(ship):
    row = ship.one("class_trends")
    assert (row["laplace_u"], row["beta"], row["lambda_"]) == pytest.approx((-3.012, 0.615, 0.461), abs=5e-4)
    assert row["mtbf_hours"] == pytest.approx(600 / (36 * 0.615), rel=1e-3)
    assert row == Including(trend="improving", mtbf_basis="power_law", mean_mtbf_hours=600 / 36, sister_degrees=2)
    # A year is eighteen times the age that they have reached.
    assert row == Including(next_year_failures=None, reason="beyond_ages_seen")
    assert ship.rows("class_mcf", "age_hours")[-1] == Including(age_hours=197.2, ships=3, mcf=12)


@records(**running((0, 4000, WEARING)))
def test_clear_wear_gets_an_overhaul_interval(ship):
    beta = 40 / sum(log(4000 / age) for age in WEARING)
    row = ship.one("class_equipment_trends")
    assert row == Including(trend="worsening", trend_adjusted="worsening")
    assert row["overhaul_hours"] == pytest.approx(4000 * (10 / (40 * (beta - 1))) ** (1 / beta), rel=1e-6)


@records(
    **running((0, 4000, range(100, 4000, 400))),
    work_orders="order_id,kind\n" + "\n".join(f"W{k},upk" for k in range(len(WEARING))),
    consumption="source,job_id,part_id,consumed_at\n"
    + "\n".join(f"yard,W{k},LAMP,{moment(age)}" for k, age in enumerate(WEARING)),
)
def test_wear_that_only_planned_yard_work_shows_gets_no_overhaul_interval(ship):
    row = ship.one("class_equipment_trends")
    assert row == Including(failures=50, trend_adjusted="worsening", overhaul_hours=None, reason="yard_trend")


@records(**running((0, 4000, WEARING)) | {"ships": "ship_id\n@"})
def test_unknown_age_gets_a_trend_but_no_overhaul_interval(ship):
    row = ship.one("class_equipment_trends")
    assert row == Including(trend="worsening", overhaul_hours=None, reason="unknown_age")


@records(**running((0, 3000, [*range(10, 300, 10), *range(2710, 3000, 10)])))
def test_a_bathtub_shows_no_trend_but_is_noted(ship):
    assert ship.one("ship_trends") == Including(trend="none", reason="poor_fit")


@records(**running((0, 100, [50]), (60, 260, [80, 200])))
def test_a_ship_joins_the_curve_at_her_prior_hours(ship):
    curve = [(row["age_hours"], row["ships"], row["mcf"]) for row in ship.rows("class_equipment_mcf", "age_hours")]
    assert curve == [(50, 1, 1), (80, 2, 1.5), (200, 1, 2.5)]


@records(**running((0, 20, [5]), (0, 3000, range(50, 3000, 100)), (0, 3000, range(100, 3000, 200))))
def test_young_ship_with_one_failure_has_the_worst_rate_but_not_the_first_rank(ship):
    row = ship.one("equipment_rates")
    assert row == Including(rate=50)
    assert row["rank"] > 1
    assert 7.6 < row["shrunken_rate"] < 15


@records(ships=NEW, equipment="equipment_id\nDE")
def test_no_failure(ship):
    for row in trends(ship):
        assert row == Including(**NO_FIT, trend="too_few", mtbf_hours=None, mtbf_basis=None, reason="no_failures")
    assert ship.rows("class_mcf") == []
    assert ship.one("ship_repair_times") == Including(repairs=0, law=None, reason="too_few")
    assert ship.one("ao_intervals") == Including(ao=1, ao_lower=None, reason="no_variation")


@records(**running((0, 310, [100])))
def test_one_failure(ship):
    for row in trends(ship):
        assert row == Including(**NO_FIT, trend="too_few", mtbf_hours=310, next_year_failures=None, reason="too_few")
    assert ship.one("ao_intervals") == Including(ao_lower=None, reason="short_window")


@records(**running((0, 310, [100] * 6)))
def test_all_at_one_moment(ship):
    for row in trends(ship):
        assert row == Including(**NO_FIT, mtbf_hours=310 / 6, next_year_failures=None, reason="ties")
    assert ship.one("ship_repair_times") == Including(repairs=6, law=None, median_hours=None, reason="ties")


@records(**running((0, 310, range(301, 309))))
def test_all_on_one_day(ship):
    for row in trends(ship):
        assert row == Including(**NO_FIT, trend="too_few", reason="ties")


@records(
    **running((0, 310, range(5, 300, 50))) | {"operating_hours": "first_day,last_day,hours\n2011-01-01,2011-01-31,0"}
)
def test_no_operating_hours(ship):
    for row in trends(ship):
        assert row == Including(**NO_FIT, failures=6, mtbf_hours=None, next_year_failures=None, reason="no_hours")
    assert ship.rows("equipment_rates") == []


@records(**running((20_000, 20_310, [20_001, 20_012, 20_013, 20_025, 20_030])))
def test_trend_too_steep_for_any_power_law_keeps_the_mean(ship):
    row = ship.one("ship_trends")
    assert row == Including(trend="improving", beta=None, mtbf_hours=62, mtbf_basis="mean", reason="no_fit")


@records(
    parts="part_id,criticality,repair_hours\n" + "\n".join(f"@P{h},ship,{h}" for h in (4, 5, 6, 8, 14)) + "\n@X,ship,",
    consumption="job_id,part_id,consumed_at\n"
    + "\n".join(f"{p},@{p},2011-01-10" for p in ["P4", "P5", "P6", "P8", "P14", "X"]),
)
def test_imputed_repair_times_stay_out_of_the_fit(ship):
    logs = np.log([4, 5, 6, 8, 14])
    assert ship.job("X")["repair_basis"] == "imputed"
    assert ship.one("class_equipment_repair_times") == Including(
        repairs=5, recorded_repairs=0, law="lognormal", shape=sqrt(logs.var()), median_hours=exp(logs.mean())
    )


@records(
    requisitions="""
        requisition_id,part_id,requested_at,received_at
        @1,PUMP,2011-01-01 00:00,2011-01-01 10:00
        @2,PUMP,2011-01-01 00:00,2011-01-02 06:00
        @3,PUMP,2011-01-01 00:00,2011-01-03 02:00
        @4,PUMP,2011-01-02 06:00,
    """
)
def test_open_requisition_has_waited_until_the_last_moment_on_record(ship):
    for requester in (f"= '{ship.ship_id}'", "IS NULL"):
        row = ship.fleet.one(f"FROM lead_time_estimates WHERE echelon = 'ship' AND requester_id {requester}")
        assert row == Including(ended=3, still_open=1, mean_hours=30, km_mean_hours=10 + 20 * 3 / 4 + 20 * 3 / 8)


@records(
    reported_failures="""
        report_id,failed_at,restored_at
        @1,2011-01-01 00:00,2011-01-01 10:00
        @2,2011-01-05 00:00,2011-01-07 00:00
        @3,2011-01-31 00:00,
    """
)
def test_failure_still_down_is_censored_at_the_windows_end(ship):
    assert ship.one("restore_time_estimates") == Including(
        ended=2, still_open=1, mean_hours=29, km_mean_hours=10 + 38 * 2 / 3, km_median_hours=48, reason=None
    )


@records(reported_failures="report_id,failed_at,restored_at\n@1,2011-01-20,")
def test_with_no_wait_ended_there_is_no_estimate(ship):
    assert ship.one("restore_time_estimates") == Including(still_open=1, km_mean_hours=None, reason="none_ended")


@records(**running((0, 3000, [500, 1500, 1600])))
def test_interval_from_a_few_outages_says_so(ship):
    row = ship.one("ao_intervals")
    assert row == Including(ao=1 - 3 / 7200, block_days=None, reason="few_outages")
    assert row["ao_lower"] < row["ao"] < row["ao_upper"] <= 1


@pytest.mark.parametrize("table", [table.name for table in STATISTICS])
def test_no_figure_is_infinite_or_nan(shared_fleet, table):
    figures = shared_fleet.sql(f"FROM {table}").select(pl.col(pl.Float64).is_finite().all())
    assert all(figures.row(0))
