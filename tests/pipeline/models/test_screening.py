"""``ao_screened``: Ao with each implausibly long emergency period cut short."""

from tests.pipeline.models.cases import Including, Ship, records, write_ships

YEAR = "first_day,last_day,hours\n2011-01-01,2011-12-31,1000"
# With the 60 days of the first test, the finished emergency periods within the limit last 1, 2, 4, 6 and 60 days.
MEDIAN_DAYS = 4
OTHER_SHIPS = {
    "USUAL": {
        "yard_periods": """
        kind,entered_at,left_at
        emergency,2009-01-01,2009-01-02
        emergency,2009-02-01,2009-02-03
        emergency,2011-01-01,2011-01-05
        emergency,2011-01-10,2011-01-16
        emergency,2011-01-31,
        rav,2009-03-01,2009-03-31
        """
    }
}


@records(operating_hours=YEAR, yard_periods="kind,entered_at,left_at\nemergency,2011-03-01,2011-04-30")
def test_period_of_exactly_60_days_stands(ship):
    assert ship.ram() == Including(ao=1 - 60 / 365, ao_screened=1 - 60 / 365)


@records(operating_hours=YEAR, yard_periods="kind,entered_at,left_at\nemergency,2011-03-01,2011-05-01")
def test_longer_period_is_cut_to_the_fleets_median_and_ao_is_untouched(ship):
    for table in ("ship_ram", "ship_ram_yearly", "class_ram"):
        assert ship.one(table) == Including(ao=1 - 61 / 365, ao_screened=1 - MEDIAN_DAYS / 365)


@records(operating_hours=YEAR, yard_periods="kind,entered_at,left_at\noverhaul,2011-03-01,2011-06-01")
def test_planned_period_is_never_cut(ship):
    assert ship.ram() == Including(ao_screened=1 - 92 / 365)


@records(yard_periods="kind,entered_at,left_at\nemergency,2010-10-01,2011-01-11")
def test_period_is_judged_by_its_whole_length_and_cut_from_its_start(ship):
    assert ship.ram() == Including(ao=1 - 10 / 31, ao_screened=1)


@records(operating_hours=YEAR, yard_periods="kind,entered_at\nemergency,2011-10-01")
def test_open_period_is_cut_too(ship):
    assert ship.ram() == Including(ao=1 - 92 / 365, ao_screened=1 - MEDIAN_DAYS / 365)


@records(
    operating_hours=YEAR,
    yard_periods="kind,entered_at,left_at\nemergency,2011-03-01,2011-06-01",
    work_orders="order_id,kind\nW1,emergency",
    consumption="source,job_id,part_id,consumed_at\nyard,W1,PUMP,2011-04-01\nnon_pms,J1,PUMP,2011-05-01",
)
def test_cut_uncovers_the_crews_failures_but_not_the_yards(ship):
    assert ship.ram() == Including(ao=1 - 92 / 365, ao_screened=1 - (MEDIAN_DAYS * 24 + 0.5 + 6) / 8760)


def test_with_no_usual_period_the_cut_is_to_the_limit_which_is_a_setting(lazy_fleet):
    write_ships(lazy_fleet, A={"yard_periods": "kind,entered_at,left_at\nemergency,2011-01-01,2011-01-21"})
    lazy_fleet.configure("long_emergency_days = 7").run()
    assert Ship(lazy_fleet, "A").ram() == Including(ao=1 - 20 / 31, ao_screened=1 - 7 / 31)
