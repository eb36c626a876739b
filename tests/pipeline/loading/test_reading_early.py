"""A large file is read while earlier ones are stored, and comes out as if it had waited for its turn."""

import threading
from datetime import datetime

import pytest

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.loading import fetching
from fleetram_pipeline.loading.deliveries import Loader
from fleetram_pipeline.loading.staging import Staging
from tests.pipeline.loading.dock import ORDERS, orders, ships

MANY = range(100, 140)


@pytest.fixture(autouse=True)
def read_early(monkeypatch):
    """The names of the files that were read on another thread. One of 40 rows counts as large."""
    names, read_file = [], fetching.read_file

    def watched(name, *others):
        if threading.current_thread() is not threading.main_thread():
            names.append(name)
        return read_file(name, *others)

    monkeypatch.setattr(limits, "BATCH_BYTES", 500)
    monkeypatch.setattr(fetching, "read_file", watched)
    return names


def dated(day, numbers):
    return "\n".join([ORDERS, *(f"ALPHA,W{number},rav,{day}" for number in numbers)])


@pytest.mark.parametrize("most_bytes", [0, 1e9])
def test_later_files_still_win_whether_or_not_they_spill(dock, read_early, monkeypatch, most_bytes):
    monkeypatch.setattr(fetching, "Staging", lambda db, _, **others: Staging(db, most_bytes, **others))
    dock.load(work_orders_1=orders(100), work_orders_2=orders(*MANY, kind="upk"), work_orders_3=orders(*MANY[1:]))
    assert read_early == ["work_orders_2.csv", "work_orders_3.csv"]
    assert dock.orders() == {f"W{number}": "upk" if number == 100 else "rav" for number in MANY}


def test_it_learns_the_order_of_its_dates_from_a_file_that_was_stored_meanwhile(dock, read_early):
    dock.load(ships=ships("ALPHA"), work_orders_1=dated("25/03/2011", [1]), work_orders_2=dated("05/03/2011", MANY))
    assert (read_early, dock.intake.refusals) == (["work_orders_2.csv"], [])
    assert dock.value("SELECT opened_at FROM records.work_orders WHERE order_id = 'W100'") == datetime(2011, 3, 5)


def test_it_finds_its_ship_in_a_list_that_was_stored_meanwhile(dock, read_early):
    dock.write_file("stock_lists_ALPHA.csv", "\n".join(["part_id,quantity", *(f"{n:09},1" for n in range(1, 60))]))
    dock.load(equipment="ship_class,equipment_id\nFF,DE", ships=ships("ALPHA"))
    assert read_early == ["stock_lists_ALPHA.csv"]
    assert dock.column("SELECT holder_id FROM records.stock_lists") == ["ALPHA"] * 59


def test_an_unchanged_one_is_not_read_and_a_refused_one_leaves_nothing(dock, read_early):
    dock.load(work_orders_2=orders(*MANY))
    intake = dock.load(ships=ships("ALPHA"), work_orders_3=orders(1), work_orders_4=orders(*MANY, kind="unheard of"))
    assert read_early == ["work_orders_4.csv"]
    assert (intake.files_unchanged, len(intake.refusals), set(dock.orders().values())) == (1, 1, {"rav"})


def test_a_load_that_is_stopped_leaves_no_thread_waiting(dock, monkeypatch):
    monkeypatch.setattr(fetching, "Staging", lambda db, _, **others: Staging(db, 0, **others))
    dock.write(ships=ships("ALPHA"), work_orders=orders(*MANY))
    before = set(threading.enumerate())

    def stop(message):
        if "work_orders" in message:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        Loader(dock.db, load_settings(dock.inbox), 1, stop).load(dock.inbox)
    assert {thread for thread in threading.enumerate() if thread.name.startswith("ThreadPool")} <= before
    assert dock.orders() == {}
