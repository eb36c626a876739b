from datetime import date

import numpy as np
import polars as pl
import pytest
from polars.testing import assert_frame_equal
from scipy.stats import chi2

import fleetram
from fleetram_pipeline.stats.outages import few_outages_interval, typical_outage
from fleetram_pipeline.view.comparison import ao_change, mtbf_change
from fleetram_pipeline.view.periods import Period, asked_for, last_year_of, named
from tests.harness import Fleet, command
from tests.pipeline.reports.reading import Page, all_text


def days(first, last):
    return Period(date.fromisoformat(first), date.fromisoformat(last))


@pytest.fixture(scope="module")
def squadrons(tmp_path_factory):
    """ANN's pump comes on 3 February after a wait of 10 days, which is 8 days in January and 2 in February.

    BEA spends February 2021 in a yard, and CYD joins in March.
    """
    fleet = Fleet(tmp_path_factory.mktemp("squadrons")).write(
        ships="ship_id,ship_class,in_service_on,squadron\nANN,K,2019-01-01,East\nBEA,K,2019-06-01,West\n"
        "CYD,L,2021-03-01,West",
        operating_hours="ship_id,first_day,last_day,hours\nANN,2020-01-01,2021-12-31,7310\n"
        "BEA,2020-01-01,2021-12-31,3655\nCYD,2021-03-01,2021-12-31,306",
        parts="part_id,criticality,repair_hours,unit_price\nPUMP,ship,12,100",
        consumption="ship_id,source,equipment_id,part_id,quantity,consumed_at\n"
        "ANN,non_pms,DE,PUMP,1,2020-05-20\nANN,non_pms,DE,PUMP,1,2021-02-03",
        requisitions="requester_id,requisition_id,part_id,requested_at,received_at\nANN,R1,PUMP,2020-03-01,2020-03-11",
        yard_periods="ship_id,kind,entered_at,left_at\nBEA,rav,2021-02-01,2021-03-01",
    )
    return fleet.run()


@pytest.mark.parametrize(
    ("text", "period", "before", "year_earlier"),
    [
        ("2025-03", ("2025-03-01", "2025-03-31"), ("2025-02-01", "2025-02-28"), ("2024-03-01", "2024-03-31")),
        ("2025-2", ("2025-02-01", "2025-02-28"), ("2025-01-01", "2025-01-31"), ("2024-02-01", "2024-02-29")),
        ("2025-q1", ("2025-01-01", "2025-03-31"), ("2024-10-01", "2024-12-31"), ("2024-01-01", "2024-03-31")),
        ("2025", ("2025-01-01", "2025-12-31"), ("2024-01-01", "2024-12-31"), ("2024-01-01", "2024-12-31")),
    ],
)
def test_a_named_period_and_those_it_is_compared_with(text, period, before, year_earlier):
    found = named(text)
    assert (found, found.before, found.year_earlier) == (days(*period), days(*before), days(*year_earlier))


def test_days_are_compared_with_as_many_and_an_open_end_is_the_windows():
    window = days("2020-01-01", "2021-06-15")
    assert days("2021-03-05", "2021-03-14").before == days("2021-02-23", "2021-03-04")
    assert asked_for(window, None, date(2021, 6, 1), None) == days("2021-06-01", "2021-06-15")
    assert asked_for(window, None, date.min, date.max) == window
    assert last_year_of(window) == days("2020-06-16", "2021-06-15")


@pytest.mark.parametrize(
    ("choice", "said"),
    [
        ({"period": "2021-13"}, "is not a period"),
        ({"period": ""}, "is not a period"),
        ({"period": "2019-Q4"}, "run from 2020-01-01 to 2021-12-31"),
        ({"from_day": date(2022, 1, 1)}, "run from 2020-01-01 to 2021-12-31"),
        ({"period": "2021", "to_day": date(2021, 5, 1)}, "not both"),
        ({"from_day": date(2021, 5, 2), "to_day": date(2021, 5, 1)}, "is after the last"),
        ({"squadrons": "North"}, "not a squadron with results"),
    ],
)
def test_a_wrong_choice_is_refused_and_nothing_is_written(squadrons, tmp_path, choice, said):
    with pytest.raises(fleetram.FleetramError, match=said):
        fleetram.report(tmp_path / "out", warehouse=squadrons.warehouse, **choice)
    assert list(tmp_path.iterdir()) == []


def test_a_months_report_has_its_hours_of_a_failure_that_is_counted_in_the_next(squadrons, tmp_path):
    folder = fleetram.report(tmp_path, warehouse=squadrons.warehouse, period="2021-01")
    ann, bea = pl.read_csv(folder / "tables" / "ship_ram.csv").to_dicts()
    assert (ann["total_hours"], ann["operating_hours"], ann["ship_failures"]) == (744, 310, 0)
    assert (ann["logistics_hours"], bea["down_hours"]) == (8 * 24, 0)
    assert pl.read_csv(folder / "tables" / "jobs.csv").is_empty()
    monthly = squadrons.one("FROM ship_ram_monthly WHERE ship_id = 'ANN' AND month = '2021-01-01'")
    for name in ("ao", "aa", "down_hours", "standby_hours", "jobs", "mtbf_robust_lower_hours"):
        assert ann[name] == pytest.approx(monthly[name]), name
    page = Page(folder)
    assert "2 ships · 2021-01-01 to 2021-01-31" in page.text
    assert "The period before, 2020-12: Ao 1.000 → 0.871" in page.section("Overview")
    assert [row["Ao then"] for row in page.table("A year earlier: 2020-01").rows if row["Name"] == "ANN"] == ["1.000"]
    assert "The worst equipment is DE on class K: 8 days, chiefly waiting for parts." in Page(folder, "brief.html").text


def test_a_years_report_equals_the_yearly_tables(tiny, tmp_path):
    folder = fleetram.report(tmp_path, warehouse=tiny.warehouse, period="2011")
    for name, key in (("ship_ram", "ship_id"), ("equipment_ram", "ship_id, equipment_id")):
        yearly = tiny.sql(f"SELECT * EXCLUDE (year) FROM {name}_yearly WHERE year = 2011 ORDER BY {key}")
        reported = pl.read_csv(folder / "tables" / f"{name}.csv")
        assert_frame_equal(reported.select(yearly.columns).cast(yearly.schema), yearly)


def test_a_squadrons_quarter_from_the_command_line_holds_no_other_ship(squadrons, tmp_path):
    done = command("report", tmp_path, "--warehouse", squadrons.warehouse, "--squadron", "west", "--period", "2021-Q1")
    assert done.returncode == 0, done.stderr
    assert [name for name in ("ANN", "EAST", "PUMP") if name in all_text(tmp_path)] == []
    # BEA's 28 days in the yard, of her 90 and CYD's 31.
    assert pl.read_csv(tmp_path / "tables" / "fleet_ram.csv")["ao"].item() == pytest.approx(1 - 28 / 121)
    assert "The ships were available 76.9% of the time." in Page(tmp_path, "brief.html").text


def _a_month(chance, failures_expected):
    count, hours = chance.poisson(failures_expected), 2000
    outages = chance.lognormal(3, 1, count)
    typical = typical_outage(np.random.default_rng(0).lognormal(3, 1, 500))
    lower, upper = few_outages_interval(outages, 6000, typical, 0.9)
    return {
        "ao": 6000 / (6000 + outages.sum()),
        "ao_lower": lower,
        "ao_upper": upper,
        "mtbf_hours": hours / count if count else None,
        "mtbf_robust_lower_hours": 2 * hours / chi2.ppf(0.95, 2 * count + 2),
        "mtbf_robust_upper_hours": 2 * hours / chi2.ppf(0.05, 2 * count) if count else None,
    }


@pytest.mark.parametrize("judge", [ao_change, mtbf_change])
def test_chance_is_seldom_called_a_change_and_thrice_the_failures_is(judge):
    chance = np.random.default_rng(3)

    def verdicts(now, was):
        return [judge(_a_month(chance, now), _a_month(chance, was)) for _ in range(200)]

    # At 90% confidence, 180 are expected at the least, with a standard deviation of 4.
    for expected in (2, 30):
        assert verdicts(expected, expected).count("within_chance") >= 170
    assert verdicts(90, 30).count("worse") >= 180
    assert verdicts(30, 90).count("better") >= 180
