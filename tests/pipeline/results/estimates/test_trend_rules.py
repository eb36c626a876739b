"""Which trends move the MTBF to use, and which earn an overhaul, among many equipments."""

import numpy as np
import polars as pl
import pytest

from fleetram_pipeline.results.estimates.trends import trend_table
from fleetram_schemas.settings import Settings
from tests.pipeline.stats.processes import histories

END = 20_000


def table(equipments, unplanned=None, **settings):
    """Each equipment is the ages at which it failed on one new ship."""
    h = histories(*([(0, END, ages)] for ages in equipments))
    subjects = pl.DataFrame({"failures": h.failures, "failure_days": h.failures}).with_columns(
        level=pl.lit("class_equipment"), age_known=True, operating_hours=END
    )
    unplanned = np.ones(len(h.age), bool) if unplanned is None else unplanned
    return trend_table(subjects, h, unplanned, np.full(h.groups, 3000.0), Settings(**settings))


def failing(rng, beta, failures):
    return END * rng.random(failures) ** (1 / beta)


@pytest.fixture(scope="module")
def equipments():
    """Ten that wear out, and 400 that do not."""
    rng = np.random.default_rng(0)
    return [failing(rng, 3, 60) for _ in range(10)] + [failing(rng, 1, 15) for _ in range(400)]


def test_chance_seldom_moves_the_mtbf_to_use(equipments):
    moved = table(equipments)["mtbf_basis"] == "power_law"
    assert moved[:10].all()
    assert moved[10:].sum() <= 2


def test_the_papers_rule_moves_one_steady_equipment_in_twenty(equipments):
    moved = table(equipments, trend_rule="unadjusted")["mtbf_basis"] == "power_law"
    assert moved[:10].all()
    assert moved[10:].mean() == pytest.approx(0.05, abs=0.025)


def test_the_rule_does_not_change_the_advice_to_overhaul(equipments):
    advice = [table(equipments, trend_rule=rule)["overhaul_hours"] for rule in ("adjusted", "unadjusted")]
    assert advice[0].equals(advice[1])
    assert advice[0][:10].count() >= 9


def test_steady_failures_that_are_booked_at_the_next_yard_period_earn_no_overhaul():
    rng = np.random.default_rng(0)
    ages = rng.uniform(0, END, (200, 60))
    carried = rng.random(ages.shape) < 0.6
    booked = np.where(carried, np.ceil(ages / (END / 2)) * END / 2 - rng.uniform(0, 4000, ages.shape), ages)
    blind, told = table(booked), table(booked, ~carried.ravel())
    assert blind["overhaul_hours"].count() > 20
    assert told["overhaul_hours"].count() < 0.2 * blind["overhaul_hours"].count()
    withheld = blind["overhaul_hours"].is_not_null() & told["overhaul_hours"].is_null()
    assert set(told.filter(withheld)["reason"]) == {"yard_trend"}
