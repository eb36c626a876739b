import pytest

import fleetram
from fleetram_pipeline.messages.errors import FleetramError
from tests.harness import assert_same_results, command
from tests.pipeline.loading.dock import orders, ships


def test_forgetting_a_file_brings_back_what_it_replaced(dock):
    dock.load(work_orders=orders(1))
    dock.load(work_orders_b=orders(1, 2, kind="upk"))
    assert dock.forget("work_orders_b.csv") == ("work_orders_b.csv", 2, 0)
    assert dock.orders() == {"W1": "rav"}
    assert dock.column("SELECT why FROM audit.replaced_work_orders") == ["forgotten"] * 2


def test_a_forgotten_row_stays_out_when_what_replaced_it_goes_too(dock):
    dock.load(work_orders_a=orders(1), work_orders_b=orders(1, kind="upk"), work_orders_c=orders(1, kind="other"))
    dock.forget("work_orders_b.csv")
    assert dock.orders() == {"W1": "other"}
    dock.forget("work_orders_c.csv")
    assert dock.orders() == {"W1": "rav"}


@pytest.mark.parametrize(("every_delivery", "left"), [(False, {"ALPHA": "FF", "BRAVO": "FF"}), (True, {})])
def test_only_the_latest_delivery_goes_unless_all_are_asked_for(dock, every_delivery, left):
    dock.load(ships=ships("ALPHA", "BRAVO"))
    dock.load(ships=ships("ALPHA", "CHARLIE"))
    dock.forget("ships.csv", every_delivery)
    assert dock.ships() == left


def test_a_repeated_row_outlives_its_delivery_though_that_was_reread_and_covered(dock):
    dock.load(work_orders=orders(1))
    dock.load(work_orders=orders(1, 2))
    dock.load(work_orders_b=orders(1, kind="upk"))
    dock.configure('[[files]]\nmatch = "work_orders.csv"\ntable = "work_orders"').load()
    dock.forget("work_orders.csv")
    dock.forget("work_orders_b.csv")
    assert dock.orders() == {"W1": "rav"}


def test_a_forgotten_file_stays_out_until_it_is_changed_or_renamed(dock):
    dock.load(work_orders=orders(1))
    dock.forget("work_orders.csv")
    [warning] = dock.configure('timezone = "Asia/Seoul"').load().warnings
    assert "forgotten" in warning
    assert dock.orders() == {}
    dock.move("work_orders.csv", "work_orders_again.csv")
    dock.load(work_orders=orders(2))
    assert dock.orders().keys() == {"W1", "W2"}


def test_a_file_is_named_by_any_path_that_means_only_it(dock):
    dock.write_file("a/ships.csv", ships("ALPHA")).write_file("b/ships.csv", ships("BRAVO")).load()
    with pytest.raises(FleetramError, match=r"one of a/ships.csv, b/ships.csv"):
        dock.forget("ships.csv")
    with pytest.raises(FleetramError, match=r"did you mean 'a/ships.csv'"):
        dock.forget("a/shps.csv")
    assert dock.forget("/srv/inbox/a/ships.csv")[0] == "a/ships.csv"
    assert dock.forget("ships.csv")[0] == "b/ships.csv"


def test_the_command_restores_the_earlier_results(loaded, tiny):
    loaded.write(operating_hours_b="ship_id,first_day,last_day,hours\nALPHA,2010-12-01,2010-12-31,10", ships_b="a\n1")
    loaded.run(keep_going=True)
    hours = "SELECT operating_hours FROM ship_ram WHERE ship_id = 'ALPHA'"
    assert loaded.value(hours) == pytest.approx(tiny.value(hours) - 300)
    done = command("forget", "operating_hours_b.csv", "--warehouse", loaded.warehouse)
    assert done.returncode == 0, done.stderr
    assert_same_results(loaded.results(), tiny.results())
    refused = "SELECT count(*) FROM audit.findings WHERE code = 'refused_file'"
    assert loaded.value(refused) == 1
    for name in ("operating_hours_b.csv", "ships_b.csv"):
        (loaded.inbox / name).unlink()
    assert loaded.run().value(refused) == 0
    assert loaded.column("SELECT command FROM audit.runs ORDER BY run_id") == ["run", "run", "forget", "run"]


def test_the_only_file_of_ships_can_be_forgotten(loaded):
    fleetram.forget("ships.csv", warehouse=loaded.warehouse, every_delivery=True)
    assert loaded.rows("FROM ship_ram") == []
