"""What orders and assets state is read, and costs no file and no row that could be read without it."""

import pytest

from fleetram_pipeline.loading.merge import conflicts_query
from fleetram_pipeline.loading.needs import lacking_tables
from fleetram_schemas.logs import WORK_ORDERS
from fleetram_schemas.settings import Settings
from tests.pipeline.ingest.exports import empty_warehouse, read, readings, refusal, rejected, stored, warnings_of
from tests.pipeline.loading.dock import Dock

ASSETS = "asset_id,parent_id,name\nAlder,,M/V Alder\nme-1,ALDER,Main engine #1"


@pytest.fixture
def dock(tmp_path):
    with empty_warehouse() as db:
        yield Dock(tmp_path, db)


@pytest.mark.parametrize(
    ("name", "text", "table"),
    [
        # It has all that an order requires.
        ("export.csv", "ship,work order,source,part_id,consumed_at\nA,W1,yard,1,2024-01-05", "consumption"),
        ("export.csv", "ship,work order,remarks\nA,W1,x", None),
        ("export.csv", "ship,work order,work type\nA,W1,corrective", "work_orders"),
        ("export.csv", "ship,job_id,part_id,quantity\nA,W1,1,1", None),
        ("export.csv", "job_id,part_id,movement\nW1,1,issue", "consumption"),
        ("export.csv", "asset,parent,name\n1,,Alder\n2,1,Pump", "assets"),
        ("assets.csv", "ship_class,equipment_id,asset\nX,ME,1", "equipment"),
        ("asset_events.csv", "asset,description\n1,Leak\n1,Noise\n1,Leak", None),
        ("수리부속_수불대장.csv", "수불일자,수불구분,관련문서번호,재고번호,수량\n20240105,불출,W1,1,1", "consumption"),
        ("탑재장비대장.csv", "장비관리번호,함정코드,장비명\nE1,A,주기관", "assets"),
        (
            "내역.csv",
            "\n".join(["함명,공사번호,작업유형,발생일시", *(f"A,{n},예방정비," for n in range(11))]),
            "work_orders",
        ),
        ("문구.csv", "문구,의미\n예방 교체,예방", "phrases"),
    ],
)
def test_tables_do_not_claim_each_others_files(name, text, table):
    [reading] = readings(name, text)
    assert (reading.layout and reading.layout.table.name) == table


def test_a_value_that_is_not_known_in_a_new_column_is_blank_and_counted():
    reading = read(
        "work_orders.csv",
        """
        ship_id,order_id,kind,status,reported_at,description
        A,1,rav,Z9,soon,Pump
        A,2,rav,Z9,,Valve
        A,3,rav,Total,,
        A,4,rav,취소,2024-01-05,
        """,
    )
    assert stored(reading, "status") == [None, None, None, "cancelled"]
    assert [(q.code, q.rows, q.examples) for q in reading.questions] == [("Z9", 2, ("Pump", "Valve")), ("Total", 1, ())]
    assert "'Z9' (2)" in reading.doubt and "reported_at cannot be read" in reading.doubt


def test_a_title_and_what_was_done_are_joined_and_a_parent_loses_the_point_of_a_float():
    reading = read("공사명령서.csv", "함명,공사번호,상위공사번호,건명,조치내용\nA,5001,5000.0,누설,교체")
    assert stored(reading, "parent_id", "description") == [("5000", "누설 교체")]


def test_two_headers_for_a_new_column_refuse_nothing():
    reading = read("work_orders.csv", "ship_id,order_id,kind,공사상태,처리상태\nA,1,rav,완료,완료")
    assert stored(reading, "status") == [None] and "could each be" in reading.doubt


def test_a_header_for_kinds_may_hold_purposes():
    reading = read("공사명령서.csv", "함명,공사번호,정비구분\nA,1,고장정비\nA,2,임시수리\nA,3,예방정비")
    assert stored(reading, "kind", "purpose") == [(None, "corrective"), ("rav", None), (None, "preventive")]
    assert [question.code for question in reading.questions] == ["임시수리"]


def test_an_unknown_kind_is_still_a_reject():
    reading = read("work_orders.csv", "ship_id,order_id,kind\nA,1,rav\nA,2,ravv\nA,3,")
    assert rejected(reading) == [(3, "kind", "ravv")]


def test_a_time_joins_the_date_of_the_report_and_no_other():
    reading = read(
        "공사명령서.csv", "함명,공사번호,정비종류,접수일자,접수시각,착수일자\nA,1,긴급,2024-01-05,08:30,2024-01-06"
    )
    assert [str(instant) for instant in stored(reading, "reported_at", "opened_at")[0]] == [
        "2024-01-05 08:30:00",
        "2024-01-06 00:00:00",
    ]


@pytest.mark.parametrize(
    ("name", "header", "row", "cell"),
    [
        ("work_orders.csv", "ship_id,order_id,kind", "A,{},rav", "Cancelled"),
        ("work_orders.csv", "ship_id,order_id,kind", "A,{},rav", "예방정비"),
        ("reported_failures.csv", "ship_id,failed_at", "A,2024-01-0{}", "in progress"),
        ("consumption.csv", "ship_id,source,part_id,consumed_at", "A,pms,{},2024-01-05", "반납"),
    ],
)
def test_an_ignored_column_with_words_that_matter_is_a_doubt(name, header, row, cell):
    text = "\n".join([f"{header},Z", *(f"{row.format(n)},{z}" for n, z in enumerate(["x", "y", cell], 1))])
    assert f"'Z' is ignored, but 1 of its cells say {cell!r}" in warnings_of(read(name, text))


def test_an_order_needs_a_ship_unless_there_are_assets(dock):
    orders = "order_id,asset,purpose,parent_id\nW1,ME-1,corrective,\nW2,ME-1,corrective,w1\nW3,,other,"
    assert "a list of `assets`" in refusal("work_orders.csv", orders)
    # The assets come after the orders that need them.
    many = "".join(f"\nX{number},ME-1,preventive," for number in range(3))
    intake = dock.write_file("자산목록.csv", ASSETS).load(work_orders=orders + many)
    assert (intake.refusals, intake.counts["rows_rejected"]) == ([], 1)
    found = dock.sql("SELECT equipment_id, parent_id FROM records.work_orders WHERE order_id = 'W2'")
    assert found.rows() == [("me-1", "W1")]
    assert dock.sql("SELECT parent_id FROM records.assets ORDER BY ALL").rows() == [("Alder",), (None,)]
    assert lacking_tables(dock.db, dock.inbox, Settings()).startswith("A run needs rows of operating_hours.")


def test_an_equipment_that_sisters_share_is_no_ships_own():
    reading = read("equipment.csv", "ship,ship_class,equipment_id\nA,X,ME\nB,X,ME\nB,X,B-GEN")
    assert stored(reading, "ship_id") == [None, None, "B"]


def test_a_report_knows_its_level_only_if_its_file_gives_one(dock):
    dock.configure('[[files]]\nmatch = "*_c.csv"\ntable = "reported_failures"\nconstants.level = "ship"')
    dock.load(
        reported_failures_a="ship_id,failed_at\nA,2024-01-05",
        reported_failures_b="ship_id,failed_at,level\nB,2024-01-05,",
        reported_failures_c="ship_id,failed_at\nC,2024-01-05",
    )
    known = dock.sql("SELECT level_known FROM records.reported_failures ORDER BY ship_id")
    assert known.to_series().to_list() == [False, True, True]


def test_a_new_column_makes_no_conflict(dock):
    dock.load(work_orders="ship_id,order_id,kind\nA,1,rav", work_orders_2="ship_id,order_id,kind,status\nA,1,rav,open")
    dock.db.execute("CREATE TEMP MACRO place(a, b, c) AS a")
    assert dock.sql(f"FROM {conflicts_query(WORK_ORDERS)}").is_empty()


@pytest.mark.parametrize(
    ("table", "header", "row"),
    [
        ("reported_failures", "함번,고장발생일자,발생시각,{}", "A,2024-01-0{},08:00,ME"),
        ("meter_readings", "ship_id,read_on,meter_hours,{}", "A,2024-01-0{},100,ME"),
    ],
)
def test_an_asset_that_is_read_at_last_doubles_no_row(dock, table, header, row):
    """To the earlier reader, `asset` was as `unknown` is to this one."""
    dock.load(**{table: "\n".join([header.format("unknown"), row.format(1)])})
    dock.db.execute("UPDATE audit.files SET reader = '2-earlier'")
    dock.load(**{table: "\n".join([header.format("asset"), row.format(1), row.format(2)])})
    assert len(dock.records(table)) == 2
