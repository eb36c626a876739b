"""Reports and what-ifs of fleets that start with less: no survey, no hours, or failures with no length."""

import csv
import re

import pytest

import fleetram
from tests.pipeline.reports.reading import Page, sheet_rows, workbook

SHIPS = "ship_id,ship_class,in_service_on\nA,K,2019-01-01\nB,K,2019-01-01"
JANUARY = "ship_id,first_day,last_day,hours\nA,2020-01-01,2020-01-31,300\nB,2020-01-01,2020-01-31,200"
UNTIMED = "report_id,ship_id,equipment_id,failed_at,level\n1,A,PUMP,2020-01-01,ship\n2,B,PUMP,2020-01-31,ship"


def test_until_something_is_rated_there_is_no_mtbf_ai_or_ao_but_the_way_to_them(fleet, tmp_path):
    (fleet.copy_tiny().inbox / "parts.csv").unlink()
    folder = fleetram.report(tmp_path / "out", warehouse=fleet.run().warehouse)
    page = Page(folder)
    assert "fleetram survey" in page.section("Overview")
    assert "150559846" in {row["Stock number"] for row in page.table("The parts to rate first").rows}
    headings = [heading for table in page.tables for heading in table.headings]
    book = workbook(folder)
    headings += [cell for row in book["Summary"].iter_rows(min_col=2, values_only=True) for cell in row]
    assert not {"MTBF (h)", "Ai", "Ao"} & set(headings)
    copies = list(csv.DictReader((folder / "tables" / "ship_ram.csv").read_text(encoding="utf-8-sig").splitlines()))
    for row in (*copies, *sheet_rows(book["class_equipment_ram"])):
        assert not any(row[name] for name in ("mtbf_hours", "mtbf_lower_hours", "ai", "ao"))
    with pytest.raises(fleetram.FleetramError, match="fleetram survey"):
        fleetram.whatif(yard={"rav": 0.5}, warehouse=fleet.warehouse)


def test_calendar_time_is_said_everywhere_and_a_ship_with_no_ao_is_left_out_of_the_pool(fleet, tmp_path):
    yard_periods = "ship_id,kind,entered_at,left_at\nB,rav,2020-01-10,2020-01-14"
    fleet.configure('clock = "calendar"').write(ships=SHIPS, reported_failures=UNTIMED, yard_periods=yard_periods)
    folder = fleetram.report(tmp_path / "out", warehouse=fleet.run().warehouse)
    page = Page(folder)
    assert "in 1,488 calendar hours" in page.section("Overview")
    assert "Each failure waits for parts –" in Page(folder, "brief.html").text
    assert "calendar time" in (folder / "tables" / "README.txt").read_text(encoding="utf-8")
    book = workbook(folder)
    assert any("calendar time" in str(cell.value) for cell in book["Summary"]["A"])
    assert "calendar time" in book["ship_ram"].oddHeader.left.text

    # B is down 96 of her 744 hours.
    assert [row["Ao"] for row in page.table("Reliability and availability").rows] == ["–", "0.871"]
    assert page.table("Class against class").rows[0]["Ao"] == "0.871"
    assert "0.871 from 1 of 2 ships" in page.section("Overview")
    assert "Ao leaves out the ships that have none: A." in page.text
    assert "her downtime is unknown" in page.section("A · class K")
    assert page.table("Hours").rows[0]["Down hours"] == "–"
    assert not re.search(r"\b(None|nan|inf|null)\b", page.text)

    result = fleetram.whatif(yard={"rav": 0.5}, warehouse=fleet.warehouse)
    assert (result["clock"], result["ao"]) == ("calendar", pytest.approx(1 - 48 / 744))
    assert result["warnings"][-1] == "Ships with no Ao are left out: A"


def test_a_fleet_with_no_ao_at_all_still_has_its_mtbf(fleet, tmp_path):
    fleet.write(ships=SHIPS, operating_hours=JANUARY, reported_failures=UNTIMED).run()
    overview = Page(fleetram.report(tmp_path / "out", warehouse=fleet.warehouse)).section("Overview")
    assert "Operational availability – failures have no length" in overview
    assert "MTBF (h) 250.0" in overview
    assert "Wait for parts (h) –" in overview
    lines = fleetram.explain("A", warehouse=fleet.warehouse)[0].lines
    assert [line for line in lines if "MLDT" in line] == [
        "Failures left out of MLDT, as their file has no restored_at column: 1"
    ]
    assert "Delay: unknown" in fleetram.explain("A", job="1", warehouse=fleet.warehouse)[0].lines
    # Reported failures are not traced, so there is nothing to verify.
    assert [text for text in ("No ship was down", "What would gain most", "unverified") if text in overview] == []


def test_a_short_record_says_that_its_action_is_scaled_up_and_untested(fleet, tmp_path):
    fleet.write(
        ships=SHIPS,
        operating_hours=JANUARY,
        parts="part_id,criticality,repair_hours,unit_price\nPUMP,ship,1,250",
        consumption="ship_id,source,equipment_id,part_id,quantity,consumed_at\n"
        + "".join(f"A,non_pms,DE,PUMP,2,2020-01-{day}\n" for day in (10, 20, 30)),
        requisitions="requester_id,requisition_id,part_id,requested_at,received_at\nA,R1,PUMP,2020-01-01,2020-01-03",
        # An equipment that has no card, as its one failure came before the window.
        reported_failures="ship_id,equipment_id,failed_at,restored_at,level\nB,WINCH,2019-12-01,2020-01-02,ship",
    )
    page = Page(fleetram.report(tmp_path / "out", warehouse=fleet.run().warehouse))
    overview = page.section("Overview")
    # Three waits of 48 h become half an hour each: 142.5 h in 31 days.
    assert "Stock PUMP on A: up to 1,679 h less downtime a year, from 3 failures. Cost: 500 (quantity 2)." in overview
    assert "scaled up from a window of 31 days" in overview
    assert "Untested" in overview
    assert page.table("What kept her down longest, planned yard time aside", "B").rows[0]["Equipment"] == "WINCH"
