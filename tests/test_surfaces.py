"""The terminal, `explain`, the report, the brief and the workbench read one view, and so agree with SQL."""

import polars as pl
import pytest
from polars.testing import assert_frame_equal

import fleetram
from fleetram_pipeline.commands.summary import ShipTable, summary_parts
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import NUMERIC, Unrated
from tests.harness import Fleet
from tests.pipeline.reports.reading import Page
from tests.workbench.serving import serving

WITHHELD = "MTBF, Ai and Ao are not shown until a part is rated"


def terminal(fleet):
    """ALPHA's row of the run's table, and all the run's sentences."""
    parts = list(summary_parts(fleet.summary))
    [table] = [part for part in parts if isinstance(part, ShipTable)]
    return dict(zip(table.headings, table.cells[0], strict=True)), " ".join(p for p in parts if isinstance(p, str))


def explained(fleet, *names):
    return " ".join(line for part in fleetram.explain(*names, warehouse=fleet.warehouse) for line in part.lines)


def screens(fleet, **period):
    """The fleet's, ALPHA's and her diesel's."""
    with serving(fleet) as client:
        return [
            client.text("figures", **period),
            client.text("figures/ship", ship="ALPHA", **period),
            client.text("figures/equipment", ship="ALPHA", equipment="DE", **period),
        ]


@pytest.fixture(scope="module")
def unrated(tmp_path_factory):
    fleet = Fleet(tmp_path_factory.mktemp("unrated")).copy_tiny()
    (fleet.inbox / "parts.csv").unlink()
    return fleet.run(reports=fleet.inbox.with_name("out"))


def test_a_grave_finding_marks_the_ship_and_her_equipment_everywhere(fleet, tmp_path):
    """ALPHA ran 620 h and failed 3 times. Her diesels ran 930 h, and failed 3 times too."""
    fleet.copy_tiny().write(consumption_more="ship_id,other\nALPHA,1").run(keep_going=True, reports=tmp_path / "out")
    row, said = terminal(fleet)
    assert (row["MTBF (h)"], row["Ao"], row["Operating hours"]) == ("206.7‡", "0.813‡", "620.0")
    assert "do not brief" in said
    assert "Do not brief" in explained(fleet, "ALPHA")
    assert "Do not brief" in explained(fleet, "ALPHA", "DE")
    report, brief = Page(tmp_path / "out"), Page(tmp_path / "out", "brief.html")
    assert {("ALPHA", "MTBF (h)"), ("ALPHA", "Ao")} <= report.table("Reliability and availability").grave
    assert {("Diesel engine", name) for name in ("MTBF (h)", "Ai", "Ao")} <= report.table("All equipment").grave
    assert "do not brief" in brief.text
    assert "81.3% ‡" in brief.text
    of_fleet, of_ship, of_diesel = screens(fleet)
    assert "206.7 ‡" in of_fleet
    assert "MTBF (h) 206.7 ‡" in of_ship
    assert "Diesel engine 4 3 310.0 ‡" in of_ship
    assert "MTBF (h) 310.0 ‡" in of_diesel


def test_with_nothing_rated_no_surface_has_a_figure(unrated):
    row, said = terminal(unrated)
    assert list(row) == ["Ship", "Class", "Operating hours"]
    report, brief = Page(unrated.summary.reports), Page(unrated.summary.reports, "brief.html")
    pages = screens(unrated)
    for text in (said, explained(unrated, "ALPHA"), explained(unrated, "ALPHA", "DE"), report.text, *pages):
        assert WITHHELD in text
        assert [words for words in ("Ao =", "MTBF =", "0.813", "0.944") if words in text] == []
    assert [table.title for table in report.tables if "MTBF (h)" in table.headings] == []
    assert [text for text in pages if "MTBF (h)" in text] == []
    assert "No part has been rated" in brief.text
    assert "%" not in brief.text.replace("90%", "")


def test_with_nothing_rated_the_exported_tables_are_those_of_sql(unrated):
    for name in RESULTS:
        stored = unrated.sql(f"FROM {name}").select(pl.selectors.numeric())
        exported = pl.read_csv(unrated.summary.reports / "tables" / f"{name}.csv", columns=stored.columns)
        assert_frame_equal(exported.cast(stored.schema), stored)
    assert unrated.value("SELECT count(ao) + count(function_ao) FROM equipment_ram") == 0
    assert unrated.value("SELECT count(rate) FROM equipment_rates") == 0


def test_a_column_that_looks_flawless_for_want_of_ratings_says_so(unrated, tiny):
    """This is what stops a new figure that has not declared `resting_on` or `of_failures`."""
    silent = []
    for table in RESULTS.values():
        without, rated = (fleet.sql(f"FROM {table.name}") for fleet in (unrated, tiny))
        for column in (column for column in table.columns if column.kind in NUMERIC):
            values = set(without[column.name].drop_nulls())
            is_flawless = values in ({0}, {1}) and not set(rated[column.name].drop_nulls()) <= values
            if is_flawless and column.unrated is Unrated.KNOWN:
                silent.append(f"{table.name}.{column.name}")
    # The prices were in the file of ratings.
    assert [name for name in silent if not name.endswith(".priced_share")] == []


def test_a_period_is_the_same_in_the_report_the_brief_and_the_workbench(tiny, tmp_path):
    """January: ALPHA ran 310 h, failed once, and was down 48 of 744 h. The yearly tables have the same month."""
    diesel = tiny.one("FROM equipment_ram_yearly WHERE ship_id = 'ALPHA' AND equipment_id = 'DE' AND year = 2011")
    folder = fleetram.report(tmp_path, warehouse=tiny.warehouse, period="2011-01")
    alpha = Page(folder).table("Reliability and availability").rows[0]
    assert (alpha["MTBF (h)"], alpha["Ao"]) == ("310.0", "0.935")
    exported = pl.read_csv(folder / "tables" / "equipment_ram.csv").filter(ship_id="ALPHA", equipment_id="DE")
    assert exported["ao"].item() == pytest.approx(diesel["ao"])
    assert "ALPHA 93.5%" in Page(folder, "brief.html").text
    of_fleet, of_ship, of_diesel = screens(tiny, period="2011-01")
    assert "ALPHA FF 310.0 1" in of_fleet
    assert "Ao = 1 - down / total = 1 - 48 / 744" in of_ship
    assert f"Diesel engine {diesel['jobs']} {diesel['failures']} {diesel['mtbf_hours']:.1f}" in of_ship
    assert f"1 - {diesel['down_hours']:g} / (744 x 2)" in of_diesel
    assert "2010-12" not in of_diesel.partition("Jobs, the latest first")[2]
