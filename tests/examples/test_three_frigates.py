"""A navy's exports as its clerks save them, against the figures of an independent implementation."""

import shutil

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from tests.harness import ROOT, Fleet

EXAMPLE = ROOT / "data" / "three-frigates"


@pytest.fixture(scope="module")
def frigates(tmp_path_factory):
    fleet = Fleet(tmp_path_factory.mktemp("frigates"))
    shutil.copytree(EXAMPLE / "inbox", fleet.inbox, dirs_exist_ok=True)
    fleet.first_findings = fleet.run().column("SELECT code FROM audit.findings WHERE severity = 'grave'")
    shutil.copytree(EXAMPLE / "survey", fleet.inbox, dirs_exist_ok=True)
    return fleet.run()


def test_every_file_is_read_whole_with_no_configuration_and_the_survey_is_asked_for(frigates):
    files = frigates.sql(
        "SELECT DISTINCT status, message, ignored_doubt, rows_rejected, cells_blanked FROM audit.files"
    )
    assert files.rows() == [("loaded", None, None, 0, 0)]
    assert frigates.first_findings == ["nothing_rated"]


def test_with_the_survey_it_gives_the_expected_figures(frigates):
    expected = pl.read_csv(EXAMPLE / "expected.csv").drop("parts_cost")
    found = frigates.sql(f"SELECT {', '.join(expected.columns)} FROM ship_ram ORDER BY ship_id")
    assert_frame_equal(found, expected, check_dtypes=False, rel_tol=0, abs_tol=1e-6)
    assert frigates.column("SELECT code FROM audit.findings WHERE severity = 'grave'") == []


def test_it_gives_the_expected_costs_and_the_generators_failures(frigates):
    expected = pl.read_csv(EXAMPLE / "expected.csv").select("ship_id", "parts_cost")
    found = frigates.sql("SELECT ship_id, sum(parts_cost) FROM ship_costs GROUP BY ALL ORDER BY ALL")
    assert found.rows() == expected.rows()
    assert frigates.value("SELECT failures FROM system_ram WHERE equipment_id = '311'") == 51
