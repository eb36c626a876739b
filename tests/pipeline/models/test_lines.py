"""Rule 2: what becomes of each consumption line."""

from tests.pipeline.models.cases import Including, records


@records(
    consumption="""
    job_id,part_id,consumed_at
    ,PUMP,2011-01-05 08:00
    ,LAMP,2011-01-05 23:00
    ,LAMP,2011-01-06 01:00
    """
)
def test_line_with_no_job_number_takes_its_date(ship):
    assert [job["job_id"] for job in ship.rows("jobs", "job_id")] == ["2011-01-05", "2011-01-06"]


@records(
    work_orders="order_id,kind,equipment_id\nN1,rav,GUN\nN2,rav,",
    pms_records="pms_id,equipment_id\nN1,RADAR",
    consumption="""
    source,job_id,equipment_id,part_id,consumed_at
    yard,N1,,LAMP,2011-01-01
    pms,N1,,LAMP,2011-01-02
    yard,N1,DE,LAMP,2011-01-03
    non_pms,N1,,LAMP,2011-01-04
    yard,N2,,LAMP,2011-01-05
    pms,N3,,LAMP,2011-01-06
    """,
)
def test_blank_equipment_comes_from_the_pms_record_or_else_the_order(ship):
    equipment = [line["equipment_id"] for line in ship.rows("lines", "consumed_at")]
    assert equipment == ["GUN", "RADAR", "DE", "GUN", "unassigned", "unassigned"]


@records(
    parts="""
    part_id,equipment_id,criticality,impact,repair_hours
    VALVE,,ship,F1,9
    VALVE,GUN,equipment,,
    """,
    work_orders="order_id,kind,equipment_id\nJ1,emergency,GUN",
    consumption="source,equipment_id,part_id,consumed_at\nyard,,VALVE,2011-01-10",
)
def test_rating_is_the_whole_row_for_the_equipment(ship):
    assert ship.job() == Including(outcome="equipment_failure", impact=None, repair_basis="imputed")


@records(
    parts="part_id,equipment_id,criticality\nSEAL,GUN,ship",
    consumption="""
    job_id,equipment_id,part_id,consumed_at
    J1,DE,SEAL,2011-01-10
    J1,DE,SEAL,2011-01-11
    J2,DE,SEAL,2011-01-12
    J3,GUN,SEAL,2011-01-13
    """,
)
def test_part_rated_only_for_other_equipment_is_routine_and_unrated(ship):
    assert ship.fates() == ["maintenance", "maintenance", "maintenance", "failure"]
    assert ship.fleet.one("SELECT * FROM unrated_parts WHERE part_id = 'SEAL'") == Including(lines=3, jobs=2)


@records(
    consumption="""
    part_id,consumed_at
    LAMP,2010-12-31 23:59
    LAMP,2011-01-01 00:00
    LAMP,2011-01-31 23:59
    LAMP,2011-02-01 00:00
    """
)
def test_window_holds_the_whole_of_its_first_and_last_day(ship):
    assert ship.fates() == ["outside_window", "failure", "failure", "outside_window"]


@records(
    consumption="""
    source,job_id,part_id,quantity,consumed_at,status
    yard,W1,RAG,-1,2010-12-01,open
    yard,W2,RAG,-1,2011-01-02,open
    yard,W3,RAG,-1,2011-01-03,cancelled
    yard,W4,RAG,-1,2011-01-04,complete
    pms,P1,RAG,-1,2011-01-05,complete
    pms,P2,RAG,1,2011-01-06,complete
    non_pms,J1,RAG,1,2011-01-07,complete
    """
)
def test_first_fate_that_fits_wins(ship):
    removed = ["outside_window", "not_completed", "not_completed", "no_order", "returned"]
    assert ship.fates() == [*removed, "maintenance", "consumable"]


@records(
    work_orders="ship_id,order_id,kind\nTENDER,J1,rav",
    consumption="source,part_id,consumed_at\nyard,PUMP,2011-01-10",
)
def test_another_ships_order_is_no_order(ship):
    assert ship.fates() == ["no_order"]


@records(consumption="part_id,quantity,consumed_at\nPUMP,3,2011-01-10\nPUMP,-1,2011-01-11\nPUMP,0,2011-01-12")
def test_partial_return_leaves_the_failure_and_nets_its_quantity(ship):
    assert ship.fates() == ["failure", "returned", "returned"]
    assert ship.one("top_parts") == Including(failures=1, quantity=3 - 1)


@records(consumption="part_id,quantity,consumed_at\nPUMP,1,2011-01-30\nPUMP,-1,2011-02-05")
def test_return_after_the_window_still_cancels(ship):
    assert ship.fates() == ["returned", "outside_window"]
    assert ship.rows("jobs") == []


@records(consumption="part_id,quantity,consumed_at,status\nPUMP,1,2011-01-10,complete\nPUMP,-1,2011-01-11,open")
def test_return_that_is_not_complete_cancels_nothing(ship):
    assert ship.fates() == ["failure", "not_completed"]


@records(
    consumption="""
    source,job_id,equipment_id,part_id,quantity,consumed_at
    non_pms,J1,DE,PUMP,1,2011-01-10
    pms,J1,DE,PUMP,-1,2011-01-11
    non_pms,J2,DE,PUMP,-1,2011-01-12
    non_pms,J1,GUN,PUMP,-1,2011-01-13
    non_pms,J1,DE,LAMP,-1,2011-01-14
    """
)
def test_return_cancels_only_its_own_source_job_equipment_and_part(ship):
    assert ship.fates() == ["failure", *["returned"] * 4]


@records(
    work_orders="order_id,kind,equipment_id\nJ1,rav,DE",
    consumption="""
    source,equipment_id,part_id,quantity,consumed_at
    yard,DE,PUMP,1,2011-01-10
    yard,,PUMP,-1,2011-01-11
    """,
)
def test_return_with_blank_equipment_cancels_through_its_order(ship):
    assert ship.fates() == ["returned", "returned"]


@records(
    consumption="""
    job_id,part_id,quantity,consumed_at
    J1,PUMP,1,2011-01-10
    J1,LAMP,1,2011-01-11
    J2,FILTER,1,2011-01-12
    J3,RAG,1,2011-01-13
    J4,LAMP,0,2011-01-14
    J5,LAMP,1,2011-02-15
    """
)
def test_funnel_counts_lines_at_each_step(ship):
    assert ship.one("funnel") == Including(
        lines_received=6, lines_cleaned=4, lines_counted=3, lines_failure=2, jobs=2, failures=1
    )
