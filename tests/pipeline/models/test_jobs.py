"""Rules 3 and 4: jobs, their outcome and impact, and their repair time."""

from datetime import datetime

import pytest

from tests.pipeline.models.cases import Including, Ship, records, write_ships

PLANNED = ("rav", "upk", "other", "overhaul")
OUTCOMES = {
    ("pms", "check"): ("preventive", "preventive", "preventive"),
    ("non_pms", "repair"): ("unscheduled", "equipment_failure", "ship_failure"),
    ("yard", "emergency"): ("unscheduled", "equipment_failure", "ship_failure"),
    **{("yard", kind): ("preventive", "equipment_failure", "equipment_failure") for kind in PLANNED},
}
MILDEST_FIRST = ("FILTER", "LAMP", "PUMP")


@records(
    work_orders="order_id,kind\n" + "\n".join(f"{kind},{kind}" for kind in ("emergency", *PLANNED)),
    consumption="source,job_id,equipment_id,part_id,consumed_at\n"
    + "\n".join(
        f"{source},{job_id},{worst},{part},2011-01-10"
        for source, job_id in OUTCOMES
        for count, worst in enumerate(MILDEST_FIRST, 1)
        for part in MILDEST_FIRST[:count]
    ),
)
def test_worst_part_and_kind_of_work_decide_the_outcome(ship):
    outcomes = {(job["source"], job["job_id"], job["equipment_id"]): job["outcome"] for job in ship.rows("jobs")}
    assert {work: tuple(outcomes[*work, worst] for worst in MILDEST_FIRST) for work in OUTCOMES} == OUTCOMES


@records(
    consumption="""
    source,job_id,equipment_id,part_id,consumed_at
    non_pms,J1,DE,LAMP,2011-01-10
    non_pms,J1,DE,LAMP,2011-01-25
    non_pms,J1,GUN,LAMP,2011-01-10
    non_pms,J2,DE,LAMP,2011-01-10
    pms,J1,DE,LAMP,2011-01-10
    """
)
def test_one_job_for_each_source_number_and_equipment(ship):
    assert len(ship.rows("jobs")) == 4


@records(
    consumption="""
    part_id,consumed_at,status
    PUMP,2010-12-30,complete
    PUMP,2011-01-02,open
    RAG,2011-01-03,complete
    FILTER,2011-01-04 09:30,complete
    LAMP,2011-01-05,complete
    """
)
def test_only_counted_lines_give_a_job_its_time_outcome_and_repair(ship):
    assert ship.job() == Including(
        occurred_at=datetime(2011, 1, 4, 9, 30), outcome="equipment_failure", impact="F3", repair_hours=2
    )


@records(
    work_orders="order_id,kind,equipment_id,repair_hours\nW1,emergency,DE,8",
    pms_records="pms_id,equipment_id,performed_at,repair_hours\nP1,DE,2011-01-10,3",
    consumption="part_id,consumed_at\nRAG,2011-01-10",
)
def test_work_with_no_counted_part_is_no_job(ship):
    assert ship.rows("jobs") == []


@records(
    parts="part_id,criticality,impact\nSHAFT,ship,F3\nFUSE,equipment,F2\nBELT,routine,F1",
    consumption="part_id,consumed_at\nSHAFT,2011-01-10\nFUSE,2011-01-10\nBELT,2011-01-10",
)
def test_impact_is_the_worst_of_the_failure_lines_whatever_their_level(ship):
    assert ship.job() == Including(outcome="ship_failure", impact="F2")
    assert ship.equipment() == Including(failures=1, f1_failures=0, f2_failures=1, f3_failures=0)


@records(parts="part_id,criticality\nRELAY,ship", consumption="part_id,consumed_at\nRELAY,2011-01-10")
def test_failure_with_no_rated_impact_has_none(ship):
    assert ship.job() == Including(outcome="ship_failure", impact=None)
    assert ship.ram() == Including(equipment_failures=1, f1_failures=0, f2_failures=0, f3_failures=0)


@records(consumption="source,part_id,consumed_at\npms,PUMP,2011-01-10")
def test_pms_line_needs_no_record_and_has_no_impact(ship):
    assert ship.job() == Including(outcome="preventive", impact=None, repair_hours=6, repair_basis="survey")


@records(
    pms_records="pms_id,repair_hours\nJ1,9",
    consumption="""
    source,equipment_id,part_id,quantity,consumed_at
    pms,DE,PUMP,1,2011-01-10
    pms,DE,LAMP,1,2011-01-10
    pms,GUN,LAMP,1,2011-01-10
    pms,RADAR,LAMP,0,2011-01-10
    non_pms,DE,LAMP,1,2011-01-10
    """,
)
def test_recorded_time_is_shared_among_the_records_jobs_alone(ship):
    assert ship.rows("jobs", source="pms") == [Including(repair_hours=9 / 2, repair_basis="recorded")] * 2
    assert ship.job(source="non_pms") == Including(repair_hours=2, repair_basis="survey")


@pytest.mark.parametrize(("job_id", "hours", "basis"), [("W1", 0, "recorded"), ("W2", 6, "survey")])
@records(
    work_orders="order_id,kind,repair_hours\nW1,rav,0\nW2,rav,",
    consumption="source,job_id,part_id,consumed_at\nyard,W1,PUMP,2011-01-10\nyard,W2,PUMP,2011-01-10",
)
def test_recorded_zero_is_a_time_but_a_blank_is_not(ship, job_id, hours, basis):
    assert ship.job(job_id) == Including(repair_hours=hours, repair_basis=basis)


def test_imputed_time_comes_from_the_nearest_group_in_the_whole_fleet(lazy_fleet):
    timed = {
        "pms_records": "pms_id,repair_hours\nP1,15",
        "consumption": """
        source,job_id,equipment_id,part_id,consumed_at
        non_pms,J1,DE,PUMP,2011-01-10
        non_pms,J2,DE,LAMP,2011-01-10
        non_pms,J3,GUN,FILTER,2011-01-10
        pms,P1,DE,FILTER,2011-01-10
        """,
    }
    untimed = {
        "work_orders": "order_id,kind\nW1,rav",
        "consumption": """
        source,job_id,equipment_id,part_id,consumed_at
        non_pms,J1,DE,UNRATED,2011-01-10
        non_pms,J2,RADAR,UNRATED,2011-01-10
        yard,W1,DE,UNRATED,2011-01-10
        """,
    }
    ship = Ship(write_ships(lazy_fleet, A=timed, B=untimed).run(), "B")
    assert ship.job("J1") == Including(repair_basis="imputed", repair_hours=(6 + 2) / 2)
    assert ship.job("J2") == Including(repair_basis="imputed", repair_hours=(6 + 2 + 1) / 3)
    assert ship.job("W1") == Including(repair_basis="imputed", repair_hours=(6 + 2 + 1 + 15) / 4)


def test_with_no_timed_job_repair_is_null_and_has_no_length(fleet):
    untimed = {"parts": "part_id,criticality\nRELAY,ship", "consumption": "part_id,consumed_at\nRELAY,2011-01-10"}
    ship = Ship(write_ships(fleet, A=untimed).run(), "A")
    assert ship.job() == Including(repair_hours=None, repair_basis="none")
    assert ship.ram() == Including(mtbf_hours=310, mttr_hours=None, ai=None, repair_hours=0, down_hours=0.5)
    assert ship.equipment() == Including(mtbf_hours=310, mttr_hours=None, ai=None, down_hours=0.5)
