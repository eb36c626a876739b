"""The pipeline, run on the demo fleet, against what the simulation knows to be true."""

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from fleetram_schemas.check_codes import JOB_COLUMNS, unseal


def test_no_row_is_rejected(demo):
    assert demo.sql("select * from audit.rejects").is_empty()


def test_tracing_recovers_exactly_the_true_failures(demo):
    truth = demo.truth.failures
    traced = demo.sql("select * from failures").select(truth.columns).cast(truth.schema)
    assert_frame_equal(traced, truth, check_row_order=False)


def test_every_kind_of_dirt_is_there_to_be_cleaned(demo):
    fates = set(demo.sql("select distinct fate from lines")["fate"])
    assert fates == {"outside_window", "not_completed", "no_order", "returned", "consumable", "maintenance", "failure"}
    assert not demo.sql("select * from unrated_parts").is_empty()


def test_ships_have_believable_figures(demo):
    ships = demo.sql("select * from ship_ram")
    mistyped = pl.col("ship_id").is_in(demo.truth.mistyped_ships)
    assert ships["mtbf_hours"].is_between(100, 400).all()
    assert ships["mttr_hours"].is_between(2, 4).all()
    assert ships.filter(~mistyped)["ao"].is_between(0.65, 0.85).all()
    assert ships.filter(mistyped)["ao"].is_between(0.4, 0.5).all()
    assert (ships["operating_hours"] <= ships["total_hours"] - ships["down_hours"]).all()


def test_the_sample_finds_the_changes_that_were_only_precautions(demo):
    traced, sound = (len(jobs.filter(outcome="ship_failure")) for jobs in (demo.truth.failures, demo.truth.precautions))
    fleet = demo.one("FROM verified_ram WHERE ship_class IS NULL")
    assert 0.1 < sound / traced < 0.25
    assert fleet["ship_failures_lower"] < traced - sound < fleet["ship_failures_upper"]
    assert fleet["precision"] == pytest.approx(1 - sound / traced, abs=0.08)
    assert demo.value("SELECT part_id FROM misjudged_parts WHERE rank = 1") in demo.truth.scheduled_parts


def test_the_samples_check_codes_hold_the_strata_that_tracing_finds(demo):
    stratum = "CASE outcome WHEN 'ship_failure' THEN 0 WHEN 'equipment_failure' THEN 1 ELSE 2 END AS stratum"
    jobs = demo.sql(f"SELECT *, {stratum} FROM jobs JOIN ship_ram USING (ship_id) WHERE source <> 'reported'")
    sample = demo.sql("SELECT * FROM records.verifications").join(jobs, on=JOB_COLUMNS)
    assert len(sample) == 180
    for ship_class, own in sample.group_by("ship_class"):
        sizes = jobs.filter(ship_class=ship_class[0]).group_by("stratum").len().sort("stratum")["len"]
        drawn = [unseal(code) for code in own["check_code"]]
        assert {draw.sizes for draw in drawn} == {tuple(sizes)}
        assert [draw.stratum for draw in drawn] == own["stratum"].to_list()


def test_the_planted_tasks_alone_are_flagged_and_every_answer_shows(demo):
    flagged = demo.sql("SELECT DISTINCT task_id, verdict FROM maintenance_effects WHERE q_value <= 0.05 ORDER BY ALL")
    assert flagged.rows() == [("MRC-11", "more_failures"), ("MRC-12", "fewer_failures")]
    assert set(demo.column("SELECT verdict FROM target_results")) == {"met", "missed", "unclear"}
    assert demo.value("SELECT bool_and(parts_cost > 0 AND currency = 'USD') FROM ship_costs")
    assert demo.value("SELECT sum(labour_cost) FROM ship_costs") > 0
    assert demo.value("SELECT avg(overrun_days) FROM yard_performance") > 0
