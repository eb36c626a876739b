import re
from datetime import date

import pytest

import fleetram
from fleetram_pipeline.messages.display import shown
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.findings import FINDINGS
from tests.harness import TINY
from tests.pipeline.reports.reading import Page, is_rounded


@pytest.fixture(scope="module")
def page(english):
    return Page(english)


@pytest.fixture(scope="module")
def demo_page(demo_report):
    return Page(demo_report)


RAM = {"MTBF lower, robust": "mtbf_robust_lower_hours", "MTBF upper, robust": "mtbf_robust_upper_hours"}
RAM |= {"MTBF (h)": "mtbf_hours", "MTTR (h)": "mttr_hours", "Ai": "ai", "Ao": "ao"}
SHIP = {"Ship": "ship_id"}
HOURS = {name.replace("_", " ").capitalize(): name for name in RESULTS["ship_ram"].names[2:10]}
IMPACTS = {"Ship failures": "ship_failures", "F1": "f1_failures", "F2": "f2_failures", "F3": "f3_failures"}
FUNNEL = {"Lines received": "lines_received", "Failure lines": "lines_failure", "Jobs": "jobs", "Failures": "failures"}


@pytest.mark.parametrize(
    ("title", "section", "source", "keys", "figures"),
    [
        ("Class against class", "", "class_ram", {"Class": "ship_class"}, RAM),
        ("Reliability and availability", "", "ship_ram", SHIP, RAM | {"Aa": "aa", "Ao screened": "ao_screened"}),
        ("Hours", "", "ship_ram", SHIP, HOURS),
        (
            "Failures",
            "",
            "(SELECT *, f2_failures / equipment_failures AS share FROM ship_ram)",
            SHIP,
            IMPACTS | {"F2 share": "share"},
        ),
        ("By year", "FX-002", "ship_ram_yearly WHERE ship_id = 'FX-002'", {"Year": "year"}, {"Ao": "ao"}),
        ("All equipment", "", "class_equipment_ram", {"Class": "ship_class", "Id": "equipment_id"}, RAM),
        (
            "Parts behind its failures",
            "Diesel generator (EQ001) · class FX",
            "top_parts WHERE ship_class = 'FX' AND equipment_id = 'EQ001' AND rank <= 20",
            {"Stock number": "part_id"},
            {"Failures": "failures", "Quantity": "quantity"},
        ),
        (
            "The records of each ship",
            "",
            "(SELECT ship_id, sum(COLUMNS('^(lines_.*|jobs|failures)$'))::INT FROM funnel GROUP BY 1) "
            "AS t(ship_id, lines_received, cleaned, counted, lines_failure, jobs, failures)",
            SHIP,
            FUNNEL,
        ),
    ],
)
def test_the_tables_hold_the_warehouses_figures(demo, demo_page, title, section, source, keys, figures):
    stored = {tuple(str(row[name]) for name in keys.values()): row for row in demo.rows(f"FROM {source}")}
    printed = {tuple(row[heading] for heading in keys): row for row in demo_page.table(title, section).rows}
    assert printed.keys() == stored.keys()
    for key, row in printed.items():
        for heading, name in figures.items():
            assert is_rounded(row[heading], stored[key][name]), (key, heading, row[heading])


def test_the_first_screen_of_the_tiny_fleet(page):
    overview = page.section("Overview")
    # Down 278 + 30 + 120 of 3,720 hours; 1,085 operating hours and 4 failures.
    for expected in ("availability 0.885", "MTBF (h) 271.3", "Least available: ALPHA (0.813), CHARLIE (0.919)."):
        assert expected in overview
    assert "Of 428 hours down: planned yard 56%, waiting for parts 29%, emergency yard 11%, repair 3%." in overview
    # The fuel pump is behind two failures, which are too few to advise from.
    assert "No action would have shortened 3 or more" in overview
    assert "This is the first run." in overview


def test_an_equipments_card(page):
    card = page.section("Diesel engine (DE) · class FF")
    assert "Installed / running / needed 2 / 2 / 1" in card
    assert "Cumulative failures per ship" in card


def test_lead_times_by_requester(page):
    # BRAVO's one finished requisition took from 3 to 7 January.
    [bravo] = [row for row in page.table("Lead times").rows if row["Requester"] == "BRAVO"]
    assert (bravo["Days waited in all"], bravo["Plain mean (h)"]) == ("4", "96.0")


def test_the_demo_page_is_small_says_it_is_synthetic_and_has_actions_that_add_up(demo, demo_report, demo_page, page):
    assert (demo_report / "report.html").stat().st_size < 5_000_000
    assert "Synthetic data" in demo_page.text
    assert "Synthetic" not in page.text
    actions = re.findall(r"([\d,]+) h less downtime a year", demo_page.section("Overview"))
    hours = [int(text.replace(",", "")) for text in actions]
    # Only two parts are behind three failures or more, and no overhaul has a price.
    parts = re.findall(r"Stock [^:]*\((\w+)\) on ", demo_page.section("Overview"))
    assert len(hours) == len(parts) == 2
    assert hours == sorted(hours, reverse=True)
    assert f"they add up: {sum(hours):,} h a year" in demo_page.section("Overview")
    together = fleetram.whatif(stock=parts, warehouse=demo.warehouse)["gain_hours"]
    assert sum(hours) == pytest.approx(together / (2191 / 365.25), abs=1)


def test_every_link_leads_somewhere_and_every_equipment_has_a_card(demo, demo_page):
    ids = {attributes["id"] for tag, attributes in demo_page.tags if tag == "section"}
    links = {attributes["href"] for tag, attributes in demo_page.tags if tag == "a"}
    assert links - {"#"} <= {f"#{name}" for name in ids}
    assert sum(link.startswith("#equipment-") for link in links) == demo.value(
        "SELECT count(*) FROM class_equipment_ram"
    )


def test_a_doubt_stands_beside_the_figure_that_it_touches(page):
    doubts = page.table("Reliability and availability").doubts
    assert "310" in doubts["ALPHA", "MTBF (h)"]
    assert "310" not in doubts["BRAVO", "MTBF (h)"]
    assert "310" not in doubts["ALPHA", "Ao"]
    assert ("CHARLIE", "MTBF (h)") not in doubts


def test_every_figure_that_a_finding_touches_has_a_heading():
    touched = {name for finding in FINDINGS.values() for name in finding.touches.split()}
    assert touched <= {*RESULTS["ship_ram"].names, "beta"}


def test_a_ship_with_no_failures_has_a_lower_bound_and_says_why(page):
    charlie = page.section("CHARLIE")
    # 279 hours with no failure: 279 / -ln(0.05) = 93.1.
    assert "93.1 or more" in charlie
    assert "no ship failure in the window" in charlie
    assert not re.search(r"\b(None|nan|inf|null)\b", page.text)


def test_the_page_names_its_window_run_settings_files_and_marking(page):
    assert "3 ships · 2010-12-01 to 2011-01-31 · run 1" in page.text
    assert "minimum_delay_hours 0.5" in page.section("Terms and sources")
    assert {row["File"] for row in page.table("Input files").rows} == {path.name for path in TINY.glob("*.csv")}
    assert page.texts.count("RESTRICTED") == 2


def test_korean_throughout(korean):
    page = Page(korean)
    for table in page.tables:
        for text in (table.title.partition(" · ")[0], *table.headings):
            assert not re.search("[a-z]{3}", text), text
    # Three small English words in a row would be a sentence left untranslated, unless they are a command.
    assert re.findall(r"\b[a-z]+ [a-z]+ [a-z]+\b", re.sub("`.*?`", "", page.text)) == []


def test_no_table_repeats_a_heading(demo_page, korean):
    for table in (*demo_page.tables, *Page(korean).tables):
        assert len(set(table.headings)) == len(table.headings), table.title


def test_what_moved_since_the_last_run(loaded, tmp_path):
    loaded.write(overrides="ship_id,source,job_id,equipment_id,outcome,reason\nALPHA,non_pms,J2,RADAR,ignored,A drill")
    overview = Page(loaded.run(reports=tmp_path / "out").summary.reports).section("Overview")
    # Without J2 she has two failures in 620 hours, and is down 78 + 120 + 48 of 1,488.
    assert "ALPHA: Ao 0.813 → 0.835, MTBF (h) 206.7 → 310.0, Ship failures 3 → 2" in overview
    assert "BRAVO: Ao" not in overview


def test_in_a_large_fleet_all_ships_are_in_the_tables_and_the_worst_have_pages(tiny, tmp_path, monkeypatch):
    monkeypatch.setattr("fleetram_pipeline.reports.fleet.ships._MOST_CHARTED", 1)
    monkeypatch.setattr("fleetram_pipeline.reports.fleet.ships._MOST_PAGES", 2)
    page = Page(fleetram.report(tmp_path / "out", warehouse=tiny.warehouse))
    assert [row["Ship"] for row in page.table("Hours").rows] == ["ALPHA", "BRAVO", "CHARLIE"]
    assert [title.split()[0] for title in page.sections if " to 2011" in title] == ["ALPHA", "CHARLIE"]


@pytest.mark.parametrize("hours", [0, 100])
def test_a_fleet_where_nothing_happened_has_no_empty_chart(fleet, tmp_path, hours):
    fleet.write(
        ships="ship_id,ship_class,in_service_on\nA,K,2020-01-01",
        operating_hours=f"ship_id,first_day,last_day,hours\nA,2020-01-01,2020-01-31,{hours}",
        reported_failures="report_id,ship_id,equipment_id,failed_at,level\n1,A,PUMP,2021-06-01,ship",
    ).run(last_day=date(2020, 1, 31))
    page = Page(fleetram.report(tmp_path / "out", warehouse=fleet.warehouse))
    assert "No ship was down" in page.text
    for title in ("All failures, by impact", "Repair time (MTTR)", "When she was down", "Mean lead time"):
        assert title not in page.text
    assert not re.search(r"\b(None|nan|inf|null)\b", page.text)


@pytest.mark.parametrize(
    ("table", "name", "value", "text"),
    [
        ("ship_ram", "mtbf_hours", 271.25, "271.3"),
        ("ship_ram", "mtbf_hours", 999.96, "1,000"),
        ("ship_ram", "mtbf_hours", 1234.5, "1,235"),
        ("ship_ram", "ao", 0.99996, "0.999"),
        ("ship_ram", "ao", 1.0, "1.000"),
        ("ship_trends", "laplace_p", 1e-9, "< 0.001"),
    ],
)
def test_figures_round_as_a_spreadsheet_does_but_never_to_certainty(table, name, value, text):
    assert shown(value, RESULTS[table][name]) == text
