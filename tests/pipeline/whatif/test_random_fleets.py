"""On random fleets, each what-if equals an independent replay."""

from random import Random

import pytest

import fleetram
from tests.pipeline.models.random_fleets import EQUIPMENT, PARTS, random_fleet
from tests.pipeline.models.test_properties import run_of
from tests.pipeline.whatif.reference import Reference

SEEDS, QUESTIONS = (0, 1, 2), 5
ROUNDING = 1e-6


@pytest.fixture(scope="module", params=SEEDS)
def case(request, once):
    with run_of(once, request.param).kept_open() as fleet:
        yield fleet, Reference(random_fleet(request.param)), Random(request.param)


def random_levers(dice):
    """In the order in which the answer lists them."""
    factors = (0, 0.3, 0.75, 1, 1.5)
    return [
        *(("stock", part) for part in dice.sample(PARTS, dice.randint(0, 3))),
        *[("max_wait_days", dice.choice((0, 0.1, 1, 2.5)))][: dice.randint(0, 1)],
        *(("yard", kind, dice.choice(factors)) for kind in dice.sample(("emergency", "rav"), dice.randint(0, 2))),
        *(("cure", equipment) for equipment in dice.sample(EQUIPMENT, dice.randint(0, 2))),
    ]


def ask(fleet, levers):
    return fleetram.whatif(
        stock=[lever[1] for lever in levers if lever[0] == "stock"],
        max_wait_days=next((lever[1] for lever in levers if lever[0] == "max_wait_days"), None),
        yard={lever[1]: lever[2] for lever in levers if lever[0] == "yard"},
        cure=[lever[1] for lever in levers if lever[0] == "cure"],
        warehouse=fleet.warehouse,
    )


def test_ships_and_shares_equal_an_independent_replay(case):
    fleet, reference, dice = case
    ships = fleet.column("SELECT ship_id FROM ship_ram WHERE ao IS NOT NULL ORDER BY ship_id")
    total_hours = {ship_id: 24 * len(reference.trace.windows[ship_id]) for ship_id in ships}

    def down_hours(levers):
        return sum(reference.down_hours(ship_id, levers) for ship_id in ships)

    for _ in range(QUESTIONS):
        levers = random_levers(dice)
        result = ask(fleet, levers)
        assert [ship["ship_id"] for ship in result["ships"]] == ships
        for ship in result["ships"]:
            down = reference.down_hours(ship["ship_id"], levers)
            expected = (down, 1 - down / total_hours[ship["ship_id"]])
            assert (ship["down_hours"], ship["ao"]) == pytest.approx(expected, abs=ROUNDING), levers
        assert result["ao"] == pytest.approx(1 - down_hours(levers) / sum(total_hours.values()))
        assert result["ao_before"] == pytest.approx(fleet.value("SELECT ao FROM fleet_ram"))
        assert result["gain_hours"] == pytest.approx(down_hours([]) - down_hours(levers), abs=ROUNDING)

        shares = [lever["gain_hours"] for lever in result["levers"]]
        assert shares == pytest.approx(reference.shapley_shares(ships, levers), abs=ROUNDING), levers
        assert sum(shares) == pytest.approx(result["gain_hours"], abs=ROUNDING)
        alone = [down_hours([]) - down_hours([lever]) for lever in levers]
        assert [lever["alone_hours"] for lever in result["levers"]] == pytest.approx(alone, abs=ROUNDING)


def test_a_part_alone_wins_its_potential_gain(case):
    fleet, _, _ = case
    part = fleet.value("SELECT arg_max(part_id, potential_gain_hours) FROM stocking_gains")
    query = f"SELECT ship_id, potential_gain_hours FROM stocking_gains WHERE part_id = '{part}'"
    potential = dict(fleet.sql(query).rows())
    gains = {ship["ship_id"]: ship["gain_hours"] for ship in ask(fleet, [("stock", part)])["ships"]}
    assert {ship_id: gains[ship_id] for ship_id in potential} == pytest.approx(potential, abs=ROUNDING)
