import math
import random

import numpy as np
import pytest
import simpy
from pytest import approx
from scipy import stats

import fleetram
from fleetram_pipeline.spares.backorders import backorders
from tests.pipeline.spares.reference import Reference
from tests.pipeline.spares.studies import one_site, random_study, write

ITEM = "item_id,mtbf_hours,unit_price,purchase_days"


@pytest.mark.parametrize("mean", [1e-6, 1e-3, 0.7, 15, 40, 800, 10_000])
@pytest.mark.parametrize("ratio", [1, 1 + 1e-9, 1.001, 3, 200])
def test_backorders_match_the_distribution_summed_in_full(mean, ratio):
    deviation = math.sqrt(mean * ratio)
    law = stats.poisson(mean) if ratio < 1.001 else stats.nbinom(mean / (ratio - 1), 1 / ratio)
    counts = np.arange(int(mean + 60 * deviation + 60 * ratio))
    chances = law.pmf(counts)
    for stock in {0, 1, 2, 17, *(max(0, round(mean + z * deviation)) for z in (-40, -3, -0.1, 0, 1, 4, 9))}:
        short = np.maximum(0, counts - stock)
        expected = short @ chances
        found = backorders(mean, mean * ratio, stock)
        assert found == approx((expected, (short - expected) ** 2 @ chances), rel=1e-6, abs=1e-200)
        assert min(found) >= 0


@pytest.mark.parametrize("seed", range(10))
def test_evaluation_matches_the_equations(tmp_path, seed):
    rng = random.Random(seed)
    tables = random_study(rng)
    reference = Reference(**tables)
    stock = {node: rng.randint(0, 2) for node in reference.nodes}
    held = [{"item_id": item, "site_id": site, "quantity": quantity} for (item, site), quantity in stock.items()]
    result = fleetram.spares_evaluate(write(tmp_path, **tables, stock=held))
    assert (result["backorders"], result["min_site_ao"]) == approx(reference.figures(stock))
    assert result["cost"] == 0


def test_ao_is_supply_availability_less_the_hours_in_maintenance(tmp_path):
    study = write(
        tmp_path,
        sites="site_id,systems,hours_per_year,admin_hours,preventive_hours\nBASE,10,1000,3,100",
        items=f"{ITEM},quantity,replace_hours\nA,1000,1,36.5,2,5",
    )
    supply = (1 - 2 / 20) ** 2
    assert fleetram.spares_evaluate(study)["ao"] == approx(supply - (2 * 5 + 2 * 3 + 100) / 8760)
    assert fleetram.spares_evaluate(study, preventive=False)["ao"] == approx(supply - 16 / 8760)


def test_ao_is_never_under_zero(tmp_path):
    assert fleetram.spares_evaluate(one_site(tmp_path, f"{ITEM},replace_hours\nA,10,1,365,5"))["ao"] == 0


def test_a_batch_is_stocked_in_whole_sets_and_downs_one_system(tmp_path):
    study = one_site(tmp_path, f"{ITEM},replace_quantity\nA,1000,1,36.5,3", stock="item_id,site_id,quantity\nA,BASE,4")
    result = fleetram.spares_evaluate(study)
    waiting = math.exp(-1)  # E[max(0, X - 1)] for a Poisson of mean 1.
    assert (result["backorders"], result["ao"]) == approx((3 * waiting, 1 - waiting / 10))
    assert result["items"][0]["demand_per_year"] == approx(30)
    assert "whole set" in result["warnings"][0]
    assert fleetram.spares_plan(study, budget=8)["stock"][0]["quantity"] == 4 + 6


def simulated_backorders(reference, stock, years, rng):
    """Real units move between shelves, repair benches and transport. Times are exactly their means."""
    world = simpy.Environment()
    shelves = {node: simpy.Container(world, init=stock[node]) for node in reference.nodes}
    waited = 0

    def replace(item, site):
        world.process(replenish(item, site))
        return shelves[item, site].get(1)

    def replenish(item, site):
        (fraction, days), above = reference.repairs[item, site], reference.sites[site]["parent_id"]
        if rng.random() < fraction:
            if chances := reference.chances(item):
                yield replace(rng.choices(list(chances), list(chances.values()))[0], site)
        elif above:
            yield replace(item, above)
            days = reference.sites[site]["order_ship_days"]
        else:
            days = reference.items[item]["purchase_days"]
        yield world.timeout(days)
        yield shelves[item, site].put(1)

    def failure(site):
        nonlocal waited
        began = world.now
        yield replace("RADIO", site)
        waited += world.now - began

    def operate(site):
        while True:
            yield world.timeout(rng.expovariate(reference.operated("RADIO", site) / 365))
            world.process(failure(site))

    for site in ("EAST", "WEST"):
        world.process(operate(site))
    world.run(365 * years)
    return waited / world.now


def test_an_event_simulation_of_two_echelons_and_two_indentures_agrees(tmp_path):
    sites = [("DEPOT", None, 0, 0), ("EAST", "DEPOT", 10, 6), ("WEST", "DEPOT", 6, 10)]
    items = [("RADIO", None, 400), ("TUNER", "RADIO", 600), ("AMPLIFIER", "RADIO", 1200)]
    tables = {
        "sites": [
            {"site_id": s, "parent_id": p, "systems": n, "hours_per_year": 1000, "order_ship_days": d}
            for s, p, n, d in sites
        ],
        "items": [
            {"item_id": i, "parent_item_id": p, "quantity": 1, "mtbf_hours": m, "unit_price": 1, "purchase_days": 90}
            for i, p, m in items
        ],
        "repairs": [
            {"item_id": i, "site_id": s, "repair_fraction": 0.4 if above else 0.9, "repair_days": 5 if above else 25}
            for i, *_ in items
            for s, above, *_ in sites
        ],
    }
    reference = Reference(**tables)
    stock = {(item, site): 2 if site == "DEPOT" else int(item != "AMPLIFIER") for item, site in reference.nodes}
    held = [{"item_id": item, "site_id": site, "quantity": quantity} for (item, site), quantity in stock.items()]
    modelled = fleetram.spares_evaluate(write(tmp_path, **tables, stock=held))["backorders"]
    assert modelled == approx(simulated_backorders(reference, stock, 800, random.Random(1)), rel=0.1)
