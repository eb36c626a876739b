"""`explain` for ships and equipment, against the tiny fleet's worked figures."""

import pytest

import fleetram
from fleetram_pipeline.explain.explanation import amount
from fleetram_pipeline.messages.errors import FleetramError
from tests.harness import command


def explained(fleet, *names, job=None):
    return {section.title: section for section in fleetram.explain(*names, job=job, warehouse=fleet.warehouse)}


def test_ship_has_each_formula_with_its_numbers(tiny):
    assert explained(tiny, "ALPHA")["ALPHA, class FF"].lines == (
        "Window: 2010-12-01 to 2011-01-31, 1,488 h, of which she operated 620 h",
        "Consumption lines by fate: 8 failure, 3 maintenance, 2 returned, 1 consumable, 1 no_order, 1 not_completed, "
        "1 outside_window",
        # 1,240 over the tabled χ² of 15.507 and 1.6354.
        "MTBF = operating hours / ship failures = 620 / 3 = 206.67 h (90% bounds 79.9623 to 758.23)",
        "MTTR = repair hours / timed failures = 16 / 3 = 5.3333 h",
        "Ai = MTBF / (MTBF + MTTR) = 206.67 / (206.67 + 5.3333) = 0.9748",
        "MLDT = delay hours / failures = 128.5 / 3 = 42.8333 h",
        "MTBM = operating hours / jobs = 620 / 10 = 62 h",
        "Down = 120 planned yard + 48 emergency yard + 8 repair + 102 logistics = 278 h "
        "(26 h of overlap are not counted again)",
        "Ao = 1 - down / total = 1 - 278 / 1,488 = 0.8132",
        "Aa = up / (total - logistics) = 1,210 / (1,488 - 102) = 0.873",
    )


def test_ship_has_her_outages_failures_drivers_and_gains_with_the_largest_first(tiny):
    tables = [section.table for section in explained(tiny, "ALPHA").values() if section.table is not None]
    outages, failures, drivers, gains = tables
    assert outages["down_hours"].to_list() == [120, 72, 48, 30, 6, 2]
    assert failures["job_id"].to_list() == ["J1", "J2", "W2"]
    assert drivers["down_hours"].to_list() == [68, 42]
    assert gains["gain_hours"].to_list() == [48, 29.5]


def test_ship_has_her_own_findings_and_the_fleets(tiny):
    lines = explained(tiny, "BRAVO")["Findings"].lines
    assert [line.split(":")[0] for line in lines[::2]] == ["weak_link", "unrated_parts (whole fleet)", "imputed_repair"]
    assert "fleetram survey" in lines[1]


def test_ship_has_the_range_that_the_survey_leaves(tiny):
    assert explained(tiny, "BRAVO")["How far the survey matters"].lines == (
        "If every unrated part were ship-critical: ship failures 2, MTBF 93 h, Ao 0.8763",
        "If regular replacements were no failures: no change",
    )


def test_equipment_is_found_in_any_case_and_has_its_formulas(tiny):
    sections = explained(tiny, "alpha", " de")
    assert {
        "Unit hours = ship's operating hours x units running = 620 x 2 = 1,240 h",
        "Running hours = unit hours x duty ratio = 1,240 x 0.75 = 930 h",
        "MTBF in ship hours = unit hours / failures = 1,240 / 3 = 413.33 h",
        "Ao = 1 - down unit-hours / (total hours x units installed) = 1 - 167 / (1,488 x 2) = 0.9439",
    } <= set(sections["DE on ALPHA: Diesel engine"].lines)
    assert sections["Longest outages (--job shows one)"].table["job_id"].to_list() == ["J1", "P1", "W2", "W1"]


@pytest.mark.parametrize(("names", "hours"), [(("CHARLIE",), 279), (("CHARLIE", "DE"), 558)])
def test_with_no_failure_there_is_a_bound_and_no_division_by_zero(tiny, names, hours):
    text = "\n".join(next(iter(explained(tiny, *names).values())).lines)
    assert f"none, as there is no failure in {hours} h (lower 90% bound " in text
    assert "/ 0 " not in text
    assert "–" not in text


def test_a_mistyped_date_is_shown_for_the_ship_but_not_for_her_equipment(demo):
    ship = demo.truth.mistyped_ships[0]
    hers, its = (
        "\n".join(line for section in explained(demo, *names).values() for line in section.lines)
        for names in ((ship,), (ship, "EQ001"))
    )
    assert "cut to a usual length, Ao would be" in hers
    assert hers.count("long_emergency:") > hers.count("Check its dates") == 1
    assert "long_emergency" not in its


@pytest.mark.parametrize(
    ("names", "job", "message"),
    [
        (("ALPA",), None, "'ALPA' is not a ship; did you mean 'ALPHA'"),
        (("DELTA",), None, "'DELTA' is not a ship"),
        (("ALPHA", "RADR"), None, "is not equipment of ALPHA; did you mean 'RADAR'"),
        (("ALPHA",), "it's", "is not a job of ALPHA; choose from"),
        (("ALPHA", "GEN"), "J1", "is not a job of GEN on ALPHA"),
        (("CHARLIE",), "J1", "there is none"),
    ],
)
def test_unknown_names_are_refused_with_a_cure(tiny, names, job, message):
    with pytest.raises(FleetramError, match=message):
        explained(tiny, *names, job=job)


def test_amounts_never_round_up_to_a_perfect_availability():
    assert [amount(value) for value in (0, 100, 1, 0.99996, 1234.567)] == ["0", "100", "1", "0.99996", "1,234.57"]


def test_the_command_prints_a_jobs_lines_with_file_and_row(tiny):
    done = command("explain", "ALPHA", "RADAR", "--job", "J2", "--warehouse", tiny.warehouse)
    assert done.returncode == 0, done.stderr
    assert done.stdout.split()[-3:] == ["echelon_mean", "consumption.csv", "6"]
