"""Which files are read, and which are passed over."""

import shutil

import pytest

from fleetram_pipeline.ingest import reader
from fleetram_pipeline.loading import deliveries, fetching
from fleetram_pipeline.loading.needs import lacking_tables
from fleetram_pipeline.loading.staging import Staging
from fleetram_schemas.settings import Settings
from tests.pipeline.ingest.exports import as_workbook
from tests.pipeline.loading.dock import lines, orders, ships

YEARLY = '[[files]]\nmatch = "{}"\ntable = "work_orders"\nyearly_ids = ["order_id"]'
SISTER = '[[files]]\nmatch = "{0}/*"\ntable = "stock_lists"\nconstants = {{ holder_id = "{0}" }}\n'


def test_an_unchanged_file_is_skipped_though_it_was_saved_again(dock):
    dock.load(work_orders=orders(1))
    intake = dock.load(work_orders=orders(1))
    assert (intake.files_loaded, intake.files_unchanged) == (0, 1)


def test_a_file_put_back_as_it_once_was_is_a_new_delivery(dock):
    for kind in ("rav", "upk", "rav"):
        dock.load(work_orders=orders(1, kind=kind))
        assert dock.orders() == {"W1": kind}


def test_files_that_leave_the_inbox_keep_their_rows(dock):
    dock.load(ships=ships("ALPHA"), work_orders=orders(1))
    for file in dock.inbox.iterdir():
        file.unlink()
    assert dock.load().warnings == []
    assert (dock.ships(), dock.orders()) == ({"ALPHA": "FF"}, {"W1": "rav"})


def test_a_file_moved_to_another_folder_does_not_undo_later_corrections(dock):
    dock.write_file("new/work_orders.csv", orders(1)).load()
    dock.load(work_orders_fix=orders(1, kind="upk"))
    dock.move("new/work_orders.csv", "done/work_orders.csv")
    dock.load()
    assert dock.orders() == {"W1": "upk"}


def test_an_archived_version_never_overrides_the_current_one(dock):
    dock.load(ships=ships("ALPHA", "BRAVO"))
    dock.move("ships.csv", "old/ships.csv")
    dock.load(ships=ships("ALPHA", ship_class="PCC"))
    dock.load()
    assert dock.ships() == {"ALPHA": "PCC"}


def test_equal_files_of_sister_ships_both_count(dock):
    dock.configure(SISTER.format("ALPHA") + SISTER.format("BRAVO"))
    for ship in ("ALPHA", "BRAVO"):
        dock.write_file(f"{ship}/list.csv", "part_id,quantity\n000000001,2").load()
    assert dock.column("SELECT holder_id FROM records.stock_lists ORDER BY 1") == ["ALPHA", "BRAVO"]


def test_a_file_forgotten_in_the_wrong_ships_folder_loads_in_the_right_one(dock):
    dock.configure(SISTER.format("ALPHA") + SISTER.format("BRAVO"))
    dock.write_file("ALPHA/list.csv", "part_id,quantity\n000000001,2").load()
    dock.forget("list.csv")
    dock.move("ALPHA/list.csv", "BRAVO/list.csv")
    dock.load()
    assert dock.column("SELECT holder_id FROM records.stock_lists") == ["BRAVO"]


def test_a_changed_mapping_rereads_only_its_files(dock):
    dock.load(ships=ships("ALPHA"), work_orders=orders(1))
    intake = dock.configure(YEARLY.format("work*")).load()
    assert (intake.files_loaded, intake.files_unchanged, intake.warnings) == (1, 1, [])
    assert dock.orders() == {"2011-W1": "rav"}
    assert dock.sql("SELECT order_id, why FROM audit.replaced_work_orders").rows() == [("W1", "reread")]


def test_a_file_read_again_does_not_undo_later_corrections(dock):
    dock.load(work_orders=orders(1))
    dock.load(work_orders_fix=orders(1, kind="upk"))
    dock.configure('[[files]]\nmatch = "work_orders.csv"\ntable = "work_orders"\nconstants = { facility_id = "Y" }')
    assert dock.load().files_loaded == 1
    assert dock.orders() == {"W1": "upk"}


def test_a_row_read_again_under_another_key_does_not_bring_back_its_older_version(dock):
    dock.load(work_orders=orders(1))
    dock.load(work_orders=orders(1, kind="upk"))
    dock.configure(YEARLY.format("work*")).load()
    assert dock.orders() == {"2011-W1": "upk"}
    dock.forget("work_orders.csv")
    assert dock.orders() == {"W1": "rav"}


@pytest.mark.parametrize("match", ["work_orders.csv", "done/*"])
def test_a_changed_mapping_rereads_a_moved_file(dock, match):
    dock.load(work_orders=orders(1))
    dock.move("work_orders.csv", "done/work_orders.csv")
    dock.configure(YEARLY.format(match)).load()
    assert dock.orders() == {"2011-W1": "rav"}
    assert dock.load().files_loaded == 0


def test_rows_that_cannot_be_read_again_are_warned_of_once(dock):
    dock.load(work_orders=orders(1), work_orders_b=orders(3))
    dock.load(work_orders=orders(2))
    (dock.inbox / "work_orders_b.csv").unlink()
    older, absent = dock.configure(YEARLY.format("work*")).load().warnings
    assert older.startswith("work_orders.csv") and "1 rows of its earlier deliveries" in older
    assert absent.startswith("work_orders_b.csv") and "put it back" in absent
    assert dock.orders().keys() == {"W1", "2011-W2", "W3"}
    assert dock.load().warnings == []


def test_a_file_that_changes_along_with_its_keys_is_refused_rather_than_doubled(dock):
    dock.load(work_orders=orders(*range(11)))
    [refusal] = dock.configure(YEARLY.format("work*")).load(work_orders=orders(*range(12))).refusals
    assert '--replace "work_orders.csv"' in refusal
    dock.load("work_orders.csv")
    assert len(dock.orders()) == 12


def test_a_mapping_that_cannot_read_its_file_leaves_the_old_reading(dock):
    dock.load(work_orders=orders(1))
    assert dock.configure('[[files]]\nmatch = "*.csv"\ntable = "ships"').load().refusals
    assert dock.orders() == {"W1": "rav"}


def test_unsetting_snapshot_brings_back_what_it_dropped(dock):
    dock.configure('[[files]]\nmatch = "*.csv"\ntable = "work_orders"\nsnapshot = true').load(work_orders=orders(1))
    dock.load(work_orders=orders(2))
    dock.configure("").load()
    assert dock.orders().keys() == {"W1", "W2"}


@pytest.mark.parametrize(("owner", "name"), [(reader, "read_grids"), (fetching, "read_file")])
def test_a_file_that_grows_while_it_is_read_waits(dock, monkeypatch, owner, name):
    real = getattr(owner, name)

    def grow(*arguments):
        result = real(*arguments)
        dock.write(work_orders=orders(1, 2))
        return result

    with monkeypatch.context() as patch:
        patch.setattr(owner, name, grow)
        intake = dock.load(work_orders=orders(1))
    assert (dock.orders(), intake.refusals) == ({}, [])
    assert dock.value("SELECT status FROM audit.files") == "waiting"
    dock.load()
    assert dock.orders().keys() == {"W1", "W2"}


def test_a_file_taken_away_during_the_run_is_no_refusal(dock, monkeypatch):
    sources = deliveries.find_sources(dock.write(work_orders=orders(1)).inbox)
    monkeypatch.setattr(deliveries, "find_sources", lambda inbox: sources)
    shutil.move(dock.inbox / "work_orders.csv", dock.inbox.parent)
    intake = dock.load()
    assert (intake.refusals, len(intake.warnings)) == ([], 1)


def test_a_loaded_file_that_comes_again_empty_is_refused(dock):
    dock.load(ships=ships("ALPHA"))
    assert dock.write_file("ships.csv", b"").load().refusals
    assert dock.ships() == {"ALPHA": "FF"}


def test_each_file_that_may_hold_records_and_is_not_read_is_named(dock):
    for name in ("~$ships.csv", ".ships.csv", "ships.pdf"):
        dock.write_file(name, ships("ALPHA"))
    dock.write_file("consumption.xlsx", b"PK\x03\x04 cut short")
    intake = dock.load(ships="ship_id,ship_class\nALPHA,FF", menu="dish,price\nrice,3", work_orders=orders(1))
    assert [refusal.partition(":")[0] for refusal in intake.refusals] == ["consumption.xlsx", "ships.csv"]
    assert [warning.partition(":")[0] for warning in intake.warnings] == ["menu.csv", "ships.pdf"]
    assert (dock.ships(), dock.orders()) == ({}, {"W1": "rav"})


def test_what_a_run_lacks_is_told_truly_and_as_a_list(dock):
    assert "has no records" in lacking_tables(dock.db, dock.inbox, Settings())
    dock.load(lunch="dish,price\nrice,3")
    assert "could be loaded as a table" in lacking_tables(dock.db, dock.inbox, Settings())
    dock.load(consumption=lines("complete"))
    assert "needs rows of ships and operating_hours. " in lacking_tables(dock.db, dock.inbox, Settings())
    dock.load(ships=ships("ALPHA"))
    assert "needs rows of operating_hours. " in lacking_tables(dock.db, dock.inbox, Settings())


@pytest.mark.parametrize("most_bytes", [0, 300, 1e9])
def test_rows_are_the_same_whether_they_are_held_in_memory_or_spilled(dock, monkeypatch, most_bytes):
    monkeypatch.setattr(fetching, "Staging", lambda db, _, **others: Staging(db, most_bytes, **others))
    texts = {
        "공사명령서 1": orders(1, 2),
        "consumption": lines("complete", "complete"),
        "공사명령서 2": orders(2, 3, kind="upk"),
    }
    sheets = {name: [line.split(",") for line in text.splitlines()] for name, text in texts.items()}
    dock.write_file("all.xlsx", as_workbook(sheets)).load()
    assert dock.orders() == {"W1": "rav", "W2": "upk", "W3": "upk"}
    assert dock.sql("SELECT repeat FROM records.consumption ORDER BY row_number")["repeat"].to_list() == [1, 2]
