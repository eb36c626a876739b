"""Rule 9: an analyst's overrides. Any part is awaited 0.5 h; a filter takes 1 h to fit, a lamp 2 h and a pump 6 h."""

from tests.pipeline.models.cases import Including, Ship, records, write_ships

PUMP = "part_id,consumed_at\nPUMP,2011-01-10"


@records(consumption=PUMP, overrides="outcome,impact,reason\npreventive,F1,Changed early")
def test_job_that_is_no_longer_a_failure_has_no_impact_and_keeps_its_trace(ship):
    assert ship.job() == Including(outcome="preventive", impact=None, traced_outcome="ship_failure")
    assert "Changed early" in ship.job().values()
    assert ship.ram() == Including(jobs=1, equipment_failures=0, f1_failures=0, down_hours=0)
    assert ship.equipment() == Including(jobs=1, failures=0, down_hours=6.5)
    assert ship.rows("failures") == ship.rows("top_parts") == []


@records(consumption="part_id,consumed_at\nFILTER,2011-01-10", overrides="outcome,impact\nship_failure,F2")
def test_job_made_a_ship_failure_takes_the_ship_down(ship):
    assert ship.one("failures") == Including(outcome="ship_failure", impact="F2", traced_outcome="unscheduled")
    assert ship.ram() == Including(ship_failures=1, f2_failures=1, down_hours=1.5)
    assert ship.one("funnel") == Including(lines_failure=0, failures=1)


@records(consumption=PUMP, overrides="outcome\nequipment_failure")
def test_blank_impact_keeps_the_traced_one(ship):
    assert ship.job() == Including(outcome="equipment_failure", impact="F1")


@records(consumption=PUMP, overrides="outcome,impact\nship_failure,F3")
def test_given_impact_replaces_the_traced_one(ship):
    assert ship.job() == Including(outcome="ship_failure", impact="F3")


@records(consumption=PUMP, overrides="outcome\nignored")
def test_ignored_job_leaves_every_table_but_its_lines_stay(ship):
    assert ship.rows("jobs") == ship.rows("equipment_ram") == ship.rows("top_parts") == []
    assert ship.ram() == Including(jobs=0, down_hours=0)
    assert ship.fates() == ["failure"]
    assert ship.one("funnel") == Including(lines_counted=1, lines_failure=1, jobs=0, failures=0)


@records(
    consumption=PUMP,
    overrides="""
    source,job_id,equipment_id,outcome
    pms,J1,DE,ignored
    non_pms,J2,DE,ship_failure
    non_pms,J1,GUN,ignored
    """,
)
def test_override_that_matches_no_job_changes_nothing(ship):
    assert ship.rows("jobs") == [Including(job_id="J1", outcome="ship_failure")]


@records(
    work_orders="order_id,kind,repair_hours\nJ1,rav,10",
    consumption="source,equipment_id,part_id,consumed_at\nyard,DE,PUMP,2011-01-10\nyard,GUN,PUMP,2011-01-10",
    overrides="source,outcome\nyard,ignored",
)
def test_ignored_job_still_had_its_share_of_the_recorded_time(ship):
    assert ship.job() == Including(equipment_id="GUN", repair_hours=10 / 2)


@records(
    consumption="job_id,equipment_id,part_id,consumed_at\nJ1,CRANE,PUMP,2011-01-10\nJ2,CRANE,UNRATED,2011-01-20",
    overrides="equipment_id,outcome\nCRANE,ignored",
)
def test_ignored_job_still_informs_imputed_times(ship):
    assert ship.job("J2") == Including(repair_hours=6, repair_basis="imputed")


@records(
    reported_failures="""
    report_id,level,failed_at,restored_at
    R1,equipment,2011-01-10,2011-01-11
    R2,ship,2011-01-20,2011-01-25
    R3,ship,2010-12-20,2011-01-05
    """,
    overrides="source,job_id,outcome\nreported,R1,ship_failure\nreported,R2,ignored\nreported,R3,ignored",
)
def test_reports_can_be_overridden_even_from_before_the_window(ship):
    assert ship.rows("jobs") == [Including(job_id="R1", outcome="ship_failure", traced_outcome="equipment_failure")]
    assert ship.ram() == Including(down_hours=24)


def test_job_made_preventive_follows_preventive_waits(lazy_fleet):
    write_ships(lazy_fleet, A={"consumption": PUMP, "overrides": "outcome\npreventive"})
    lazy_fleet.configure("preventive_waits = false").run()
    assert Ship(lazy_fleet, "A").equipment() == Including(down_hours=6)
