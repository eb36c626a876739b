"""Rule 8: classes and years. Any part is awaited 0.5 h; a lamp takes 2 h to fit and a pump 6 h."""

from tests.pipeline.models.cases import Including, records

SISTERS = {
    "ships": "ship_id\n@\n@B",
    "operating_hours": "ship_id,first_day,last_day,hours\n@,2011-01-01,2011-01-31,300\n@B,2011-01-01,2011-01-10,200",
}
NEW_YEAR = "first_day,last_day,hours\n2010-12-22,2011-01-20,300"


@records(
    **SISTERS,
    parts="part_id,criticality,repair_hours\nSHAFT,ship,22",
    consumption="""
    ship_id,job_id,part_id,consumed_at
    @,J1,PUMP,2011-01-05
    @,J2,PUMP,2011-01-15
    @,J3,PUMP,2011-01-25
    @B,J1,SHAFT,2011-01-05
    """,
)
def test_class_figures_are_ratios_of_sums(ship):
    mtbf, mttr, ao = (300 + 200) / 4, (3 * 6 + 22) / 4, 1 - (3 * 6.5 + 22.5) / (744 + 240)
    pooled = {"mtbf_hours": mtbf, "mttr_hours": mttr, "ai": mtbf / (mtbf + mttr), "ao": ao}
    assert ship.one("class_ram") == Including(**pooled, mean_ship_mtbf_hours=(300 / 3 + 200 / 1) / 2)
    assert ship.one("class_equipment_ram") == Including(**pooled, function_ao=ao)


@records(**SISTERS, yard_periods="ship_id,kind,entered_at\n@B,overhaul,2011-01-01")
def test_class_standby_is_the_sum_of_its_ships(ship):
    assert ship.one("class_ram") == Including(standby_hours=(744 - 300) + 0)


@records(
    **SISTERS,
    equipment="equipment_id\nDE",
    duty_cycles="equipment_id,mode,hours_per_day\nDE,deployed,24\nDE,training,6",
    operations="""
    ship_id,first_day,last_day,mode,hours
    @,2011-01-01,2011-01-10,deployed,10
    @B,2011-01-01,2011-01-10,training,10
    """,
)
def test_each_sister_runs_at_her_own_duty_ratio(ship):
    assert ship.one("class_equipment_ram") == Including(unit_hours=500, running_hours=300 + 200 / 4)


@records(operating_hours=NEW_YEAR, consumption="part_id,consumed_at\nPUMP,2010-12-31 22:00")
def test_job_counts_in_its_own_year_and_its_hours_where_they_lie(ship):
    assert ship.rows("ship_ram_yearly", "year") == [
        Including(year=2010, total_hours=240, operating_hours=100, ship_failures=1, mttr_hours=6, down_hours=2.5),
        Including(year=2011, total_hours=480, operating_hours=200, ship_failures=0, mttr_hours=None, down_hours=4),
    ]
    assert ship.rows("equipment_ram_yearly", "year") == [
        Including(failures=1, mtbf_hours=100, function_ao=1 - 2.5 / 240),
        Including(failures=0, mtbf_hours=None, function_ao=1 - 4 / 480),
    ]


@records(
    operating_hours="first_day,last_day,hours\n2010-12-31,2010-12-31,5\n2012-01-01,2012-01-01,7",
    yard_periods="kind,entered_at,left_at\noverhaul,2010-12-31 12:00,2012-01-01 06:00",
)
def test_year_with_no_hours_still_has_its_row_and_its_downtime(ship):
    assert ship.rows("ship_ram_yearly", "year") == [
        Including(year=2010, operating_hours=5, down_hours=12),
        Including(year=2011, operating_hours=0, down_hours=8760, ai=None),
        Including(year=2012, operating_hours=7, down_hours=6),
    ]


@records(
    operating_hours=NEW_YEAR,
    equipment="equipment_id\nDE",
    duty_cycles="equipment_id,mode,hours_per_day\nDE,deployed,24\nDE,training,0",
    operations="first_day,last_day,mode,hours\n2010-12-22,2010-12-31,deployed,30\n2011-01-01,2011-01-20,training,90",
)
def test_every_year_uses_the_duty_ratio_of_the_whole_window(ship):
    assert ship.rows("equipment_ram_yearly", "year") == [
        Including(duty_ratio=30 / 120, running_hours=hours * 30 / 120) for hours in (100, 200)
    ]


@records(
    **SISTERS,
    consumption="""
    ship_id,job_id,part_id,quantity,consumed_at
    @,J1,PUMP,1,2011-01-05
    @,J1,PUMP,2,2011-01-06
    @,J1,FILTER,1,2011-01-05
    @,J1,LAMP,9,2011-01-05
    @B,J1,PUMP,1,2011-01-05
    """,
)
def test_top_parts_count_failed_jobs_across_the_class(ship):
    assert ship.rows("top_parts", "rank") == [
        Including(part_id="PUMP", failures=2, quantity=1 + 2 + 1, rank=1),
        Including(part_id="LAMP", failures=1, quantity=9, rank=2),
    ]
