"""Exports that are not shaped like our tables, read with no configuration."""

import io
import textwrap
from datetime import date, datetime

import pytest

from fleetram_pipeline.ingest.reader import read_file
from fleetram_pipeline.ingest.shapes.surroundings import years_in
from fleetram_schemas.settings import Settings
from tests.pipeline.ingest.exports import as_workbook, assert_accounted, read, readings, refusal, rejected, stored

SHIPS = {"가람함": "가람함", "FFG-901": "가람함", "나래함": "나래함", "FFG-90": "나래함", "ALPHA": "ALPHA", "7": "7"}
KNOWN = {"ship": SHIPS, "facility": {"정비창": "정비창"}, "class": {"가람급": "가람급"}}
LINES = "소비일자,정비구분,재고번호\n2025-02-20,비PMS,1"


def among_known_names(name, content):
    data = content if isinstance(content, bytes) else textwrap.dedent(content).strip().encode()
    return read_file(name, io.BytesIO(data), Settings(), {}, known=KNOWN.__getitem__)


@pytest.mark.parametrize(
    ("name", "title", "ship"),
    [
        ("자재소비실적_가람함.csv", "", "가람함"),
        ("자재소비실적_ffg901_2025.csv", "", "가람함"),
        ("자재소비실적_FFG-90.csv", "", "나래함"),
        ("나래함/2025/자재소비실적.csv", "", "나래함"),
        ("자재소비실적.csv", "가람함자재소비실적\n", "가람함"),
        ("Alpha 2025.csv", "", "ALPHA"),
    ],
)
def test_the_ship_is_in_a_name_or_a_title(name, title, ship):
    [reading] = among_known_names(name, title + LINES)
    assert (stored(reading, "ship_id"), reading.doubt) == ([ship], None)


@pytest.mark.parametrize("name", ["FFG-9012", "신가람함", "alphabet", "7", "가람함_나래함"])
def test_what_only_resembles_one_ships_name_gives_no_ship(name):
    [reading] = among_known_names(f"자재소비실적_{name}.csv", LINES)
    assert "needs the column ship_id" in reading.refusal


def test_the_nearest_name_wins_and_a_farther_one_that_differs_is_doubted():
    rows = [line.split(",") for line in LINES.splitlines()]
    first, second = among_known_names("자재소비실적_가람함.xlsx", as_workbook({"1월": rows, "나래함": rows}))
    assert (stored(first, "ship_id"), stored(second, "ship_id")) == (["가람함"], ["나래함"])
    assert first.doubt is None and "the file's name names 가람함" in second.doubt


@pytest.mark.parametrize(
    "text", ["소비일자,정비구분,재고번호,대상\n2025-02-20,비PMS,1,나래함", f"{LINES}\n[나래함],,\n"]
)
def test_a_file_whose_rows_name_another_ship_is_refused(text):
    [reading] = among_known_names("자재소비실적_가람함.csv", text)
    assert "gives '가람함' as ship_id, but row" in reading.refusal


def test_a_holder_may_be_a_facility_and_a_fleet_of_one_class_needs_no_naming():
    [stock] = among_known_names("COSAL_정비창.csv", "재고번호,인가수량,현보유량\n1,4,3")
    assert stored(stock, "holder_id", "quantity") == [("정비창", 4)]
    assert stored(among_known_names("장비목록.csv", "장비부호,장비명\n233,엔진")[0], "ship_class") == ["가람급"]
    assert among_known_names("장비목록_울산급.csv", "장비부호,장비명\n233,엔진")[0].refusal
    assert among_known_names("장비고장이력.csv", "함명,장비번호,언제,내용\n가람함,233,2025-01-01,누유")[0].refusal


@pytest.mark.parametrize(
    ("text", "years"),
    [
        ("2025년 월별 운전시간", {2025}),
        ("'25년 운전시간", {2025}),
        ("운전시간_2023-2025", {2023, 2025}),
        ("기간: 2025.01.01 ~ 2025.12.31", {2025}),
        ("2025년 운전시간 출력일자: 2026-01-05", {2025}),
        ("운전시간_20260105", set()),
        ("운전시간_2026-01", set()),
        ("2026년 1월 5일", set()),
        ("Printed 5 Jan 2026", set()),
    ],
)
def test_a_print_date_gives_no_year(text, years):
    assert years_in(text) == years


JANUARY, FEBRUARY = (date(2025, 1, 1), date(2025, 1, 31)), (date(2025, 2, 1), date(2025, 2, 28))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("운전시간_2025.csv", "함명,1월,2월,3월,합계\nA,10,20,-,30\n합계,10,20,0,30"),
        ("x.csv", "Engine hours 2025\nship,Jan,Feb\nA,10,20"),
        ("operating_hours.csv", "ship,2025-01,2025-02\nA,10,20"),
        ("운용시간.csv", "함명,2025년,\n,1월,2월\nA,10,20"),
        ("운용시간.csv", "연도,함명,1월,2월\n2025,A,10,20"),
        ("운용시간.csv", "함명,2025년 1월(분),2월(분)\nA,600,1200"),
        ("운용시간.csv", "함명,연월,운전시간\nA,202501,10\nA,2025년 2월,20\n합계,,30"),
        ("운용시간.csv", "함명,연월,운전시간\nA,2025-01-01,10\nA,Feb-25,20"),
        ("운용시간.csv", "함명,연도,월,운전시간\nA,2025,1,10\nA,2025,2,20"),
        ("운용시간_2025.csv", "함명,월,운전시간\nA,1월,10\nA,2월,20"),
        ("운용시간.csv", "함명,연월,운전시간,,\n,,전월누계,당월,누계\nA,2025-01,500,10,510\nA,2025-02,510,20,530"),
        ("x.csv", "함명,연월,운전시간,운전시간(누계)\nA,2025-01,10,510\nA,2025-02,20,530"),
    ],
)
def test_months_across_or_in_a_column_are_periods(name, text):
    reading = read(name, text)
    assert stored(reading, "first_day", "last_day", "hours") == [(*JANUARY, 10), (*FEBRUARY, 20)]
    assert (reading.layout.table.name, reading.doubt) == ("operating_hours", None)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("운용시간.csv", "출력일자: 2026-01-05\n함명,1월,2월\nA,1,2", "have no year"),
        ("운용시간_2024.csv", "2025년 현황\n함명,1월,2월\nA,1,2", "the title says 2025; the file's name says 2024"),
        ("운용시간.csv", "2025년 현황\n함명,2024-01,2024-02\nA,1,2", "the header says 2024; the title says 2025"),
        ("운용시간_2025.csv", "함명,11월,12월,1월\nA,1,2,3", "start again"),
        ("운용시간.csv", "2024년\n함명,1월,2월\nA,1,2\n2025년,,\n함명,1월,2월\nA,3,4", "row 4 starts another year"),
    ],
)
def test_months_of_an_unclear_year_are_refused(name, text, cause):
    assert cause in refusal(name, text)


@pytest.mark.parametrize("name", ["유류소모량_2025.csv", "labour hours 2025.csv", "2025년 운전시간 계획.csv"])
def test_months_across_are_hours_only_if_something_says_so(name):
    text = "함명,1월,2월\nA,10,20"
    assert readings(name, text)[0].layout is None
    assert stored(read(name, text, table="operating_hours"), "hours") == [10, 20]


def test_a_bad_cell_costs_one_month_and_a_wrong_total_is_doubted():
    reading = read("운용시간_2025.csv", "함명,1월,2월,합계\nA,수리,20,20\nB,10,20,40")
    assert (rejected(reading), stored(reading, "row_number")) == ([(2, "hours", "수리")], [2, 3, 3])
    assert "(row 3: 30 against 40)" in reading.doubt


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("운용시간.csv", "함명,시작일,종료일,운전시간(누계)\nA,2025-01-01,2025-01-31,900"),
        ("운용시간.csv", "함명,종료일,운전시간,\n,,전월누계,누계\nA,2025-01-31,800,900"),
        ("x.csv", "ship,reading date,Hour meter\nA,2025-01-31,900"),
        ("operating_hours.csv", "ship,first_day,last_day,Engine hours (meter)\nA,2025-01-01,2025-01-31,900"),
        ("운용시간.csv", "함명,연월,누적 운전시간\nA,2025-01,900"),
        ("x.csv", "2025년 누적운전시간\n함명,1월\nA,900"),
    ],
)
def test_cumulative_hours_are_readings_of_a_meter(name, text):
    assert stored(read(name, text), "read_on", "meter_hours") == [(date(2025, 1, 31), 900)]


def test_hours_beside_one_date_are_that_days_unless_no_day_could_hold_them():
    assert stored(read("운용시간.csv", "함명,일자,운전시간\nA,2025-01-31,20"), "first_day") == [date(2025, 1, 31)]
    assert "first_day" in refusal("운용시간.csv", "함명,일자,운전시간\nA,2025-01-31,200\nA,2025-02-28,20")


def test_a_months_total_is_no_meter_and_configured_hours_that_say_cumulative_are_doubted():
    text = "함명,시작일,종료일,운전시간({})\nA,2025-01-01,2025-01-31,90"
    assert stored(read("운용시간.csv", text.format("월누계")), "hours") == [90]
    assert stored(read("operating_hours.csv", text.format("누계"), encoding="utf-8"), "meter_hours") == [90]
    configured = read("operating_hours.csv", text.format("누계"), columns={"hours": "운전시간(누계)"})
    assert "says cumulative" in configured.doubt


@pytest.mark.parametrize(
    "text",
    [
        "함명,고장일자,고장시각\nA,2024-01-05,8:30",
        "함명,고장일자,시각\nA,2024-01-05,830",
        "ship,failed_at,Time\nA,2024-01-05,8:30 AM",
        "함명,고장일자,내용,발생시간\nA,20240105,x,0830",
        "함명,년,월,일,시각\nA,24,1,5,8시 30분",
        "함명,고장년도,고장월,고장일,고장시각\nA,2024,1,5,08:30:00",
        "함명,고장일자,,,시각\n,년,월,일,\nA,2024년,1월,5일,08:30",
    ],
)
def test_a_date_in_pieces_is_one_instant(text):
    reading = read("고장보고.csv", text)
    assert (stored(reading, "failed_at"), reading.doubt) == ([datetime(2024, 1, 5, 8, 30)], None)


@pytest.mark.parametrize(
    ("header", "cell"), [("소요시간", "8:30"), ("Time", "30:00"), ("Time", "1.5"), ("입력시각", "8:30")]
)
def test_a_duration_or_another_events_time_is_no_time_of_day(header, cell):
    assert stored(read("고장보고.csv", f"함명,고장일자,{header}\nA,2024-01-05,{cell}"), "failed_at") == [
        datetime(2024, 1, 5)
    ]


def test_an_unreadable_time_leaves_the_day_and_an_impossible_day_is_rejected():
    rows = "\n".join(
        f"A,2024,2,{day},{time}" for day, time in [*((d, "9:00") for d in range(1, 5)), (5, "미상"), (30, "")]
    )
    reading = read("고장보고.csv", f"함명,년,월,일,시각\n{rows}")
    assert (stored(reading, "failed_at")[-1], reading.counts["cells_blanked"]) == (datetime(2024, 2, 5), 1)
    assert [row for row, _, _ in rejected(reading)] == [7]


def test_a_name_outranks_a_hull_number_and_a_lone_hull_number_is_the_ship():
    both = read("함정.csv", "함번,선명,함종,취역\nFFG-901,가람함,호위함,2015-01-01")
    lone = read("함정.csv", "함번,함형,취역\nFFG-901,가람급,2015-01-01")
    assert stored(both, "ship_id", "hull_number") + stored(lone, "ship_id", "hull_number") == [
        ("가람함", "FFG-901"),
        ("FFG-901", None),
    ]


def test_format_1s_names_outrank_newer_ones():
    reading = read("자재소비실적.csv", "함명,정비구분,부품번호,자재코드,일자,소모일자\nA,PMS,1,2,2025-01-01,2025-02-02")
    assert stored(reading, "part_id", "consumed_at") == [("000000001", datetime(2025, 1, 1))]


def test_a_newer_table_name_claims_only_a_file_with_its_columns():
    requisitions = "청구부대,청구번호,재고번호,청구일자\nA,R1,1,2025-01-01"
    assert read("수불대장.csv", requisitions).layout.table.name == "requisitions"
    [other] = readings("수불대장.csv", "재고번호,이월,입고,출고\n1,2,3,4")
    assert (other.layout, other.refusal) == (None, None) and "needs the columns" in other.doubt


@pytest.mark.parametrize("price", ["미정", "-5", "1,5,5"])
def test_an_unreadable_cell_in_a_newly_read_column_is_blank_and_counted(price):
    reading = read("consumption.csv", f'ship,source,part,date,qty,단가\nA,pms,1,2025-01-01,1.200,"{price}"')
    assert stored(reading, "quantity", "unit_price") == [(1.2, None)]
    assert reading.counts["cells_blanked"] == 1 and "left blank" in reading.doubt


def test_a_newly_read_date_in_the_wrong_order_or_unit_never_costs_the_row():
    reading = read(
        "공사명령서.csv", "함명,공사번호,정비종류,수리시작,완료일,소요시간(M/H)\nA,1,RAV,2025-03-01,2025-02-01,8"
    )
    assert stored(reading, "opened_at", "closed_at", "repair_hours") == [(None, datetime(2025, 2, 1), None)]
    assert reading.counts["cells_blanked"] == 2


def test_a_line_may_leave_ship_and_date_only_to_an_order_or_a_planned_record():
    rows = "\n".join(["yard,W1,1"] * 5 + ["non_pms,J1,1"])
    reading = read("consumption.csv", f"source,job_id,part_id\n{rows}")
    assert (len(stored(reading, "ship_id")), rejected(reading)) == (5, [(7, "ship_id", None)])
    assert "needs the columns ship_id" in refusal("consumption.csv", "source,job_id,part_id\nnon_pms,J1,1")


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("고장보고.csv", "함명,고장일자,조치\nA,2025-01-01,2025-01-03", "'조치' holds dates"),
        ("고장보고.csv", "함명,고장일자,수리시간,Un.\nA,2025-01-01,90,MIN", "holds the unit 'MIN'"),
        ("consumption.csv", "ship,source,part,date,Amt\nA,pms,1,2025-01-01,-1", "'Amt' looks like quantity"),
        ("consumption.csv", "ship,source,part,date,Stat cd\nA,pms,1,2025-01-01,취소", "'Stat cd' looks like status"),
        (
            "고장보고.csv",
            "함명,고장일자,시작시각,종료시각\nA,2025-01-01,8:00,9:00",
            'restored_at = ["고장일자", "종료시각"]',
        ),
        ("고장보고.csv", "함명,고장일자,시간\nA,2025-01-01,08:00", 'failed_at = ["고장일자", "시간"]'),
        ("공사명령서.csv", "함명,공사번호,정비종류,차수\nA,1,RAV,1\nA,1,RAV,2\nA,2,RAV,1", "'차수' tells them apart"),
        ("공사명령서.csv", "함명,공사번호,정비종류,준공일,수리완료\nA,1,RAV,,", "could each be closed_at"),
    ],
)
def test_an_ignored_column_that_should_perhaps_be_read_is_doubted(name, text, said):
    reading = read(name, text)
    assert said in reading.doubt and reading.doubt.korean != reading.doubt
    assert_accounted(reading)


def test_points_are_decimal_marks_among_korean_dotted_dates():
    assert stored(read("consumption.csv", "ship,source,part,date,qty\nA,pms,1,2025.01.15,1.200"), "quantity") == [1.2]
