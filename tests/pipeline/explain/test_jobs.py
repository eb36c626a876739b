"""`explain` for jobs: every way to an outcome, a repair time and a delay, and what is no job."""

import pytest

import fleetram
from fleetram_pipeline.messages.errors import FleetramError
from tests.harness import Fleet


def story(fleet, *names, job=None):
    sections = fleetram.explain(*names, job=job, warehouse=fleet.warehouse)
    return "\n".join(line for section in sections for line in (section.title, *section.lines))


@pytest.fixture(scope="module")
def odd(tmp_path_factory):
    """What the tiny fleet lacks. No traced job has a repair time, and no yard a requisition."""
    fleet = Fleet(tmp_path_factory.mktemp("odd")).configure("preventive_waits = false")
    fleet.write_file("reported_failures_old.csv", "ship_id,equipment_id,failed_at\nA,DE,2011-01-28")
    return fleet.write(
        ships="ship_id,ship_class,in_service_on\nA,FF,2011-01-01\nIDLE,FF,2011-01-01\nNEW,FF,2012-01-01",
        operating_hours="ship_id,first_day,last_day,hours\nA,2011-01-01,2011-01-31,310\nIDLE,2011-01-01,2011-01-31,0",
        parts="part_id,criticality\nPUMP,ship\nRAG,consumable",
        work_orders="ship_id,order_id,kind\nA,W1,emergency",
        consumption="""
        ship_id,source,job_id,equipment_id,part_id,consumed_at
        A,non_pms,J1,DE,PUMP,2011-01-10
        A,non_pms,J2,DE,PUMP,2011-01-12
        A,non_pms,J3,DE,PUMP,2011-01-14
        A,yard,W1,DE,PUMP,2011-01-16
        A,non_pms,J4,MOP,RAG,2011-01-16
        """,
        requisitions="""
        requester_id,requisition_id,part_id,job_id,requested_at,received_at
        A,R1,PUMP,J1,2011-01-08,2011-01-09
        A,R2,PUMP,J1,2011-01-07,2011-01-09
        A,R3,PUMP,J1,2011-01-07,2011-01-20
        """,
        reported_failures="""
        ship_id,report_id,equipment_id,level,failed_at,restored_at,repair_hours
        A,F1,DE,ship,2011-01-20,2011-01-21,4
        A,F2,DE,equipment,2011-01-31,,
        A,F3,DE,equipment,2011-01-22,,3
        A,EARLY,DE,ship,2010-12-30,2011-01-02,
        A,LATE,DE,ship,2011-02-01,2011-02-02,
        A,TWICE,DE,ship,2011-01-10,2011-01-11,
        IDLE,F1,DE,ship,2011-01-01,,
        """,
        overrides="""
        ship_id,source,job_id,equipment_id,outcome,reason
        A,non_pms,J2,DE,preventive,Changed early
        A,non_pms,J3,DE,ignored,Booked twice
        A,reported,TWICE,DE,ignored,Same as J1
        A,non_pms,J9,DE,ship_failure,From memory
        """,
    ).run()


def test_the_whole_story_of_a_ship_failure(tiny):
    head, lines = fleetram.explain("ALPHA", job="j1", warehouse=tiny.warehouse)
    assert head.lines == (
        "Occurred at 2010-12-10 12:00: ship_failure, impact F1",
        "Traced as ship_failure: part 150559846 (Fuel pump) is rated ship in parts.csv, row 6",
        "Repair: 6 h, the survey's longest among its parts: 150559846 in parts.csv, row 6",
        "Delay: 72 h, for its slowest part 150559846: not stocked; "
        "the mean of its 2 received requisitions at ship level",
        "Outage: 2010-12-07 12:00 to 2010-12-10 18:00, of the ship, as far as it lies in her window",
    )
    assert lines.table.select("fate", "file", "row_number").rows() == [
        ("consumable", "consumption.csv", 5),
        ("failure", "consumption.csv", 3),
        ("failure", "consumption.csv", 4),
    ]


@pytest.mark.parametrize(
    ("ship", "job", "words"),
    [
        ("ALPHA", "P1", "work under PMS is preventive"),
        ("ALPHA", "P1", "Repair: 3 h, recorded in pms_records.csv, row 2\n"),
        ("ALPHA", "J2", "Repair: 2 h, imputed"),
        ("ALPHA", "J2", "56 h, for its slowest part 150594326: not stocked and never received; the mean of all 3 "),
        ("ALPHA", "J3", "(Fuel pump) is rated equipment in parts.csv, row 7"),
        ("ALPHA", "J3", "of one unit; the ship stays up"),
        ("ALPHA", "2011-01-12", "on the stock list of ALPHA (stock_lists.csv, row 3)"),
        ("ALPHA", "W1", "Job W1 of ALPHA: yard, GEN"),
        ("ALPHA", "W1", "kind rav (work_orders.csv, row 2); planned yard work is never a failure of the ship"),
        ("ALPHA", "W1", "Repair: 5 h, recorded in work_orders.csv, row 2 as 10 h, shared among 2 jobs"),
        ("ALPHA", "W2", "0.5 h (the minimum), for its slowest part 150559846: on the stock list of YARD1"),
        ("ALPHA", "W2", "a yard period covers it (yard_periods.csv, row 3)"),
        ("ALPHA", "J7", "It is no job: it has no counted line"),
        ("BRAVO", "J2", "part 999999999 is unrated, and so counts as routine"),
    ],
)
def test_tiny_fleets_jobs(tiny, ship, job, words):
    assert words in story(tiny, ship, job=job)


@pytest.mark.parametrize(
    ("job", "words"),
    [
        ("J1", "Repair: unknown, as no job in the fleet has a repair time"),
        ("J1", "48 h, for its slowest part PUMP: its own requisition R2, 2011-01-07"),
        ("W1", "not stocked, and no requisition was received at yard level"),
        ("W1", "Outage: 2011-01-15 23:30 to 2011-01-16 00:00, of the ship"),
        ("J2", ": preventive\nOverridden to preventive in overrides.csv, row 2: Changed early\nTraced as ship_failure"),
        ("J2", "Outage: 2011-01-12 00:00 to 2011-01-12 00:00"),
        ("J3", "It is left out of every figure\nOverridden to ignored in overrides.csv, row 3: Booked twice"),
        ("J9", "Nothing is changed by the override to ship_failure in overrides.csv, row 5"),
        ("F1", "reported_failures.csv, row 2: failed at 2011-01-20 00:00; restored at 2011-01-21 00:00"),
        ("F1", "Repair: 4 h, as reported\nDelay: 20 h, the rest of the outage"),
        ("F2", "not yet restored, so it is down to the window's end\nRepair: not reported\nDelay: 24 h"),
        ("F3", "it is down for its repair alone"),
        ("2011-01-28T00:00:00#1", "reported_failures_old.csv, row 2: failed at 2011-01-28 00:00; its file has no"),
        ("EARLY", "only its hours within the window count"),
        ("LATE", "It is no job: it comes after the window"),
        ("TWICE", "Same as J1\nReported as ship_failure in reported_failures.csv, row 7"),
    ],
)
def test_other_jobs(odd, job, words):
    assert words in story(odd, "A", job=job)


def test_equipment_narrows_a_shared_number(tiny):
    assert "yard, DE" not in story(tiny, "ALPHA", "GEN", job="W1")


def test_ship_with_no_hours_that_was_never_up(odd):
    text = story(odd, "IDLE") + story(odd, "IDLE", "DE")
    assert "none, as there are no hours" in text
    assert "MTTR and Ai: none" in text
    assert "Ao = 1 - down / total = 1 - 744 / 744 = 0\nAa: none" in text
    assert "–" not in text


def test_equipment_with_no_job_has_only_its_lines(odd):
    assert story(odd, "A", "MOP").endswith("none of its lines is in a job.\nConsumption lines by fate: 1 consumable")


def test_ship_with_no_window_is_not_taken_for_a_typing_error(odd):
    with pytest.raises(FleetramError, match="NEW has no window"):
        story(odd, "new")
