import pytest
import xlsxwriter

import fleetram
from tests.pipeline.spares.studies import DATA, one_site, stock_of, write

SITES = "site_id,parent_id,systems,hours_per_year,preventive_hours\n"
ITEMS = "item_id,parent_item_id,mtbf_hours,unit_price,purchase_days\n"
GOOD = {"sites": f"{SITES}DEPOT,,,,\nBASE,DEPOT,10,1000,", "items": f"{ITEMS}A,,1000,1,30"}


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (
            {"sites": f"{SITES}X,Y,1,10,\nY,X,1,10,"},
            r"sites.csv, row \d, column parent_id: . is under . is under .*cycle",
        ),
        ({"items": f"{ITEMS}A,A,1000,1,30"}, "items.csv, row 2, column parent_item_id: A is under A"),
        (
            {"sites": f"{SITES}DEPOT,,,,\nBASE,DEPTO,1,10,"},
            "row 3, column parent_id: 'DEPTO' is not in sites; did you mean 'DEPOT'",
        ),
        ({"stock": "item_id,site_id,quantity\nA,MOON,1"}, "stock.csv, row 2, column site_id: 'MOON' is not in sites"),
        (
            {"repairs": "item_id,site_id,repair_fraction\nA,BASE,1.2"},
            "repairs.csv, row 2, column repair_fraction: '1.2' must be at most 1",
        ),
        ({"items": f"{ITEMS}A,,1000,0,30"}, "items.csv, row 2, column unit_price: '0' must be more than 0"),
        ({"items": f"{ITEMS}A,,1000,1,-30"}, "items.csv, row 2, column purchase_days: '-30' must be at least 0"),
        ({"items": f"{ITEMS}A,,1000,1,30\na,,1000,1,30"}, "items.csv, row 3, .* the same as in items.csv, row 2"),
        (
            {"items": f"{ITEMS}A,,1000,1,30\nB,,9,1,3\nB,A,8,1,3"},
            "items.csv, row 4, column mtbf_hours: differs from items.csv, row 3",
        ),
        ({"items": f"{ITEMS}A,,1e-9,1,30"}, "items.csv, row 2, column mtbf_hours: over a million"),
        ({"items": ITEMS}, "no rows of items"),
        ({"sites": f"{SITES}BASE,,10,,"}, "sites.csv, row 2, column hours_per_year: is blank"),
        ({"sites": f"{SITES}BASE,,0,10,"}, "sites.csv, row 2, column systems: no site operates"),
        (
            {"sites": f"{SITES}BASE,,1,10,1752"},
            "sites.csv, row 2: no stock gives BASE an Ao of 0.9.* 0.8000.* 1,752.0 preventive",
        ),
    ],
)
def test_a_study_that_makes_no_sense_is_refused_with_its_place(tmp_path, tables, message):
    with pytest.raises(fleetram.FleetramError, match=message):
        fleetram.spares_plan(write(tmp_path, **GOOD | tables), target_ao=0.9)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "needs a goal"),
        ({"budget": 1, "target_ao": 0.9}, "not both"),
        ({"target_ao": 90}, "such as 0.9"),
        ({"budget": float("nan")}, "0 or more"),
        ({"budget": 1, "vary": {"mtfb": [2]}}, "did you mean 'mtbf'"),
        ({"budget": 1, "vary": {"mtbf": [0]}}, "above 0"),
        ({"budget": 1, "out": DATA / "spares-two-items" / "out"}, "outside it"),
    ],
)
def test_a_call_that_makes_no_sense_is_refused(options, message):
    with pytest.raises(fleetram.FleetramError, match=message):
        fleetram.spares_plan(DATA / "spares-two-items", **options)


def test_what_is_ignored_or_left_blank_is_said(tmp_path):
    study = write(tmp_path, **GOOD | {"items": "item_id,mtbf_hours,unit_price,lead\nA,1000,1,30", "memo": "x,y\n1,2"})
    warnings = " ".join(fleetram.spares_evaluate(study)["warnings"])
    assert "ignored: lead" in warnings
    assert "memo.csv fits no table" in warnings
    assert "in no time" in warnings


def test_ids_match_whatever_their_case_and_leading_zeros(tmp_path):
    tables = {"items": f"{ITEMS}001234567,,1000,1,30", "stock": "item_id,site_id,quantity\n1234567,base,2"}
    assert stock_of(fleetram.spares_evaluate(write(tmp_path, **GOOD | tables))) == {("001234567", "BASE"): 2}


def test_one_korean_workbook_is_a_study(tmp_path):
    sheets = {
        "지원부대": [["부대", "운용대수", "연간운용시간"], ["기지", 10, 1000]],
        "품목": [["품목번호", "MTBF(시간)", "단가(천원)"], ["펌프", 1000, 5], ["밸브", 200, 1]],
        "수리능력": [
            ["품목번호", "부대", "수리율", "수리기간"],
            ["펌프", "기지", 1, 36.5],
            ["밸브", "기지", "100%", 29.2],
        ],
    }
    with xlsxwriter.Workbook(tmp_path / "연구.xlsx") as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    assert stock_of(fleetram.spares_plan(tmp_path / "연구.xlsx", budget=17000)) == {
        ("펌프", "기지"): 2,
        ("밸브", "기지"): 7,
    }


@pytest.mark.parametrize("header", ["purchase_days (weeks)", "조달기간(주)"])
def test_weeks_are_converted(tmp_path, header):
    study = one_site(tmp_path, f"item_id,mtbf_hours,unit_price,{header}\nA,1000,1,10")
    assert fleetram.spares_evaluate(study)["backorders"] == pytest.approx(10 * 70 / 365)


@pytest.mark.parametrize("headers", ["MTBF (years),purchase_days", "MTBF(km),purchase_days", "MTBF,조달기간(년)"])
def test_a_unit_that_is_no_fixed_time_is_refused(tmp_path, headers):
    with pytest.raises(fleetram.FleetramError, match="is time on the clock"):
        fleetram.spares_evaluate(one_site(tmp_path, f"item_id,unit_price,{headers}\nA,1,1,1"))


def test_what_would_change_a_plan_unseen_gets_a_warning(tmp_path):
    items = "item_id,mtbf_hours,unit_price,purchase_days,replace_quantity\nA,1000,1,9,4\nB,1000,1,9,1"
    repairs = "item_id,site_id,repair_fraction\nA,BASE,0.5"
    study = one_site(tmp_path, items, sites="BASE,10,1000\nSHIP,,1000", repairs=repairs)
    said = " ".join(fleetram.spares_plan(study, budget=9)["warnings"])
    for part in ("SHIP has hours but no systems", "a repair takes no time", "backorders count units"):
        assert part in said
