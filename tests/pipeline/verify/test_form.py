"""What `fleetram verify` asks, and what it keeps to itself."""

from collections import Counter

import openpyxl
import polars as pl
import pytest

import fleetram
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.verify.form import as_csv
from fleetram_schemas.check_codes import JOB_COLUMNS, fits, unseal
from tests.pipeline.verify.fleets import CLASSES, blank_form, fleet_row


@pytest.fixture(scope="module")
def form(traced):
    return blank_form(traced, "form", jobs=200).join(
        traced.sql("SELECT job_id, outcome FROM jobs"), on="job_id", maintain_order="left"
    )


def test_with_no_sample_nothing_is_verified(traced):
    assert traced.rows("FROM verified_ram") == traced.rows("FROM misjudged_parts") == []


def test_every_stratum_gets_some_jobs_and_ship_failures_most(form):
    strata = Counter((CLASSES[ship], outcome) for ship, outcome in form.select("ship_id", "outcome").rows())
    assert form["job_id"].n_unique() == 200
    assert len(strata) == 6
    assert min(strata.values()) > 10
    assert (form["outcome"] == "ship_failure").mean() == pytest.approx(0.6, abs=0.02)


def test_no_column_and_no_order_gives_the_outcome_away(form):
    assert set(form["verdict"]) == {""}
    assert form["draw"].n_unique() == form["sample_jobs"].n_unique() == 1
    # In random order, neighbours differ with a chance of 1 − 0.6² − 2 × 0.2².
    assert (form["outcome"] != form["outcome"].shift()).mean() == pytest.approx(0.56, abs=0.12)
    for place in range(len(form["check_code"][0])):
        letter = pl.col("check_code").str.slice(place, 1)
        in_strata = form.group_by("outcome").agg(letter.n_unique())["check_code"]
        assert in_strata.min() > 8 or form.select(letter.n_unique()).item() == 1


def test_the_seed_fixes_the_draw(traced, form):
    assert blank_form(traced, "same", jobs=200).equals(form.drop("outcome"))
    assert len(set(blank_form(traced, "other", jobs=200, seed=1)["job_id"]) & set(form["job_id"])) < 60


def test_a_check_code_holds_its_strata_and_fits_no_other_job(traced, form):
    row = form.filter(ship_id="B1", outcome="equipment_failure").row(0, named=True)
    outcomes = Counter(traced.column("SELECT outcome FROM jobs WHERE ship_id = 'B1'"))
    drawn, ids = unseal(row["check_code"]), [row[name] for name in JOB_COLUMNS]
    assert drawn.stratum == 1
    assert drawn.sizes == (outcomes["ship_failure"], outcomes["equipment_failure"], outcomes["unscheduled"])
    assert fits(row["check_code"], ids)
    assert not fits(row["check_code"], ["B1", "non_pms", "J9999", "ENGINE"])
    assert not fits(row["check_code"][:-1], ids)


@pytest.mark.parametrize(
    ("job_id", "cell"), [("1E5", '"=""1E5"""'), ("3-4", '"=""3-4"""'), ("=A1", "'=A1"), ("J1", "J1")]
)
def test_a_csv_form_keeps_ids_from_being_changed_by_a_spreadsheet(job_id, cell):
    assert f",{cell}," in as_csv([{"job_id": job_id}], "en").decode()


def test_a_half_filled_korean_workbook_goes_straight_back_into_the_inbox(loaded):
    lang, header, answer = "ko", "검증판정", "예방정비"
    file = loaded.inbox / "from the crew.xlsx"
    known = loaded.value("SELECT count(*) FROM jobs WHERE source = 'reported' OR override_reason IS NOT NULL")
    asked = fleetram.verify(file, warehouse=loaded.warehouse, lang=lang)
    assert asked == loaded.value("SELECT count(*) FROM jobs") - known

    book = openpyxl.load_workbook(file)
    [choices] = book.active.data_validations.dataValidation
    assert answer in choices.formula1.strip('"').split(",")
    column = next(book.active.values).index(header) + 1
    for row in (2, 3):
        book.active.cell(row, column, answer)
    book.save(file)
    summary = loaded.run().summary
    assert (summary.files_loaded, summary.rows_rejected, summary.warnings) == (1, 0, ())
    assert "ignored_header" not in summary.findings
    assert (fleet_row(loaded)["drawn_jobs"], fleet_row(loaded)["verified_jobs"]) == (asked, 2)


@pytest.mark.parametrize(
    ("name", "count", "message"),
    [
        ("form.txt", 200, "must end in"),
        ("taken.csv", 200, "already exists"),
        ("taken.csv/form.csv", 200, "Cannot write"),
        ("form.csv", 5, "Set --jobs to 6 or more"),
    ],
)
def test_a_form_that_cannot_be_made_is_refused(traced, tmp_path, name, count, message):
    (tmp_path / "taken.csv").write_text("answers")
    with pytest.raises(FleetramError, match=message):
        fleetram.verify(tmp_path / name, jobs=count, warehouse=traced.warehouse)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("taken.csv", "answers")]
