"""What `check` suggests agrees with the file's values, and works when it is pasted."""

import re
import tomllib
from collections import Counter

import pytest

import fleetram
from fleetram_pipeline.ingest.suggestions.values import Values
from fleetram_pipeline.ingest.suggestions.wording import wording_of
from fleetram_schemas.records import INPUTS

PUMP, REGULATOR = "2910-37-A19-5556", "6110-15-059-4326"
SHIPS = "ship_id,ship_class,in_service_on\n가람함,FF,2020-01-01\n나래함,FF,2020-01-01"


def checked(fleet, name):
    return next(file for file in fleetram.check(fleet.inbox).files if file.file == name)


def suggested(fleet, name, text):
    return checked(fleet.write(ships=SHIPS).write_file(name, text), name).suggestion


def entry(suggestion):
    [found] = tomllib.loads(suggestion)["files"]
    assert tomllib.loads(suggestion.korean) == {"files": [found]}
    return found


def uncommented(suggestion):
    assert tomllib.loads(suggestion) == tomllib.loads(suggestion.korean) == {}
    return "\n".join(re.findall(r"(?m)^# (\[\[files\]\]|[\w.]+(?:\"[^\"]*\")? = .*)$", suggestion))


@pytest.mark.parametrize(
    ("column", "fitting", "contradicting"),
    [
        (
            "consumption.consumed_at",
            ["2025-02-03", "20250203", "3/2/25 14:00", "25.2.3(월)", "03-Feb-2025", "2025년 2월 3일", "45691"],
            [PUMP, "25-901-01", "150594326", "20251341", "14:00", "3", "010-1111-2222"],
        ),
        ("consumption.quantity", ["3", "1,200", "-1", "2.5", "3개"], [PUMP, "150594326", "0042", "2025-02-03", "Yes"]),
        ("consumption.part_id", [PUMP, "150594326", "Seal"], ["2025-02-03", "1.5", "No", "the pump seized at sea"]),
        ("consumption.ship_id", ["가람함", "FF-951", "951"], [PUMP, "20250203", "12.5", "14:00"]),
        ("consumption.source", ["비PMS", "PM01"], [PUMP, "2025-02-03", "1.5"]),
        ("work_orders.repair_hours", ["1.5", "1:30", "90분"], ["2025-02-03", PUMP, "가람함"]),
    ],
)
def test_values_that_contradict_a_column(column, fitting, contradicting):
    table, name = column.split(".")
    cells = [*fitting, *contradicting]
    assert [cell for cell in cells if Values(Counter([cell]), {}).contradict(INPUTS[table][name])] == contradicting


def test_columns_whose_names_say_nothing_are_known_by_their_values(fleet):
    text = f"가,나,다,라\n{PUMP},비PMS,2025.2.20,가람함\n{REGULATOR},PMS,2025.3.20,나래함"
    suggestion = suggested(fleet, "x.csv", text)
    assert entry(suggestion) == {
        "match": "x.csv",
        "table": "consumption",
        "columns": {"part_id": "가", "source": "나", "consumed_at": "다", "ship_id": "라"},
    }
    assert checked(fleet.configure(suggestion.korean), "x.csv").counts["rows_stored"] == 2


def test_a_stock_number_is_never_a_date_whatever_its_header(fleet):
    text = f"함명,정비구분,재고번호,소비일자,불출된 날\n가람함,PMS,{PUMP},{REGULATOR},2025-01-01"
    assert entry(suggested(fleet, "자재소비.csv", text))["columns"] == {"consumed_at": "불출된 날"}


def test_an_end_that_stands_before_its_start_is_still_the_end(fleet):
    text = "Unit,Shut,Raised,Printed\n" + "\n".join(f"가람함,2025-0{n}-22,2025-0{n}-20,2025-09-01" for n in (1, 2, 3))
    columns = entry(suggested(fleet, "casreps.csv", text))["columns"]
    assert columns == {"ship_id": "Unit", "failed_at": "Raised", "restored_at": "Shut"}


def test_a_number_that_rows_share_is_not_taken_for_their_id(fleet):
    text = "Unit,Report code,Raised\n" + "\n".join(f"가람함,R7,2025-0{n}-20" for n in (1, 2, 3))
    assert entry(suggested(fleet, "casreps.csv", text))["columns"] == {"ship_id": "Unit", "failed_at": "Raised"}


def test_an_entry_that_lacks_a_column_is_commented_out_and_works_once_completed(fleet):
    suggestion = suggested(fleet, "issues.csv", f"Matl,Posted,Plant\n{PUMP},2025-02-03,가람함")
    assert "no column was found for source" in suggestion
    completed = uncommented(suggestion).replace('"?"', '"non_pms"')
    assert checked(fleet.configure(completed), "issues.csv").counts["rows_stored"] == 1


def test_unknown_codes_are_listed_under_quoted_keys(fleet):
    text = "함명,정비 유형,입창일자\n가람함,갑종,2025-01-03\n가람함,을 종,2025-03-03"
    completed = uncommented(suggested(fleet, "입퇴창.csv", text)).replace('"?"', '"rav"')
    assert tomllib.loads(completed)["files"][0]["values"] == {"kind": {"갑종": "rav", "을 종": "rav"}}
    assert checked(fleet.configure(completed), "입퇴창.csv").counts["rows_stored"] == 2


def test_an_entry_whose_dates_could_be_read_two_ways_says_so(fleet):
    suggestion = suggested(fleet, "casreps.csv", "Unit,Raised\n가람함,03/02/2025\n나래함,04/05/2025")
    assert (tomllib.loads(suggestion), "date_formats" in suggestion) == ({}, True)


def test_rows_that_would_replace_each_other_keep_an_entry_from_being_offered(fleet):
    text = "Unit,Since,Until,Run\n" + "\n".join(f"가람함,2025-0{n // 2}-01,2025-0{n // 2}-28,{n}0" for n in range(2, 6))
    suggestion = suggested(fleet, "steaming.csv", text)
    assert (tomllib.loads(suggestion), "2 of 4 rows would replace others" in suggestion) == ({}, True)


def test_the_users_own_entry_is_mended_and_keeps_its_settings(fleet):
    own = '[[files]]\nmatch = "c*.csv"\ntable = "reported_failures"\ncolumns = { ship_id = "Untt" }\n'
    fleet.configure(own + 'where = { "고장 여부" = "예" }')
    suggestion = suggested(
        fleet, "casreps.csv", "Unit,Raised,고장 여부\n가람함,2025-02-20,예\n나래함,2025-02-21,아니요"
    )
    assert 'in place of your entry with match = "c*.csv"' in suggestion
    counts = checked(fleet.configure(suggestion), "casreps.csv").counts
    assert (counts["rows_stored"], counts["rows_filtered"]) == (1, 1)


def test_odd_letters_in_names_and_cells_break_no_entry(fleet):
    text = '"Un""it\\ #1",Raised,Narrative\n가람함,2025-02-20,"it broke\nmatch = \x7f at sea, again"'
    suggestion = suggested(fleet, "fail [1].csv", text)
    assert checked(fleet.configure(suggestion), "fail [1].csv").counts["rows_stored"] == 1


def test_a_crew_list_is_no_table_of_ours(fleet):
    text = "성명,계급,함정,전입일\n갑,중사,가람함,2024-01-01\n을,하사,나래함,2024-03-01"
    assert suggested(fleet, "승조원.csv", text).startswith("# What is one row")


def test_a_column_that_says_which_rows_are_failures_is_offered_as_a_filter(fleet):
    suggestion = suggested(fleet, "casreps.csv", "Unit,Raised,고장 여부\n가람함,2025-02-20,Y\n나래함,2025-02-21,N")
    assert "where" not in entry(suggestion)
    assert checked(fleet.configure(suggestion.replace("# where", "where")), "casreps.csv").counts["rows_filtered"] == 1


def test_issues_booked_as_negative_are_negated_and_the_ship_may_be_in_the_name(fleet):
    suggestion = suggested(fleet, "MB51 가람함.csv", f"Matl,Posted,Qty moved,Why\n{PUMP},2025-02-03,2-,PMS")
    assert entry(suggestion)["negate"] == ["quantity"]
    file = checked(fleet.configure(suggestion), "MB51 가람함.csv")
    assert (file.counts["rows_stored"], "'가람함'" in file.columns["ship_id"]) == (1, True)
    assert "the file's name" in file.columns["ship_id"]


def test_a_unit_in_a_guessed_header_is_stated(fleet):
    suggestion = suggested(fleet, "casreps.csv", "Unit,Raised,Repair time mins\n가람함,2025-02-20,90")
    assert entry(suggestion)["units"] == {"repair_hours": "minutes"}


def test_months_across_are_offered_as_hours_only_on_the_users_word(fleet):
    suggestion = suggested(fleet, "2025년 실적.csv", "배,1월,2월,3월\n가람함,100,200,300")
    assert checked(fleet.configure(uncommented(suggestion)), "2025년 실적.csv").counts["rows_stored"] == 3


def test_of_two_entries_for_one_file_the_one_at_fault_is_mended(fleet):
    start = '[[files]]\nmatch = "log.csv"\ntable = '
    hours = f'{start}"operating_hours"\ncolumns = {{ first_day = "Day", last_day = "Day" }}\n'
    fleet.configure(f'{hours}{start}"reported_failures"\ncolumns.failed_at = "Dya"')
    suggestion = suggested(fleet, "log.csv", "ship,Day,hours\n가람함,2025-02-20,9")
    assert entry(suggestion) == {"match": "log.csv", "table": "reported_failures", "columns": {"failed_at": "Day"}}


def test_a_file_with_no_header_gets_no_entry_that_would_lose_its_first_row(fleet):
    suggestion = suggested(fleet, "x.csv", f"가람함,2025-01-01,{PUMP},PMS\n가람함,2025-01-02,{PUMP},PMS")
    assert (tomllib.loads(suggestion), "Add a row of headers" in suggestion) == ({}, True)


def rows(header, row, count=12):
    return "\n".join([header, *(row(n) for n in range(1, count + 1))])


@pytest.mark.parametrize(
    ("name", "text", "table", "columns"),
    [
        (
            "subway.csv",
            rows(
                "Date,Station,Code,Min Delay,Min Gap,Vehicle",
                lambda n: f"2025-01-{n:02},KING,MU{n % 3},{n},{n + 3},50{n % 4}1",
            ),
            None,
            None,
        ),
        ("x.csv", rows("Date,Asset,Cost", lambda n: f"2025-01-{n:02},EX-{n % 2},{100 * n}"), None, None),
        ("x.csv", rows("Asset,Date,Priority", lambda n: f"EX-{n % 2},2025-01-{n:02},{n % 3}"), None, None),
        ("x.csv", rows("Bus,Date,Odometer km", lambda n: f"B-{n % 2},2025-01-{n:02},{100 * n}"), None, None),
        ("fuel.csv", rows("Bus,Date,Hour meter", lambda n: f"B-{n % 2},2025-01-{n:02},{100 * n}"), None, None),
        (
            "faults.csv",
            rows("Rake,Equipment,Fault date", lambda n: f"R{n % 2},Door,2025-01-{n:02}"),
            "reported_failures",
            {"ship_id": "Rake", "failed_at": "Fault date"},
        ),
        ("faults.csv", rows("Zug,Equipment,Fault date", lambda n: f"Z{n % 4},Door,2025-01-{n:02}"), None, None),
        ("x.csv", rows("Order no,Truck,Date", lambda n: f"{n + 7000},T{n % 2},2025-01-{n:02}"), None, None),
        (
            "x.csv",
            rows("wtg,alarm_txt,t_off,t_on,cat", lambda n: f"A{n % 2},Yaw,2025-02-{n:02},2025-01-{n:02},Forced outage"),
            "reported_failures",
            {"ship_id": "wtg", "failed_at": "t_on", "restored_at": "t_off"},
        ),
        (
            "faults.csv",
            rows("Qq,Zz,Fixed", lambda n: f"Truck {n % 3},2025-01-{n:02},2025-02-{n:02}"),
            "reported_failures",
            {"ship_id": "Qq", "failed_at": "Zz", "restored_at": "Fixed"},
        ),
        (
            "TB_01.csv",
            rows("FLT_SEQ,TRST_NO,OCCR_DTM,RSTR_DTM", lambda n: f"{n + 70},T{n % 2},202501{n:02}0830,202501{n:02}0930"),
            "reported_failures",
            {"report_id": "FLT_SEQ", "ship_id": "TRST_NO", "failed_at": "OCCR_DTM", "restored_at": "RSTR_DTM"},
        ),
        (
            "equipment_orders.csv",
            rows("WO #,Equipment,Type,Finished", lambda n: f"W{n},CH-{n % 3},PM,2025-01-{n:02}"),
            "work_orders",
            {"ship_id": "Equipment", "order_id": "WO #", "closed_at": "Finished"},
        ),
        (
            "x.csv",
            rows("Truck,Day,Engine hrs", lambda n: f"T{n % 2},2025-01-{n:02},{1000 + 9 * n}"),
            "meter_readings",
            {"ship_id": "Truck", "read_on": "Day", "meter_hours": "Engine hrs"},
        ),
        (
            "x.csv",
            rows("Truck,Day,Engine hrs", lambda n: f"T{n % 2},2025-01-{n:02},{n * 7 % 5}"),
            "operating_hours",
            {"ship_id": "Truck", "first_day": "Day", "last_day": "Day", "hours": "Engine hrs"},
        ),
    ],
    ids=lambda value: value.splitlines()[0] if isinstance(value, str) else "",
)
def test_what_one_row_is_or_a_question(fleet, name, text, table, columns):
    suggestion = checked(fleet.write_file(name, text), name).suggestion
    if table is None:
        assert tomllib.loads(suggestion) == {}
    else:
        assert (entry(suggestion)["table"], entry(suggestion)["columns"].items() >= columns.items()) == (table, True)


def test_a_question_offers_the_likely_columns_with_their_values(fleet):
    suggestion = suggested(fleet, "x.csv", "Veh,Logged,Cost\nV1,2025-02-20,7\nV2,2025-02-21,9")
    assert suggestion.startswith("# What is one row of this file?")
    assert '# The ship, vehicle or machine may be: "Veh" ("V1", "V2")' in suggestion
    answered = fleet.configure(uncommented(suggestion).replace('"?"', '"reported_failures"'))
    assert entry(checked(answered, "x.csv").suggestion)["columns"] == {"ship_id": "Veh", "failed_at": "Logged"}


def test_two_headers_that_suit_a_key_column_are_asked_about(fleet):
    text = rows("Building,Asset tag,Fault date", lambda n: f"Wing {'AB'[n % 2]},AHU-{n % 4},2025-01-{n:02}")
    suggestion = suggested(fleet, "faults.csv", text)
    assert re.search(r'columns.ship_id = "\?".*"Asset tag".*"Building"', uncommented(suggestion))


def test_ids_join_files_that_are_not_read_either(fleet):
    fleet.write_file("cards.csv", rows("Job card,Bus,Booked in", lambda n: f"JC{n},B{n % 2},2025-01-{n:02}"))
    fleet.write_file("stores.csv", rows("Against,STK_CD,QTY,TRN_DT", lambda n: f"JC{n},VX{n % 3}00,1,2025-01-{n:02}"))
    assert entry(checked(fleet, "stores.csv").suggestion)["columns"]["job_id"] == "Against"


def test_a_movement_is_not_the_source_nor_a_lines_number_the_part(fleet):
    suggestion = suggested(fleet, "불출.csv", f"배,Item no,자재,수불구분,처리일\n가람함,1,{PUMP},불출,2025-02-03")
    assert ('constants.source = "?"' in suggestion, 'columns.part_id = "자재"' in suggestion) == (True, True)


def test_a_date_order_that_any_column_settles_is_settled(fleet):
    suggestion = suggested(fleet, "casreps.csv", "Unit,Raised,Printed\n가람함,03/02/2025,25/02/2025")
    assert entry(suggestion)["date_formats"] == {"failed_at": "%d/%m/%Y"}


def test_one_suggestion_asks_all_that_a_run_needs(fleet):
    text = "Bus,Fault date,Mins lost\nB1,2025-02-20,90\nB2,2025-02-21,30"
    suggestion = checked(fleet.write_file("faults.csv", text), "faults.csv").suggestion
    answered = re.sub(r"(?m)^# +([\w.]+ = )", r"\1", suggestion)
    given = tomllib.loads(answered)
    assert (given["clock"], given["files"][0]["constants"]) == ("calendar", {"level": "ship"})
    assert given["files"][0]["units"] == {"repair_hours": "minutes"}
    assert fleetram.check(fleet.configure(answered).inbox).lacking is None


@pytest.mark.parametrize(
    "names",
    [("faults_2025-01", "faults_2025-02"), ("faults Jan 25", "faults Feb 25"), ("2025년 1월 고장", "2025년 2월 고장")],
)
def test_an_entry_reads_next_months_file(fleet, names):
    first, second = (f"{name}.csv" for name in names)
    fleet.configure(suggested(fleet, first, "Unit,Raised\n가람함,2025-01-20"))
    assert checked(fleet.write_file(second, "Unit,Raised\n가람함,2025-02-20"), second).counts["rows_stored"] == 1


def test_a_file_with_the_headers_of_a_mapped_one_is_offered_its_entry(fleet):
    columns = {"ship_id": "가", "failed_at": "나"}
    fleet.configure(
        '[[files]]\nmatch = "a.csv"\ntable = "reported_failures"\ncolumns = { ship_id = "가", failed_at = "나" }'
    )
    suggestion = suggested(fleet.write_file("a.csv", "가,나\nA,2025-01-20"), "b.csv", "가,나\nB,2025-02-20")
    assert entry(suggestion) == {"match": "b.csv", "table": "reported_failures", "columns": columns}


@pytest.mark.parametrize(
    ("header", "sense"), [("VSSL_NO", "vehicle"), ("Vehic", "vehicle"), ("Barges", "vehicle"), ("AUFNR", "job")]
)
def test_a_word_is_known_in_its_short_forms(header, sense):
    assert wording_of(header).names(sense) == 1


def test_a_name_that_only_begins_like_the_list_of_ships_is_not_offered_as_it(fleet):
    text = rows("함정명,가,나", lambda n: f"가람함,2025-01-{n:02},2025-02-{n:02}")
    suggestion = checked(fleet.write_file("함정수리내역.csv", text), "함정수리내역.csv").suggestion
    assert suggestion.startswith("# What is one row")


def test_a_receipts_number_joins_a_repair_to_its_parts(fleet):
    fleet.write_file("수리.csv", rows("접수번호,선명,접수일", lambda n: f"R-{n},배{n % 2},2025-01-{n:02}"))
    fleet.write_file("x.csv", rows("근거,물품번호,수량,출고일", lambda n: f"R-{n},VX{n % 3}00,1,2025-01-{n:02}"))
    assert entry(checked(fleet, "x.csv").suggestion)["columns"]["job_id"] == "근거"


def test_another_column_says_which_mark_is_the_decimal_one(fleet):
    text = rows("Matl;Posted;Qty;Value;Job no", lambda n: f"{PUMP};2025-01-{n:02};2,000;{n}5,50;J{n}")
    assert entry(suggested(fleet, "issues.csv", text))["decimal"] == ","
