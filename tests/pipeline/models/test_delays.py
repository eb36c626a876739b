"""Rule 5: how long a job waits for its parts. Lead times are fleet-wide, so each case has parts of its own."""

from tests.pipeline.models.cases import Including, Ship, records, write_ships


@records(
    stock_lists="part_id\nA1",
    requisitions="""
    requisition_id,job_id,part_id,requested_at,received_at
    R1,J1,A1,2011-01-08,2011-01-09
    R2,J1,A1,2011-01-05,2011-01-08
    R3,J2,A1,2010-12-01,2011-01-08
    """,
    consumption="part_id,consumed_at\nA1,2011-01-10",
)
def test_jobs_longest_own_requisition_comes_before_the_stock_list(ship):
    assert ship.job() == Including(delay_hours=72, delay_basis="requisition", delay_part_id="A1")


@records(
    requisitions="""
    requisition_id,job_id,part_id,requested_at,received_at
    R1,J1,B1,2011-01-10 03:00,2011-01-10 23:00
    R2,J1,B1,2011-01-01 00:00,2011-01-11 01:00
    R3,J1,B1,2010-12-01 00:00,
    """,
    consumption="part_id,consumed_at\nB1,2011-01-10 08:00",
)
def test_own_requisition_must_be_received_by_the_end_of_the_lines_day(ship):
    assert ship.job() == Including(delay_hours=20, delay_basis="requisition")


@records(
    work_orders="order_id,kind,facility_id\nJ1,rav,DOCK",
    requisitions="""
    requester_id,ship_id,requisition_id,job_id,part_id,requested_at,received_at
    DOCK,@,R1,J1,C1,2011-01-07,2011-01-09
    DOCK,TENDER,R2,J1,C1,2011-01-01,2011-01-09
    DOCK,,R3,J1,C1,2011-01-02,2011-01-09
    @,TENDER,R4,J1,C1,2011-01-03,2011-01-09
    """,
    consumption="source,part_id,consumed_at\nyard,C1,2011-01-10",
)
def test_requisition_belongs_to_the_ship_it_names(ship):
    assert ship.job() == Including(delay_hours=48, delay_basis="requisition")


@records(
    stock_lists="part_id,from_on,to_on\nD1,2011-01-10,2011-01-20\nD1,2011-01-25,",
    requisitions="requisition_id,part_id,requested_at,received_at\nR1,D1,2011-01-01,2011-01-02",
    consumption="""
    job_id,part_id,consumed_at
    J1,D1,2011-01-09 23:00
    J2,D1,2011-01-10 00:00
    J3,D1,2011-01-20 23:00
    J4,D1,2011-01-21 00:00
    J5,D1,2011-01-30 00:00
    """,
)
def test_dated_stock_list_holds_from_its_first_day_through_its_last(ship):
    assert [job["delay_hours"] for job in ship.rows("jobs", "job_id")] == [24, 0.5, 0.5, 24, 0.5]


@records(
    stock_lists="part_id,from_on\nE1,2010-01-01\nE1,2011-01-01",
    consumption="part_id,consumed_at\nE1,2011-01-10",
)
def test_part_listed_twice_is_still_one_line(ship):
    assert ship.job() == Including(delay_basis="stocked")
    assert ship.one("funnel") == Including(lines_received=1, lines_counted=1)


@records(
    stock_lists="holder_id,part_id\n@,F1\nDEPOT,F2",
    work_orders="order_id,kind,facility_id\nW1,rav,DEPOT\nW2,rav,DEPOT\nW3,rav,",
    consumption="""
    source,job_id,part_id,consumed_at
    pms,P1,F1,2011-01-10
    non_pms,J1,F2,2011-01-10
    yard,W1,F1,2011-01-10
    yard,W2,F2,2011-01-10
    yard,W3,F1,2011-01-10
    """,
)
def test_yard_line_looks_only_at_its_facilitys_stock_and_a_ships_line_at_hers(ship):
    assert [job["job_id"] for job in ship.rows("jobs", "job_id", delay_basis="stocked")] == ["P1", "W2"]


@records(
    work_orders="order_id,kind\nW1,rav",
    requisitions="""
    requester_id,requisition_id,part_id,requested_at,received_at
    @,R1,G1,2008-05-01,2008-05-02
    TENDER,R2,G1,2013-05-01,2013-05-04
    DOCK,R3,G1,2011-01-01,2011-01-06
    """,
    consumption="source,job_id,part_id,consumed_at\nnon_pms,J1,G1,2011-01-10\nyard,W1,G1,2011-01-10",
)
def test_part_mean_is_of_the_lines_echelon_whatever_the_window(ship):
    assert ship.job("J1") == Including(delay_hours=(24 + 72) / 2, delay_basis="part_mean")
    assert ship.job("W1") == Including(delay_hours=120, delay_basis="part_mean")


@records(
    requisitions="requisition_id,job_id,part_id,requested_at,received_at\nR1,J1,H1,2011-01-09 08:00,2011-01-09 08:06",
    consumption="job_id,part_id,consumed_at\nJ1,H1,2011-01-10\nJ2,H1,2011-01-10",
)
def test_no_wait_is_under_half_an_hour(ship):
    assert ship.job("J1") == Including(delay_hours=0.5, delay_basis="requisition")
    assert ship.job("J2") == Including(delay_hours=0.5, delay_basis="part_mean")
    assert ship.fleet.one("SELECT * FROM lead_times WHERE part_id = 'H1'") == Including(mean_hours=0.1)


@records(
    stock_lists="part_id\nK1",
    requisitions="requisition_id,job_id,part_id,requested_at,received_at\nR1,J1,K2,2011-01-09 08:00,2011-01-09 08:30",
    consumption="part_id,consumed_at\nK2,2011-01-10\nK1,2011-01-11",
)
def test_equal_waits_go_to_the_smallest_part_id(ship):
    assert ship.job() == Including(delay_hours=0.5, delay_part_id="K1", delay_basis="stocked")


@records(
    stock_lists="part_id,from_on\nL1,2011-01-11",
    requisitions="requisition_id,part_id,requested_at,received_at\nR1,L1,2011-01-09 08:00,2011-01-09 08:30",
    consumption="part_id,consumed_at\nL1,2011-01-10\nL1,2011-01-11",
)
def test_equal_waits_for_one_part_go_to_the_first_basis(ship):
    assert ship.job() == Including(delay_hours=0.5, delay_basis="stocked")


@records(
    parts="part_id,criticality\nM1,consumable",
    stock_lists="part_id\nM2",
    requisitions="requisition_id,job_id,part_id,requested_at,received_at\nR1,J1,M1,2011-01-01,2011-01-09",
    consumption="part_id,consumed_at\nM1,2011-01-10\nM2,2011-01-10",
)
def test_job_does_not_wait_for_a_consumable(ship):
    assert ship.job() == Including(delay_hours=0.5, delay_part_id="M2")


def test_echelon_mean_is_of_requisitions_and_an_echelon_with_none_has_no_data(lazy_fleet):
    tables = {
        "work_orders": "order_id,kind\nW1,rav",
        "requisitions": """
        requester_id,ship_id,requisition_id,part_id,requested_at,received_at
        DOCK,@,R1,LAMP,2011-01-01,2011-01-02
        DOCK,@,R2,LAMP,2011-01-01,2011-01-02
        DOCK,@,R3,FILTER,2011-01-01,2011-01-05
        @,@,R4,PUMP,2011-01-01,
        """,
        "consumption": "source,job_id,part_id,consumed_at\nnon_pms,J1,PUMP,2011-01-10\nyard,W1,PUMP,2011-01-10",
    }
    ship = Ship(write_ships(lazy_fleet, A=tables).run(), "A")
    assert ship.job("W1") == Including(delay_hours=(24 + 24 + 96) / 3, delay_basis="echelon_mean")
    assert ship.job("J1") == Including(delay_hours=0.5, delay_basis="no_data")


def test_minimum_delay_is_a_setting(lazy_fleet):
    tables = {
        "stock_lists": "part_id\nLAMP",
        "work_orders": "order_id,kind\nW1,rav",
        "requisitions": "requisition_id,part_id,requested_at,received_at\nR1,PUMP,2011-01-01 08:00,2011-01-01 09:00",
        "consumption": """
        source,job_id,part_id,consumed_at
        non_pms,J1,LAMP,2011-01-10
        non_pms,J2,PUMP,2011-01-10
        yard,W1,PUMP,2011-01-10
        """,
    }
    ship = Ship(write_ships(lazy_fleet, A=tables).configure("minimum_delay_hours = 3").run(), "A")
    assert ship.rows("jobs", "job_id") == [
        Including(delay_hours=3, delay_basis=basis) for basis in ("stocked", "part_mean", "no_data")
    ]
