"""The two formulas through which all downtime is merged, held to a count of each hour."""

import random
from datetime import date
from itertools import groupby

import pytest

from fleetram_pipeline import models
from fleetram_pipeline.warehouse.connection import connect
from fleetram_schemas.settings import Settings

HOURS = range(60)


@pytest.fixture(scope="module")
def spans():
    """Short and on whole hours, so that many touch, tie, nest or are empty."""
    chance = random.Random(1)
    starts = [(ship, chance.randrange(50)) for ship in range(30) for _ in range(ship)]
    return [(ship, start, start + chance.randrange(6)) for ship, start in starts]


@pytest.fixture(scope="module")
def db(spans):
    with connect(None, read_only=False) as db:
        models.prepare(db, Settings(), None, None, date(2024, 1, 1))
        db.execute(f"""
            CREATE TABLE spans AS
            SELECT ship, epoch_ms(a * 3600000) AS starts_at, epoch_ms(b * 3600000) AS ends_at, 1 AS n
            FROM (VALUES {", ".join(map(str, spans))}) AS given (ship, a, b)""")
        yield db


def open_at(spans, ship, hour):
    return sum(its_ship == ship and start <= hour < end for its_ship, start, end in spans)


def test_spans_that_touch_or_overlap_are_one_stretch(db, spans):
    expected = []
    for ship in range(30):
        down = {hour for hour in HOURS if open_at(spans, ship, hour)}
        runs = [list(run) for is_down, run in groupby(HOURS, down.__contains__) if is_down]
        expected += [(ship, run[0], run[-1] + 1, len(run)) for run in runs]
    found = db.sql("""
        SELECT ship, epoch(starts_at) / 3600, epoch(ends_at) / 3600, in_hours(micros)
        FROM merged(spans, struct_pack(ship)) ORDER BY ALL""")
    assert found.fetchall() == expected


def test_a_sweep_counts_the_spans_that_are_open_in_each_hour(db, spans):
    expected = [(ship, hour, n) for ship in range(30) for hour in HOURS if (n := open_at(spans, ship, hour))]
    found = db.sql("""
        SELECT ship, epoch(starts_at) / 3600 + unnest(range(in_hours(micros)::INTEGER)), n
        FROM swept(spans, struct_pack(ship), ['n']) WHERE n <> 0 ORDER BY ALL""")
    assert found.fetchall() == expected
