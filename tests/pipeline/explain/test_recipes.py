"""The recipes, and the examples of the page on questioning, against the tiny fleet worked out on paper."""

import re

import pytest

import fleetram
from tests.harness import ROOT
from tests.pipeline.models.cases import Including
from tests.pipeline.results.sound_fleet import SoundFleet

PAGE = (ROOT / "docs" / "recipes.md").read_text(encoding="utf-8")
QUERIES = dict(re.findall(r"^## ([^\n]+)\n.*?```sql\n(.*?)```", PAGE, re.MULTILINE | re.DOTALL))
EXPECTED = {
    "Worst equipment": [
        Including(equipment_id="DE", failures=4, mtbf_hours=(930 + 248) / 4),
        Including(equipment_id="RADAR", failures=2, mtbf_hours=806 / 2),
        Including(equipment_id="GEN", failures=2, mtbf_hours=2 * 806 / 2),
    ],
    "Equipment that keeps ships down": [
        Including(equipment_id="DE", repair_hours=6 + 6, logistics_hours=62 + 24, ao_lost=98 / 2232),
        Including(equipment_id="RADAR", repair_hours=2, logistics_hours=40, ao_lost=42 / 2232),
    ],
    "F1 share": [
        Including(ship_id="ALPHA", failures=7, no_impact=0, f1_share=3 / 7),
        Including(ship_id="BRAVO", f1_share=1),
        Including(ship_id="CHARLIE", f1_share=None),
    ],
    "PMS against unscheduled work": [
        Including(non_pms_per_pms=8, failure_share=6 / 8, pms_hours=3, non_pms_hours=6 + 2 + 4 + 1 + 2 + 0.5 + 6 + 6),
        Including(ship_class="PC", non_pms_per_pms=None, failure_share=None),
    ],
    "Class against class": [
        Including(ships=2, mtbf_hours=806 / 4, ao=1 - 308 / 2232, yard_share=168 / 2232, waiting_share=126 / 2232),
        Including(ships=1, mtbf_hours=None, ao=1 - 120 / 1488, yard_share=120 / 1488, waiting_share=0),
    ],
    "Parts cost by year": [
        Including(ship_id="ALPHA", year=2010, parts_cost=3 * 12000 + 2 * 300 + 5 * 1 + 25000 + 2 * 40, priced_share=1),
        Including(ship_id="ALPHA", year=2011, parts_cost=3 * 12000 + 40 + 300 + 5, priced_share=1),
        Including(ship_id="BRAVO", year=2011, parts_cost=12000, priced_share=1 / 2),
    ],
    "What to stock": [
        Including(ship_id="ALPHA", name="Fuel pump", gain_hours=48, hours_per_1000=48 / 12),
        Including(ship_id="ALPHA", name="Magnetron", gain_hours=29.5, hours_per_1000=29.5 / 25),
        Including(ship_id="BRAVO", name="Fuel pump", gain_hours=23.5, potential_ao_gain=23.5 / 744),
    ],
    "How well the stock list fits": [
        Including(ship_id="ALPHA", failure_lines=6, stocked_share=1 / 6),
        Including(ship_id="BRAVO", failure_lines=1, stocked_share=0),
    ],
    "Names to confirm": [],
}


def test_no_query_goes_unchecked():
    assert QUERIES.keys() == EXPECTED.keys()
    assert PAGE.count("```sql") == len(QUERIES)


@pytest.mark.parametrize("title", EXPECTED)
def test_recipe(tiny, title):
    assert fleetram.sql(QUERIES[title], warehouse=tiny.warehouse).to_dicts() == EXPECTED[title]


def test_names_to_confirm_are_rows_of_aliases():
    fleet = SoundFleet(0, "UPDATE records.yard_periods SET ship_id = 'DD-7' WHERE ship_id = 'BRAVO'")
    fleet.audit("unmatched")
    assert fleet.db.execute(QUERIES["Names to confirm"]).fetchall() == [("ship", "DD-7", "BRAVO")]


def test_the_rows_that_the_page_on_questioning_shows_do_what_it_says(fleet):
    page = (ROOT / "docs" / "questioning.md").read_text(encoding="utf-8")
    override, report, listed = re.findall(r"```csv\n(.*?)```", page, re.DOTALL)
    fleet.copy_tiny().write(overrides=override, reported_failures=report, stock_lists_new=listed).run()
    assert fleet.summary.rows_rejected == 0
    assert fleet.one("FROM jobs WHERE job_id = 'F1'") == Including(delay_hours=20, repair_hours=4)
    # The magnetron alone had her down for 32 h. Its dated row leaves the job's wait as it was.
    assert fleet.one("FROM ship_ram WHERE ship_id = 'ALPHA'") == Including(ship_failures=3, down_hours=278 - 32 + 24)
    assert fleet.value("SELECT delay_hours FROM jobs WHERE ship_id = 'ALPHA' AND job_id = 'J2'") == 56
