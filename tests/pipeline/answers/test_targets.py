"""Which target applies, and when it counts as met."""

from datetime import date, datetime, timedelta

import numpy as np
import polars as pl
import pytest
from scipy import stats

from fleetram_pipeline import models
from fleetram_pipeline.results.estimates.targets import availabilities, target_results, verdict
from fleetram_pipeline.view import opened
from tests.pipeline.ingest.exports import read, stored
from tests.pipeline.models.bare import Bare
from tests.pipeline.models.cases import as_csv

YEAR = "first_day,last_day,hours\n2011-01-01,2011-12-31,3650"
REPAIRS = [2, 4, 6, 8] * 6


def judged(fleet):
    names = ["target_samples", "availability_samples"]
    models.build(fleet.db, names)
    none_shown = pl.DataFrame(schema={"ship_id": pl.String, "ao_lower": pl.Float64, "ao_upper": pl.Float64})
    return target_results(*(fleet.db.sql(f"FROM {name}").pl() for name in names), none_shown, 0.9)


@pytest.mark.parametrize(
    ("measure", "lower", "upper", "expected"),
    [
        ("mtbf_hours", 10, 20, "met"),
        ("mtbf_hours", 11, None, "met"),
        ("mtbf_hours", 5, None, "unclear"),
        ("mtbf_hours", 5, 10, "unclear"),
        ("mtbf_hours", 5, 9, "missed"),
        ("mttr_hours", 5, 10, "met"),
        ("mldt_hours", 11, 20, "missed"),
        ("mldt_hours", None, None, "unclear"),
    ],
)
def test_a_verdict_needs_the_whole_interval(measure, lower, upper, expected):
    assert verdict(measure, 10, lower, upper) == expected


def test_her_own_target_outranks_her_classs_and_that_the_fleets():
    fleet = Bare(
        ships="ship_id,ship_class,hull_number\nALPHA,X,F-1\nBRAVO,X,\nCHARLIE,Y,",
        operating_hours="ship_id,first_day,last_day,hours\n"
        + "\n".join(f"{ship},2011-01-01,2011-01-31,300" for ship in ("ALPHA", "BRAVO", "CHARLIE")),
        targets="measure,value,ship_class,ship_id\nao,0.7,,\nao,80,X,\nao,0.9,,F-1\nao,0.5,Y,BRAVO",
    )
    assert fleet.lines("SELECT ship_class, ship_id, target FROM target_samples ORDER BY ALL") == [
        *("X,ALPHA,0.9", "X,BRAVO,0.8", "X,,0.8"),
        *("Y,CHARLIE,0.7", "Y,,0.7"),
    ]
    assert fleet.lines(models.source("findings/unmatched_target")) == ["BRAVO,,targets.csv:5"]


def test_each_measure_has_its_interval():
    failed = [datetime(2011, 1, 8) + timedelta(hours=365 * number) for number in range(24)]
    reports = [
        {"report_id": f"F{at}", "failed_at": at, "restored_at": at + timedelta(hours=3 * hours), "repair_hours": hours}
        for at, hours in zip(failed, REPAIRS, strict=True)
    ]
    fleet = Bare(
        operating_hours=YEAR,
        reported_failures=as_csv(reports),
        targets="measure,value,equipment_id\n"
        + "\n".join(
            f"{target},{equipment}"
            for target in ("mtbf_hours,100", "mttr_hours,4", "mldt_hours,10", "ai,0.99", "ao,0.9")
            for equipment in ("", "DE")
        ),
    )
    mtbf = np.array([2 * 3650 / stats.chi2.ppf(0.95, 50), 2 * 3650 / stats.chi2.ppf(0.05, 48)])
    mttr = np.array(stats.t.interval(0.9, 23, 5, stats.sem(REPAIRS)))
    # Fay and Feuer: 360 h down, whose squares add up to 6,480, and one more outage of 24 h for the lower bound.
    down = [
        stats.gamma.ppf(p, mean**2 / var, scale=var / mean) for p, mean, var in ((0.95, 384, 7056), (0.05, 360, 6480))
    ]
    expected = {
        "mtbf_hours": (3650 / 24, *mtbf, "met"),
        "mttr_hours": (5, *mttr, "missed"),
        "mldt_hours": (10, *2 * mttr, "unclear"),
        "ai": (3650 / (3650 + 120), *mtbf / (mtbf + 5), "missed"),
        "ao": (8400 / 8760, *8400 / (8400 + np.array(down)), "met"),
    }
    rows = judged(fleet).select("measure", "achieved", "achieved_lower", "achieved_upper", "verdict").rows()
    assert len(rows) == 20
    for measure, *found in rows:
        assert found == pytest.approx(expected[measure]), measure


def test_the_interval_for_a_pooled_ao_covers_the_truth():
    rng, covered = np.random.default_rng(1), []
    for _ in range(200):
        lengths = rng.lognormal(4, 1, rng.poisson(12)).tolist()
        sample = {"scope": "fleet", "scope_id": "fleet", "ao": 0.5, "up_hours": 5000, "outage_hours": lengths}
        [(*_, lower, upper)] = availabilities(pl.DataFrame([sample | {"possible_hours": lengths}]), 0.9).rows()
        covered.append(lower <= 5000 / (5000 + 12 * np.exp(4.5)) <= upper)
    assert np.mean(covered) >= 0.87


@pytest.mark.parametrize("name", ["목표.csv", "장비목표.csv", "equipment_targets.csv", "export.csv"])
def test_targets_for_equipment_never_pass_for_the_list_of_equipment(name):
    reading = read(name, "함형,장비번호,지표,목표값\nX,DE,MTBF,500시간\n".encode())
    assert stored(reading, "equipment_id", "measure", "value") == [("DE", "mtbf_hours", 500)]


def test_a_korean_register_is_read_and_a_report_of_one_ship_keeps_the_fleets_target(fleet):
    fleet.copy_tiny().write(목표="지표,목표값,단위,함명\n운용가용도,85%,%,\nMTBF,20,일,BRAVO\nAi,850,,")
    fleet.run(date(2011, 1, 1))
    assert fleet.column("SELECT reason FROM audit.rejects") == [
        "is more than 100%; write an availability as 0.85 or 85%"
    ]
    query = "SELECT ship_id, measure, target FROM target_results WHERE ship_id IS NOT NULL ORDER BY ALL"
    assert fleet.sql(query).rows() == [
        ("ALPHA", "ao", 0.85),
        ("BRAVO", "ao", 0.85),
        ("BRAVO", "mtbf_hours", 480),
        ("CHARLIE", "ao", 0.85),
    ]
    with opened(fleet.warehouse) as whole, whole.of_ships(ship=["ALPHA"]) as view:
        assert view.frame(query).rows() == [("ALPHA", "ao", 0.85)]
        assert view.value("SELECT max(ships_up) FROM readiness") == 1
