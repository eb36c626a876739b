"""Months, squadrons, readiness and chosen days, against the reference and a count by the hour on random fleets."""

from collections import Counter
from datetime import date, datetime, timedelta
from random import Random

import pytest
from polars.testing import assert_frame_equal

from fleetram_pipeline.view import opened
from fleetram_pipeline.view.comparison import comparing
from fleetram_pipeline.view.periods import Period
from fleetram_schemas.declare import Kind
from fleetram_schemas.results import SHIP_RAM
from tests.pipeline.models import reference_ram
from tests.pipeline.models.bare import Bare
from tests.pipeline.models.cases import Including, as_csv
from tests.pipeline.models.random_fleets import random_fleet
from tests.pipeline.models.reference import grouped

FIGURES = SHIP_RAM.columns[2 : SHIP_RAM.names.index("mtbf_hours")]
# Standby is never negative, so it need not add up where the records have her operating while she is down.
SUMS = [column.name for column in FIGURES if column.name != "standby_hours"] + ["pending_hours"]
HOUR = timedelta(hours=1)


def added(rows):
    return Including(**{name: sum(row[name] for row in rows) for name in SUMS})


@pytest.mark.parametrize("seed", range(3))
def test_months_equal_the_reference_and_add_up_to_years_and_squadrons_to_the_fleet(seed):
    trace, dice = random_fleet(seed), Random(seed)
    tables = trace.tables | {
        "ships": [row | {"squadron": dice.choice(["East", None])} for row in trace.tables["ships"]]
    }
    settings = {name: getattr(trace, name) for name in ("minimum_delay_hours", "long_emergency_days")}
    fleet = Bare(settings, trace.last_day, trace.first_day, **{name: as_csv(rows) for name, rows in tables.items()})
    assert {column.kind for column in FIGURES} == {Kind.HOURS, Kind.COUNT}

    months = fleet.rows("FROM ship_ram_monthly ORDER BY ship_id, month")
    assert len(months) == len({(ship, day.replace(day=1)) for ship, days in trace.windows.items() for day in days})
    for row in months:
        days = [day for day in trace.windows[row["ship_id"]] if day.replace(day=1) == row["month"]]
        assert row == Including(**reference_ram.ship_figures(reference_ram.ship_sums(trace, row, days)))

    years = fleet.rows("FROM ship_ram_yearly ORDER BY ship_id, year")
    assert years == [added(rows) for rows in grouped(months, "ship_id", "year")]
    assert fleet.one("FROM fleet_ram") == added(fleet.rows("FROM squadron_ram"))
    assert {row["squadron"] for row in fleet.rows("FROM squadron_ram")} <= {"East", "unassigned"}
    for table in ("ship", "class", "squadron"):
        by_month = grouped(fleet.rows(f"FROM {table}_ram_monthly ORDER BY month"), "month")
        assert fleet.rows("FROM fleet_ram_monthly ORDER BY month") == [added(rows) for rows in by_month]

    first, last = date(2011, 1, 5), date(2011, 1, 20)
    with fleet.view().cut(Period(first, last)) as cut:
        ships = cut.rows("FROM ship_ram")
    for row in ships:
        days = [day for day in trace.windows[row["ship_id"]] if first <= day <= last]
        assert row == Including(**reference_ram.ship_figures(reference_ram.ship_sums(trace, row, days)))


@pytest.mark.parametrize("seed", range(4))
def test_readiness_equals_a_count_by_the_hour(seed):
    dice, start = Random(seed), datetime(2010, 12, 15)
    ships, hours, yard, watched, down = [], [], [], {}, {}
    for ship in "ABCDE":
        ships.append({"ship_id": ship, "ship_class": dice.choice("XY"), "squadron": dice.choice(["East", "West"])})
        first, days = dice.randrange(40), dice.randint(3, 20)
        opens, closes = start + 24 * first * HOUR, start + 24 * (first + days - 1) * HOUR
        hours.append({"ship_id": ship, "first_day": opens.date(), "last_day": closes.date(), "hours": 10})
        watched[ship], down[ship] = set(range(24 * first, 24 * (first + days))), set()
        for entered in dice.sample(range(1400), 6):
            left = entered + dice.randint(1, 150)
            yard.append({"ship_id": ship, "entered_at": start + entered * HOUR, "left_at": start + left * HOUR})
            down[ship] |= set(range(entered, left))
    fleet = Bare(ships=as_csv(ships), operating_hours=as_csv(hours), yard_periods=as_csv(yard))

    pools = {("fleet", "fleet"): "ABCDE"}
    for scope, column in (("class", "ship_class"), ("squadron", "squadron")):
        pools |= {(scope, rows[0][column]): [row["ship_id"] for row in rows] for rows in grouped(ships, column)}
    expected = {}
    for pool, members in pools.items():
        time = set().union(*(watched[ship] for ship in members))
        up = Counter(hour for ship in members for hour in watched[ship] - down[ship])
        for count in range(1, len(members) + 1):
            expected[*pool, count] = sum(up[hour] >= count for hour in time) / len(time)
    found = {(row["scope"], row["scope_id"], row["ships_up"]): row["share"] for row in fleet.rows("FROM readiness")}
    assert found == pytest.approx(expected)


def test_readiness_is_blank_where_downtime_is_unknown():
    fleet = Bare(reported_failures="report_id,failed_at,restoration_known\nF1,2011-01-05,false")
    assert fleet.lines("SELECT DISTINCT share FROM readiness") == [""]


def test_lead_and_follow_ships_and_failures_of_human_cause():
    fleet = Bare(
        ships="ship_id,in_service_on\nALPHA,2005-01-01\nBRAVO,2006-01-01\nCHARLIE,2007-01-01\nDELTA,2007-01-01",
        operating_hours="ship_id,first_day,last_day,hours\n"
        + "\n".join(f"{ship},2011-01-01,2011-01-31,300" for ship in ("ALPHA", "BRAVO", "CHARLIE")),
        reported_failures="""report_id,ship_id,failed_at,repair_hours,cause
F1,ALPHA,2011-01-05,1,human
F2,ALPHA,2011-01-15,1,
F3,BRAVO,2011-01-05,1,""",
    )
    assert fleet.lines("SELECT role, ships, mtbf_hours FROM lead_follow_ram") == ["follow,2,600", "lead,1,150"]
    columns = "human_failures, mtbf_hours, mtbf_inherent_hours"
    assert fleet.lines(f"SELECT {columns} FROM inherent_ram WHERE scope = 'fleet'") == ["1,300,450"]


def test_a_read_only_warehouse_gives_any_days(tiny):
    with opened(tiny.warehouse) as view:
        with view.cut(view.window) as days:
            for query in ("FROM squadron_ram ORDER BY ALL", "FROM readiness ORDER BY ALL"):
                assert_frame_equal(days.frame(query), view.frame(query))
        with view.cut(Period(date(1990, 1, 1), date(1990, 2, 1))) as days:
            assert days.frame("FROM fleet_ram").is_empty()
        first = view.window.first_day
        with comparing(view, Period(first, first + timedelta(days=9))) as (_, comparison):
            found = comparison.now.rows
    assert {scope for scope, _ in found} == {"fleet", "class", "squadron", "ship"}
    assert all(row["ao_lower"] <= row["ao"] <= row["ao_upper"] for row in found.values())
