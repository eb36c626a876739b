"""Which row counts, when several deliveries have a say."""

import io

import pytest
import xlsxwriter

from tests.pipeline.loading.dock import LINES, ORDERS, SHIPS, lines, orders, ships

SNAPSHOT = '[[files]]\nmatch = "work_orders.*"\ntable = "work_orders"\nsnapshot = true'


def workbook(**sheets):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        for name, text in sheets.items():
            sheet = book.add_worksheet(name)
            for number, line in enumerate(text.splitlines()):
                sheet.write_row(number, 0, line.split(","))
    return data.getvalue()


def test_a_row_replaces_the_earlier_one_which_stays_in_audit(dock):
    dock.load(work_orders=orders(1, 2))
    dock.load(work_orders_b=orders(2, kind="upk"))
    assert dock.orders() == {"W1": "rav", "W2": "upk"}
    past = dock.sql("SELECT order_id, kind, file, row_number, run_id, why FROM audit.replaced_work_orders").rows()
    assert past == [("W2", "rav", "work_orders.csv", 3, 1, "replaced")]


def test_files_apply_in_natural_order_and_rows_in_theirs(dock):
    dock.write_file("work_orders/10월.csv", f"{orders(1, kind='other')}\nALPHA,W1,emergency,2011-03-05")
    dock.write_file("work_orders/9월.csv", orders(1))
    dock.load()
    assert dock.orders() == {"W1": "emergency"}
    past = dock.sql("SELECT kind, why FROM audit.replaced_work_orders ORDER BY 1").rows()
    assert past == [("other", "repeated"), ("rav", "replaced")]


def test_a_rejected_row_replaces_nothing_and_drops_nothing(dock):
    dock.load(work_orders=orders(1), ships=ships("ALPHA", "BRAVO"))
    dock.load(work_orders=orders(1, kind="nonsense"), ships=f"{ships('ALPHA')}\nBRAVO,PCC,someday")
    assert dock.orders() == {"W1": "rav"}
    assert dock.ships() == {"ALPHA": "FF", "BRAVO": "FF"}
    rejects = dock.sql("SELECT file, row_number, column_name, value FROM audit.rejects ORDER BY 1").rows()
    assert rejects == [("ships.csv", 3, "in_service_on", "someday"), ("work_orders.csv", 2, "kind", "nonsense")]


def test_a_register_loses_the_rows_that_its_own_file_lacks(dock):
    dock.load(ships=ships("ALPHA", "BRAVO"), ships_b=ships("CHARLIE"))
    dock.load(ships=ships("ALPHA"))
    assert dock.ships().keys() == {"ALPHA", "CHARLIE"}
    assert dock.sql("SELECT ship_id, why FROM audit.replaced_ships").rows() == [("BRAVO", "dropped")]


def test_a_dropped_correction_uncovers_the_row_of_another_file(dock):
    dock.load(ships=ships("ALPHA"), ships_b=ships("ALPHA", ship_class="PCC"))
    dock.load(ships_b=SHIPS)
    assert dock.ships() == {"ALPHA": "FF"}


def test_a_row_dropped_while_covered_does_not_come_back(dock):
    dock.load(ships=ships("ALPHA", "BRAVO"), ships_b=ships("ALPHA", ship_class="PCC"))
    dock.load(ships=ships("BRAVO"))
    dock.load(ships_b=SHIPS)
    assert dock.ships() == {"BRAVO": "FF"}


@pytest.mark.parametrize(("numbers", "missing"), [((1, 2, 3), 1), ((5,), 0)])
def test_a_log_keeps_the_rows_that_it_lacks(dock, numbers, missing):
    dock.load(work_orders=orders(1, 2, 3, 4))
    dock.load(work_orders=orders(*numbers))
    assert dock.orders().keys() == {f"W{number}" for number in (1, 2, 3, 4, *numbers)}
    assert dock.value("SELECT rows_missing FROM audit.files WHERE run_id = 2") == missing


def test_a_snapshot_acts_as_a_register(dock):
    dock.configure(SNAPSHOT).load(work_orders=orders(1, 2))
    dock.load(work_orders=orders(2))
    assert dock.orders() == {"W2": "rav"}


def test_a_workbook_that_loses_a_sheet_loses_its_register_or_snapshot_but_not_its_log(dock):
    dock.configure('[[files]]\nmatch = "book.xlsx"\nsheet = "yard"\ntable = "work_orders"\nsnapshot = true')
    dock.write_file("book.xlsx", workbook(ships=ships("ALPHA"), yard=orders(1), consumption=lines("open"))).load()
    dock.write_file("book.xlsx", workbook(equipment="ship_class,equipment_id\nFF,DE")).load()
    assert (dock.ships(), dock.orders(), len(dock.records("consumption"))) == ({}, {}, 1)


def test_lines_with_no_id_count_once_across_exports_and_twice_within_one(dock):
    dock.load(consumption=lines("complete", "complete"))
    dock.load(consumption_b=lines("complete", "cancelled"))
    assert dock.column("SELECT status FROM records.consumption ORDER BY repeat") == ["complete", "cancelled"]


def test_repeats_are_numbered_through_all_the_sheets_of_a_file(dock):
    for status in ("open", "complete"):
        dock.write_file("consumption.xlsx", workbook(a=lines("open"), b=lines(status))).load()
        found = dock.sql("SELECT sheet, repeat, status FROM records.consumption ORDER BY 1").rows()
        assert found == [("a", 1, "open"), ("b", 2, status)]


def test_a_later_restoration_reaches_a_report_with_no_id(dock):
    header = "ship_id,equipment_id,failed_at,restored_at"
    dock.load(reported_failures=f"{header}\nALPHA,DE,2011-03-05,\nALPHA,DE,2011-03-09,")
    dock.load(reported_failures=f"{header}\nALPHA,DE,2011-03-09,2011-03-11")
    assert dock.column("SELECT day(restored_at) FROM records.reported_failures ORDER BY failed_at") == [None, 11]


def test_ids_match_whatever_their_case_and_take_the_registers_spelling(dock):
    dock.load(work_orders=f"{ORDERS}\nalpha,W1,rav,2011-03-05\nALPHA,w1,upk,2011-03-05")
    dock.load(work_orders_b=f"{ORDERS}\naLPHA,W1,other,2011-03-05", consumption=f"{LINES}\nalpha,yard,w1,1,2011-03-05,")
    dock.load(ships=ships("Alpha"))
    joined = "SELECT ship_id, kind FROM records.work_orders JOIN records.consumption USING (ship_id)"
    assert dock.sql(f"{joined} WHERE job_id = order_id").rows() == [("Alpha", "other")]
    dock.load(ships=ships("ALPHA"))
    assert dock.sql(joined).rows() == [("ALPHA", "other")]


def test_a_cumulative_export_adds_only_its_news_even_if_its_ids_were_respelt(dock):
    dock.load(ships=ships("Alpha"), work_orders=orders(1, 2))
    intake = dock.load(work_orders=orders(0, 1, 2))
    assert (intake.counts["rows_stored"], intake.counts["rows_duplicate"]) == (1, 2)
    assert dock.value("SELECT count(*) FROM audit.replaced_work_orders") == 0
    assert dock.column("SELECT row_number FROM records.work_orders ORDER BY order_id") == [2, 3, 4]


def test_every_row_read_is_accounted_for(dock):
    dock.configure('[[files]]\nmatch = "parts.csv"\ntable = "parts"\nwhere = { navy = "ours" }')
    rows = ["1,ship,ours", "2,ship,ours", "2,routine,ours", "3,fatal,ours", "4,,ours", "5,ship,theirs"]
    dock.load(parts="\n".join(["part_id,criticality,navy", *rows]))
    counts = "rows_read, rows_stored, rows_duplicate, rows_rejected, rows_skipped, rows_filtered"
    assert dock.sql(f"SELECT {counts} FROM audit.files").rows() == [(6, 2, 1, 1, 1, 1)]


@pytest.mark.parametrize(("count", "refused"), [(10, False), (11, True)])
def test_numbers_that_restart_each_year_are_refused(dock, count, refused):
    dock.load(work_orders_2010=orders(*range(count), year=2010))
    intake = dock.load(work_orders_2011=orders(*range(count), 99))
    assert ["yearly_ids" in refusal for refusal in intake.refusals] == [True] * refused
    assert ("W99" in dock.orders()) != refused


def test_numbers_that_restart_within_a_file_are_refused_until_yearly_ids_is_set(dock):
    both = orders(*range(11), year=2010) + orders(*range(11)).removeprefix(ORDERS)
    assert dock.load(work_orders=both).refusals
    dock.configure('[[files]]\nmatch = "*.csv"\ntable = "work_orders"\nyearly_ids = ["order_id"]').load()
    assert dock.orders().keys() == {f"{year}-W{number}" for year in (2010, 2011) for number in range(11)}


@pytest.mark.parametrize(("had", "kept", "refused"), [(12, 2, False), (12, 1, True), (24, 12, False), (24, 11, True)])
def test_a_register_may_not_lose_over_ten_rows_and_over_half(dock, had, kept, refused):
    names = [f"S{number}" for number in range(had)]
    dock.load(ships=ships(*names))
    assert bool(dock.load(ships=ships(*names[:kept])).refusals) == refused
    assert len(dock.ships()) == (had if refused else kept)
    if refused:
        dock.forget("ships.csv")
        assert not dock.load().refusals
        assert len(dock.ships()) == kept


@pytest.mark.parametrize(("bad", "good", "refused"), [(10, 1, False), (11, 43, True), (11, 44, False)])
def test_a_file_may_not_have_over_ten_rejects_and_over_a_fifth(dock, bad, good, refused):
    text = orders(*range(good)) + orders(*range(100, 100 + bad), kind="nonsense").removeprefix(ORDERS)
    assert bool(dock.load(work_orders=text).refusals) == refused
    assert len(dock.orders()) == (0 if refused else good)


def test_a_workbook_is_loaded_wholly_or_not_at_all(dock):
    dock.load(work_orders=orders(*range(11), year=2010))
    intake = dock.write_file("book.xlsx", workbook(ships=ships("ALPHA"), work_orders=orders(*range(11)))).load()
    assert len(intake.refusals) == 1
    assert dock.ships() == {}
