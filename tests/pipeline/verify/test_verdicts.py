"""From the crews' verdicts to `verified_ram`."""

from datetime import date

import polars as pl
import pytest

from fleetram_pipeline import models
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.computing import prepare_as_last_run
from fleetram_pipeline.results.estimates.verified import verified_rows
from fleetram_pipeline.verify.drawing import draw
from fleetram_pipeline.view import View
from fleetram_pipeline.warehouse.connection import reading, rows, sql_file
from fleetram_schemas.check_codes import JOB_COLUMNS
from tests.pipeline.models.cases import Including
from tests.pipeline.verify.fleets import CLASSES, HOURS, answered, blank_form, findings, fleet_row, ratings, true_jobs

FIGURES = ("ship_failures", "ship_failures_lower", "ship_failures_upper", "equipment_failures", "mtbf_hours")


def figures(fleet):
    return pytest.approx({name: fleet_row(fleet)[name] for name in FIGURES})


def test_the_interval_holds_the_true_failures_nine_times_in_ten(traced, jobs):
    with reading(traced.warehouse) as db:
        prepare_as_last_run(db)
        models.build(db, ["class_frames"])
        frames = rows(db, "FROM class_frames ORDER BY ship_class")
        candidates = View(db).frame(sql_file("fleetram_pipeline.verify", "candidates"))
    candidates = candidates.join(jobs.select("job_id", answer="truth", outcome=pl.lit("traced")), on="job_id")
    found = pl.DataFrame(
        verified_rows(frames, draw(candidates, frames, 0, 150, seed).to_dicts(), 0.9)[-1] for seed in range(500)
    )
    truths = {"ship_failures": ["ship_failure"], "equipment_failures": ["ship_failure", "equipment_failure"]}
    for name, outcomes in truths.items():
        truth = jobs["truth"].is_in(outcomes).sum()
        assert 0.86 <= ((found[f"{name}_lower"] <= truth) & (truth <= found[f"{name}_upper"])).mean() <= 0.94
        assert found[name].mean() == pytest.approx(truth, rel=0.01)


def test_a_census_equals_the_same_verdicts_given_as_overrides(own, jobs):
    census = answered(blank_form(own, "census", jobs=10_000), jobs)
    before = own.results()
    verified = own.write(verifications=census.write_csv()).run().rows("FROM verified_ram")
    assert own.results()["class_ram"].equals(before["class_ram"]), "traced figures stay as they are"
    with pytest.raises(FleetramError, match="nothing more to draw"):
        blank_form(own, "more", jobs=20_000)

    rated_ship, real = pl.col("part_id").is_in(["SHAFT", "INJECTOR", "LAMP"]), pl.col("truth") == "ship_failure"
    found, traced, true = jobs.select((rated_ship & real).sum(), a=rated_ship.sum(), b=real.sum()).row(0)
    assert fleet_row(own) == Including(precision=found / traced, recall=found / true, traced_ship_failures=traced)
    assert own.column("SELECT part_id FROM misjudged_parts WHERE rank <= 2 ORDER BY part_id") == ["INJECTOR", "LAMP"]
    assert findings(own).keys() == {"tracing_off"}
    assert own.column("SELECT DISTINCT severity FROM audit.findings WHERE code = 'tracing_off'") == ["grave"]

    own.write(overrides=census.select(*JOB_COLUMNS, outcome="verdict", reason=pl.lit("crew")).write_csv()).run()
    overridden = [*own.rows("FROM class_ram ORDER BY ship_class"), own.one("FROM fleet_ram")]
    for row, same in zip(verified, overridden, strict=True):
        for name in ("ship_failures", "equipment_failures"):
            assert [row[name], row[f"{name}_lower"], row[f"{name}_upper"]] == pytest.approx([same[name]] * 3)
        for name in ("mtbf_hours", "mtbf_lower_hours", "mtbf_upper_hours"):
            assert row[name] == pytest.approx(same[name])
    assert findings(own) == {}


def test_a_sample_keeps_its_weights_through_new_ratings_overrides_and_names(own, jobs):
    form = answered(blank_form(own, "form", jobs=120), jobs)
    # Beside it come the blank form, and a job that was picked by hand and given another's code.
    picked = form.head(1).with_columns(job_id=pl.lit(min(set(jobs["job_id"]) - set(form["job_id"]))))
    blank = form.with_columns(verdict=None)
    own.write(verifications=pl.concat([form, picked]).write_csv(), verifications_blank=blank.write_csv()).run()
    assert "`overrides`" in own.one("FROM audit.rejects")["reason"]
    assert "conflicting_rows" not in own.summary.findings
    strata = own.sql("SELECT job_id, ship_class, outcome FROM jobs JOIN ship_ram USING (ship_id)").with_columns(
        size=pl.len().over("ship_class", "outcome")
    )
    share = (pl.col("verdict") == "ship_failure").mean()
    total = form.join(strata, on="job_id").group_by("ship_class", "outcome").agg(pl.col("size").first() * share)
    failures = total["size"].sum()
    assert fleet_row(own) == Including(ship_failures=failures, mtbf_hours=HOURS * len(CLASSES) / failures, reason=None)

    as_drawn = figures(own)
    mended = form.filter(verdict="preventive").select(*JOB_COLUMNS, outcome="verdict", reason=pl.lit("crew"))
    own.write(
        parts=ratings(LAMP="equipment", GOVERNOR="ship"),
        overrides=mended.write_csv(),
        aliases="kind,alias,id\nequipment,ENGINE,DIESEL",
    ).run()
    assert {name: fleet_row(own)[name] for name in FIGURES} == as_drawn
    assert "LAMP" not in own.column("SELECT part_id FROM misjudged_parts")

    # These were no jobs at the draw, so no verdict speaks for them.
    rags = len(jobs.filter(part_id="RAG"))
    own.write(parts=ratings(RAG="ship")).run()
    assert fleet_row(own) == Including(ship_failures=failures + rags, reason="unanswered_stratum")
    assert fleet_row(own)["ship_failures_lower"] < failures + rags / 2


def test_a_stale_sample_is_extended_without_asking_anything_twice(own, jobs):
    first = answered(blank_form(own, "first", jobs=60), jobs)
    later = true_jobs(2000, seed=1, prefix="K", first_day=date(2020, 7, 1))
    own.write(verifications=first.write_csv(), consumption_later=later.drop("truth").write_csv()).run()
    assert fleet_row(own)["later_jobs"] == pytest.approx(len(later.filter(pl.col("part_id") != "RAG")), rel=0.02)
    assert "stale_sample" in findings(own)
    with pytest.raises(FleetramError, match="has 60 jobs already"):
        blank_form(own, "second", jobs=60)

    every = pl.concat([jobs, later])
    second = answered(blank_form(own, "second", jobs=400), every)
    assert (len(second), set(second["draw"]), set(second["job_id"]) & set(first["job_id"])) == (340, {"2"}, set())
    row = fleet_row(own.write(verifications_second=second.write_csv()).run())
    assert row == Including(verified_jobs=400, later_jobs=0, reason=None)
    assert row["ship_failures"] == pytest.approx(len(every.filter(truth="ship_failure")), rel=0.15)
    assert "stale_sample" not in findings(own)

    own.run(first_day=date(2020, 7, 1))
    outside = 60 + second["job_id"].str.starts_with("J").sum()
    assert f"are not used: {outside}," in findings(own)["unmatched_verdicts"]
    assert fleet_row(own)["ship_failures"] == pytest.approx(len(later.filter(truth="ship_failure")), rel=0.2)


def test_a_stratum_with_no_answer_keeps_its_traced_count_and_says_so(own, jobs):
    form = answered(blank_form(own, "form", jobs=100), jobs).filter(pl.col("ship_id") != "B1")
    unknown = pl.when(pl.int_range(pl.len()) < 3).then(pl.lit("unknown")).otherwise("verdict")
    own.write(verifications=form.with_columns(verdict=unknown).write_csv()).run()
    row = own.one("FROM verified_ram WHERE ship_class = 'B'")
    assert row == Including(ship_failures=row["traced_ship_failures"], reason="unanswered_stratum", precision=None)
    assert row["ship_failures_lower"] == 0
    assert f"Only {len(form) - 3} of the 100 jobs" in findings(own)["few_verdicts"]
