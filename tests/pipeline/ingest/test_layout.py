"""Which table a file holds, where its header is, and which rows are data."""

import io
import unicodedata

import pytest

from fleetram_pipeline.ingest.headers import guess_header
from fleetram_pipeline.ingest.inbox import find_sources
from fleetram_pipeline.ingest.reader import read_file
from fleetram_schemas.declare import Column, Input, Kind
from fleetram_schemas.settings import Settings
from tests.pipeline.ingest.exports import read, refusal, rejected, stored

HOURS = "ship_id,first_day,last_day,hours\nA,2011-01-01,2011-01-31,300"
USED = "함명,정비구분,재고번호,소비일자"


@pytest.mark.parametrize(
    ("name", "content", "table"),
    [
        ("consumption_2011-03.csv", USED, "consumption"),
        ("자재소비실적/3월.csv", USED.replace("소비일자", "일자"), "consumption"),
        ("export.csv", USED, "consumption"),
        ("export.csv", HOURS, "operating_hours"),
        ("export.csv", "ship_id,first_day,last_day,mode,hours", "operations"),
        ("함정운용시간.csv", HOURS, "operating_hours"),
        ("장비고장이력.csv", "함명,고장일자", "reported_failures"),
        ("장비별운용.csv", "함형,장비번호,운용모드,일일운용시간", "duty_cycles"),
        ("export.csv", "함형,장비번호,함명,정비구분,재고번호,불출일", None),
        ("phones.csv", "name,phone\nKim,123", None),
    ],
)
def test_a_file_finds_its_table(name, content, table):
    layout = read(name, content).layout
    assert (layout and layout.table.name) == table


def test_the_configuration_outranks_the_name():
    assert read("ships.csv", HOURS, table="operating_hours").layout.table.name == "operating_hours"


def test_the_reader_serves_other_tables():
    columns = (Column("item", Kind.ID, "품목", "", required=True), Column("lead_days", Kind.DAYS, "납기", ""))
    data = "품목,납기(시간)\nA,36\n".encode()
    [reading] = read_file("x.csv", io.BytesIO(data), Settings(), {}, {"spares": Input("spares", "예비품", "", columns)})
    assert stored(reading, "item", "lead_days") == [("A", 1.5)]


def test_prose_is_not_a_table():
    assert read("readme.txt", "Dear all,\nhere are the files.\nRegards\nKim").header is None
    assert read("readme.txt", "Notes\n-----\nFirst, run it.\nThen, read it.").header is None


@pytest.mark.parametrize("rows", [1, 3, 40])
def test_a_printed_list_that_fits_no_table_is_not_passed_over_as_prose(rows):
    rule = "-" * 30
    lines = ["25.01.2024  List  1", rule, rule, "|Werk|Auftrag|BwA|Datum|", rule, *["|A|401|261|15.01.2024|"] * rows]
    reading = read("list.txt", "\n".join([*lines, rule]))
    assert [heading.text for heading in reading.header.headings if heading.text] == ["Werk", "Auftrag", "BwA", "Datum"]


@pytest.mark.parametrize("cell", ["401", "W-12", "15.01.2024 08:30"])
def test_nor_is_a_short_and_narrow_list_under_a_title(cell):
    reading = read("list.txt", f"Plant 1\nMovements\nWerk\tAuftrag\nNord\t{cell}\nSued\t{cell}")
    assert [heading.text for heading in reading.header.headings] == ["Werk", "Auftrag"]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("ships.csv", "ship_id,ship_class\nA,FF", "needs the column in_service_on (취역일)"),
        ("x.csv", "함명,고장일자,PMS번호", "fit pms_records and reported_failures"),
        ("parts.csv", "niin,nsn,criticality", "columns 1 (niin) and 2 (nsn) could each be part_id"),
        ("parts.csv", "part_id,criticality,정비시간(M/H)", "labour hours"),
        ("equipment.csv", "ship_class,equipment_id\nFF,DE\nequipment_id,ship_class\nGEN,FF", "rows 1 and 3"),
        ("equipment.csv", "ship_class,equipment_id\nFF,DE\nship_class,equipment_id,name\nFF,GEN,x", "rows 1 and 3"),
    ],
)
def test_an_unclear_header_is_refused(name, content, cause):
    assert cause in refusal(name, content)


@pytest.mark.parametrize(
    "content",
    [
        "HOURS, Last Day ,First-Day,Ship ID,Remarks\n300,2011-01-31,2011-01-01,A,x",
        "함 명,시작일,종 료 일,운용시간(시간)\nA,2011-01-01,2011-01-31,300",
        unicodedata.normalize("NFD", "함명,시작일,종료일,운용시간\nA,2011-01-01,2011-01-31,300"),
        "함명,시작일,종료일,운용시간 [분]\nA,2011-01-01,2011-01-31,18000",
        "함명,시작일,종료일,운용시간\n,,,(분)\nA,2011-01-01,2011-01-31,18000",
        "함명,시작일,종료일,운용시간\n,,,min\nA,2011-01-01,2011-01-31,18000",
        "Report; January\n\n,,ship_id,first_day,last_day,hours\n,,A,2011-01-01,2011-01-31,300",
        "함명,기간,,운용시간\n,시작일,종료일,\nA,2011-01-01,2011-01-31,300",
        "함명,운용,,\n,시작,종료,시간\nA,2011-01-01,2011-01-31,300",
    ],
)
def test_headers(content):
    reading = read("operating_hours.csv", content)
    assert (stored(reading, "ship_id", "hours"), rejected(reading)) == ([("A", 300)], [])


@pytest.mark.parametrize(
    ("header", "column"), [("line no", "line_id"), ("소비보고번호", "line_id"), ("청구수량", "quantity")]
)
def test_a_header_that_may_mean_something_else_is_not_matched(header, column):
    assert column not in read("consumption.csv", f"{USED},{header}").layout.matched


@pytest.mark.parametrize(
    "row",
    [
        ",,,,",
        ",,,,-",
        "-,-,-,-,-",
        "합계,,,,600",
        ",소 계,2011-01-01,2011-01-31,600",
        "Total,A,2011-01-01,2011-01-31,600",
        ",A 소계,2011-01-01,2011-01-31,600",
        ",A Total,,,600",
        "※ 자료: 정비과",
        "Page 1 of 2",
        "Monthly hours",
        "no,ship_id,first_day,last_day,hours",
    ],
)
def test_rows_that_are_not_data_are_skipped_and_counted(row):
    data = "1,A,2011-01-01,2011-01-31,300"
    reading = read("x.csv", f"Monthly hours\nno,ship_id,first_day,last_day,hours\n{row}\n{data}\n{row}\n{data}")
    assert (stored(reading, "row_number"), reading.counts["rows_skipped"]) == ([4, 6], 2)


@pytest.mark.parametrize("row", ["Source: Navy, 2011", "※ 기준일, 3월", "합계,12", "Total (2),2", "총 2건,2"])
def test_a_footnote_or_total_is_no_row_even_of_a_table_of_ids(row):
    assert stored(read("stock_lists.csv", f"holder_id,part_id\nA,1\n{row}"), "holder_id") == ["A"]


def test_data_that_only_sounds_like_a_total_is_not_skipped():
    text = (
        "description,ship_id,equipment_id,failed_at\nx,A,온도계,2011-03-05\nTotal loss of power,,조타 계통,2011-03-05"
    )
    assert rejected(read("reported_failures.csv", text)) == [(3, "ship_id", None)]
    assert stored(read("reported_failures.csv", text, fill_down=["ship_id"]), "ship_id") == ["A", "A"]


@pytest.mark.parametrize(
    ("table", "required", "extra"),
    [
        (
            "consumption",
            USED,
            "No,비고,담당자,입력일자,품명,단위,금액,Remarks,Job Description,Last updated,Status date",
        ),
        ("reported_failures", "ship_id,failed_at", "Report Date,Reported by,Location,Cost,Created,조치내용,보고자"),
        ("parts", "part_id,criticality", "Total price,Impact notes,Maker,Unit,제조사,도면번호"),
    ],
)
def test_ordinary_extra_columns_raise_no_doubt(table, required, extra):
    assert read(f"{table}.csv", f"{required},{extra}").doubt is None


@pytest.mark.parametrize("header", ["Quantty", "Qty used", "투입수량"])
def test_an_ignored_column_that_looks_like_a_missing_one_raises_a_doubt(header):
    assert f"{header!r} looks like quantity" in read("consumption.csv", f"{USED},{header}").doubt


def test_a_row_above_a_repeated_header_is_no_tier_of_it():
    assert stored(read("x.csv", f"{HOURS}\n{HOURS}"), "row_number") == [2, 4]


def test_a_unit_below_a_configured_header_converts_it():
    content = "ship_id,first_day,last_day,Run\n,,,min\nA,2011-01-01,2011-01-31,90"
    assert stored(read("operating_hours.csv", content, columns={"hours": "Run"}), "hours") == [1.5]


@pytest.mark.parametrize(
    "content",
    [
        f"주기 운용 (단위: 척, 분)\n\n{HOURS}",
        f"Units: minutes\n{HOURS}",
        "함명,운용,,\n,시작,종료,시간\n,,,(분)\nA,2011-01-01,2011-01-31,300",
    ],
)
def test_a_unit_apart_from_the_header_raises_a_doubt(content):
    assert "does not convert hours" in read("operating_hours.csv", content).doubt


@pytest.mark.parametrize("note", ["(단위: 시간)", "(단위: 천원)", "Unit: Squadron 3", "3월 분"])
def test_a_note_of_no_other_unit_raises_no_doubt(note):
    assert read("operating_hours.csv", f"{note}\n\n{HOURS}").doubt is None


def test_only_a_number_has_a_unit():
    reading = read("pms_records.csv", "함명,PMS,장비,\n,번호,시간,명\nA,P1,7,Pump")
    assert stored(reading, "pms_id", "equipment_id") == [("P1", "Pump")]


def test_data_above_the_header_raises_a_doubt():
    assert "1 row(s) above its header in row 2" in read("x.csv", f"B,2011-01-01,2011-01-31,5\n{HOURS}").doubt
    assert read("x.csv", f"Printed,2011-02-01\n{HOURS}").doubt is None


def test_the_header_of_an_unknown_table_has_all_its_tiers():
    rows = [["Title", None, None], ["구역", "2016", "2016"], ["구역", "계", "100+"], ["동부", "12", "3"]]
    header = guess_header(rows)
    assert (header.first_row, [heading.text for heading in header.headings]) == (1, ["구역", "2016 계", "2016 100+"])


def test_sources_come_in_natural_order_without_stray_files(fleet):
    wanted = ["a.CSV", "소비/9월.xlsx", "소비/10월.xlsx"]
    for name in (*wanted, "~$a.xlsx", ".a.csv", ".old/a.csv", "a.pdf"):
        fleet.write_file(unicodedata.normalize("NFD", name), b"")
    assert [source.name for source in find_sources(fleet.inbox)] == wanted


def test_a_month_after_a_periods_hours_is_no_unit():
    content = "ship_id,first_day,last_day,hours (month)\nA,2011-01-01,2011-01-31,90"
    assert stored(read("operating_hours.csv", content), "hours") == [90]
