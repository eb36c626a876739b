"""The pages of a fleet whose orders say what its jobs were, and of one where nothing says what stopped a ship."""

import pytest

import fleetram
from tests.harness import ROOT, Fleet
from tests.lazy import LazyFleet
from tests.pipeline.reports.reading import Page, all_text
from tests.workbench.serving import serving

ORDERS = """
    order_id,asset_id,purpose,kind,level,opened_at,closed_at,description
    W1,11,corrective,,ship,2024-01-02 00:00,2024-01-02 10:00,Seized
    W2,11,corrective,crew,ship,2024-01-04 00:00,2024-01-04 10:00,Seized
    W3,11,corrective,emergency,ship,2024-01-06 00:00,2024-01-06 10:00,Seized
    W4,12,corrective,,,2024-01-08 00:00,2024-01-08 10:00,Precaution; part from BRAVO
    W5,21,corrective,,ship,2024-01-10 00:00,2024-01-10 10:00,Sabotage drill
    W6,21,corrective,,equipment,2024-01-12 00:00,2024-01-12 10:00,False alarm at the secret pier
"""


def _ordered(folder):
    fleet = Fleet(folder).write(
        ships="ship_id,ship_class,in_service_on\nALPHA,FF,2024-01-01\nBRAVO,FF,2024-01-01",
        assets="asset_id,ship_id,name\n11,ALPHA,Generator #1\n12,ALPHA,Generator #2\n21,BRAVO,Generator #1",
        operating_hours="ship_id,first_day,last_day,hours\nALPHA,2024-01-01,2024-01-31,300\nBRAVO,2024-01-01,2024-01-31,400",
        parts="part_id,criticality\nPUMP,ship\nLAMP,equipment",
        consumption="""
            ship_id,job_id,part_id,quantity,consumed_at
            ALPHA,W1,PUMP,1,2024-01-02 08:00
            ALPHA,W2,LAMP,1,2024-01-04 08:00
            ALPHA,W4,LAMP,1,2024-01-08 08:00""",
        work_orders=ORDERS,
        phrases="phrase,means\nsabotage drill,no_fault",
    )
    return fleet.configure('part_ids = "text"').run(reports=folder / "out")


@pytest.fixture(scope="module")
def ordered(once):
    return once("ordered", _ordered)


def test_the_report_says_what_the_failures_rest_on(ordered):
    report, brief = (Page(ordered.summary.reports, name) for name in ("report.html", "brief.html"))
    assert report.table("What decided each job").cells == [["phrase", "1", "0", "0"], ["order", "5", "5", "3"]]
    assert report.table("Orders against parts").cells == [
        ["ship failure", "2", "1", "1", "0", "50.0%"],
        ["failure", "1", "0", "1", "0", "100.0%"],
    ]
    assert [row["Phrase"] for row in report.table("Accepted phrases").rows] == ["sabotage drill"]
    assert [row["Phrase"] for row in report.table("Proposed phrases").rows] == ["false alarm", "precaution"]
    alpha = report.table("Failures", "Ships").rows[0]
    assert [alpha[name] for name in ("Repaired by crew", "Repaired in yard", "Repairer not stated")] == ["1", "1", "1"]
    for text in (report.text, brief.text):
        assert "all 5 failures, of ships and of equipment: work orders (5)" in text
        false = ("inferred from the parts", "Failures are traced", "unverified", "waiting for parts", "Wait for parts")
        assert [words for words in false if words in text] == []


def test_a_card_has_the_worst_unit_first(ordered):
    # Five failures in 300 + 300 + 400 running hours.
    units = Page(ordered.summary.reports).table("By unit").rows
    assert [(row["Asset"], row["Failures"], float(row["Expected"])) for row in units] == [
        ("11", "3", 1.5),
        ("12", "1", 1.5),
        ("21", "1", 2),
    ]


def test_a_report_of_chosen_ships_has_no_text_of_or_about_the_others(ordered, tmp_path):
    folder = fleetram.report(tmp_path, warehouse=ordered.warehouse, ships=["ALPHA"])
    [proposed] = Page(folder).table("Proposed phrases").rows
    assert (proposed["Phrase"], proposed["Failures"], proposed["MTBF (h)"]) == ("precaution", "3", "100.0")
    text = all_text(folder).lower()
    assert [words for words in ("bravo", "sabotage", "secret pier", "false alarm") if words in text] == []


def test_a_phrase_is_accepted_changed_and_removed_in_the_workbench(ordered, tmp_path):
    with serving(ordered) as client:
        assert "Next Some wording would change the figures" in client.text("run")
    fleet = ordered.copied_to(tmp_path)
    with serving(fleet) as client:

        def parts():
            return client.text("names/phrases").partition("Proposed phrases")[2].split("Accepted phrases")

        assert "precaution 1 “Precaution; part from BRAVO” 4 3 233.3" in parts()[0]
        assert "Change it in phrases.csv" in parts()[1]
        assert "given already" in client.submit("names/phrases", {"phrase": "Sabotage drill"}, 400)
        client.submit("names/phrases", {"phrase": "precaution", "means": "failure"})
        client.submit("names/phrases", {"phrase": "Pre caution", "means": "precaution"})
        client.submit("names/phrases", {"phrase": "false alarm", "means": "no_fault", "decline": ""})
        client.submit("names/phrases", {"phrase": "<b>seized", "means": "no_fault"})
        assert "No phrase awaits an answer" in parts()[0] and "<b>seized" in parts()[1]
        client.submit("names/phrases", {"phrase": "<b>seized", "remove": ""})
        job = fleet.one("SELECT ship_id, source, job_id, equipment_id, outcome FROM jobs WHERE job_id = 'W1'")
        client.submit("figures/job", job | {"deferred": "yes", "reason": "She sailed on"})
    fleet = LazyFleet(tmp_path).run()
    assert fleet.sql("SELECT phrase, means FROM records.phrases ORDER BY phrase").rows() == [
        ("false alarm", None),
        ("precaution", "precaution"),
        ("sabotage drill", "no_fault"),
    ]
    assert fleet.column("SELECT job_id FROM failures ORDER BY 1") == ["W1", "W2", "W3", "W6"]
    assert fleet.column("SELECT job_id FROM failures WHERE deferred") == ["W1"]


def test_the_workbench_does_not_send_the_ferries_to_the_survey(ferries):
    with serving(ferries) as client:
        assert "Next Question the figures" in client.text("survey")
        assert "the figures need no survey" in client.text("survey")


def test_with_no_level_no_page_says_that_no_ship_failed(fleet, tmp_path):
    fleet.copy(ROOT / "data" / "orders" / "pasted-level").run(reports=tmp_path / "out")
    report, brief = Page(tmp_path / "out"), Page(tmp_path / "out", "brief.html")
    assert "do not say which failures stopped a ship" in brief.text
    assert {row["Ship failures"] for row in report.table("Failures", "Ships").rows} == {"–"}
    with serving(fleet) as client:
        figures = client.text("figures")
    assert "Nothing says which failures stopped a ship" in figures and "Ship failures" not in figures
    false = ("– no failure", "no length", "had no ship failure", "how long failures lasted")
    assert [words for words in false if words in report.text + brief.text] == []
