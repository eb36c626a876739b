"""A study that makes no sense is refused, with the place and the cure."""

import polars as pl
import pytest
import xlsxwriter

import fleetram
from fleetram import FleetramError
from fleetram_pipeline.spreadsheets.tables import localised
from fleetram_schemas.mission import MISSION_INPUTS
from tests.pipeline.mission.studies import XYZ, one_task

TASKS, BLOCKS = "task_id,start_hours,end_hours,needs\n", "block_id,members,required,running\n"
SPARES, PLANS = "echelon_id,item_id,quantity\n", "item_id,every_hours,duration_hours\n"


def items(columns="name", a="", b=""):
    return f"item_id,scale_hours,replace_hours,replace_echelon,{columns}\nA,100,1,SHIP,{a}\nB,100,1,SHIP,{b}"


SOUND = {
    "tasks": one_task(10, "K"),
    "blocks": BLOCKS + "K,A B,1,",
    "items": items(),
    "echelons": "echelon_id,teams\nSHIP,1\nDEPOT,1",
}


@pytest.mark.parametrize(
    ("table", "text", "row", "said"),
    [
        ("blocks", BLOCKS + "K,A L,,\nL,B K,,", 2, "members: the block contains itself (K → L → K)"),
        ("blocks", BLOCKS + "K,K,,", 2, "members: the block contains itself (K → K)"),
        ("blocks", BLOCKS + "K,A B,3,", 2, "required: is 3, but the block has only 2"),
        ("blocks", BLOCKS + "K,A B,0,", 2, "required"),
        ("blocks", BLOCKS + "K,A B,2,1", 2, "running: is less than"),
        ("blocks", BLOCKS + "K,A BB,,", 2, "members: 'BB' is neither a block nor an item; did you mean 'B'?"),
        ("blocks", BLOCKS + "K,A a,1,", 2, "members: A is listed twice"),
        ("blocks", BLOCKS + "K,A B,,\nA,B,,", 3, "block_id: 'A' is also an item"),
        ("blocks", BLOCKS + "K,A,,\nk,B,,", 3, "block_id: the same as in blocks.csv, row 2"),
        ("tasks", TASKS + "T,0,10,K\nU,9,12,K", 3, "start_hours: U starts at 9, before T ends at 10"),
        ("tasks", TASKS + "T,5,5,K", 2, "end_hours: is not after start_hours"),
        ("tasks", TASKS + "T,0,5,RADAR", 2, "needs: 'RADAR' is neither"),
        ("tasks", TASKS + "T,-1,5,K", 2, "start_hours"),
        ("items", items("failure_law", b="weibull"), 3, "shape: is blank"),
        ("items", items("failure_law", b="gamma"), 3, "failure_law"),
        ("items", items("failure_law,shape", "lognormal,40", ","), 2, "shape: must be from 0.01 to 5"),
        ("items", items("repair_echelon", "DEPO"), 2, "repair_echelon: 'DEPO' is not in echelons; did you mean"),
        ("items", items("long_delay_share", "0.2"), 2, "long_delay_hours: is blank"),
        ("items", items("spares_of", "B", "A"), 2, "spares_of: B shares the spares of A"),
        ("items", items().replace("A,100", "A,0"), 2, "scale_hours"),
        ("items", items().replace("A,100", "A,0.000001"), 2, "scale_hours: gives over a million failures"),
        ("items", items() + "\nC D,1,1,,", 4, "item_id: 'C D' would be read as two names"),
        ("spares", SPARES + "SHIP,Z,1", 2, "item_id: 'Z' is not in items"),
        ("spares", SPARES + "DEPOT,A,1", 2, "echelon_id: DEPOT does not replace A"),
        ("spares", SPARES + "SHIP,A,1.5", 2, "quantity"),
        ("preventive", PLANS + "A,5,5", 2, "duration_hours: is not less than every_hours"),
    ],
)
def test_a_fault_is_named_with_its_file_row_and_column(play, table, text, row, said):
    with pytest.raises(FleetramError) as refusal:
        play(**SOUND | {table: text})
    assert f"{table}.csv, row {row}, column {said}" in str(refusal.value)


def test_all_faults_are_told_at_once(play):
    with pytest.raises(FleetramError) as refusal:
        play(**SOUND | {"blocks": BLOCKS + "K,A Z,3,", "tasks": TASKS + "T,5,1,K"})
    assert len(str(refusal.value).splitlines()) == 4


def test_a_missing_table_is_named(play):
    with pytest.raises(FleetramError, match="no rows of items"):
        play(tasks=one_task(5))


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"blocks": BLOCKS + "K,A,,"}, "No task needs these items: B"),
        ({"blocks": BLOCKS + "K,A B,1,1"}, "items in reserve still age"),
        ({"items": items("shape", "2")}, "shape is ignored, because failure_law is exponential"),
        ({"items": items("repair_echelon", "DEPOT")}, "their failed units are scrapped: A"),
        ({"items": items().replace("A,100", "A,0.001")}, "it is a life, not a failure rate"),
    ],
)
def test_what_is_probably_a_slip_gets_a_warning(play, change, said):
    assert said in "\n".join(play(**SOUND | change)["warnings"])


@pytest.mark.parametrize("lang", ["en", "ko"])
def test_a_workbook_gives_the_results_of_the_folder(tmp_path, lang):
    with xlsxwriter.Workbook(tmp_path / "xyz.xlsx") as book:
        for path in XYZ.glob("*.csv"):
            table, rows = MISSION_INPUTS[path.stem], pl.read_csv(path)
            blanks = {name: pl.lit(None, pl.String) for name in table.names if name not in rows.columns}
            sheet = table.korean if lang == "ko" else table.name
            localised(table, rows.with_columns(**blanks), lang).write_excel(book, sheet)
    given, read = (fleetram.simulate(study, runs=2000) for study in (XYZ, tmp_path / "xyz.xlsx"))
    assert read == dict(given) | {"synthetic": False}


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"runs": 0}, "--runs is 0"),
        ({"seed": -1}, "--seed is -1"),
        ({"precision": 5}, "--precision is 5"),
        ({"lang": "fr"}, "no language"),
        ({"out": XYZ / "results"}, "outside"),
        ({"compare": "nowhere"}, "no study at nowhere"),
        ({"dask": "local"}, "Give --vary"),
        ({"dask": "locl", "vary": {"stock": [1]}}, "no address"),
    ],
)
def test_a_wrong_option_is_refused(options, said):
    with pytest.raises(FleetramError, match=said):
        fleetram.simulate(XYZ, **options)
