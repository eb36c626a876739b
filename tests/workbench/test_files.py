"""Saying how a file is read, without typing TOML."""

import re
import tomllib

import pytest

import fleetram
from fleetram.workbench.preview import rows_around
from fleetram_pipeline.ingest.formats import read_grids
from tests.pipeline.ingest.test_batches import in_batches

LOG = "Unit,Raised,Took,Sev\nALPHA,03/04/2011,90,hi\nALPHA,05/06/2011,30,lo"
CHOICES = {
    "name": "log.csv",
    "table": "reported_failures",
    "fields_of": "reported_failures",
    "column.ship_id": "header:Unit",
    "column.failed_at": ["header:Raised", ""],
    "dates.failed_at": "%d/%m/%Y",
    "column.repair_hours": "header:Took",
    "unit.repair_hours": "minutes",
    "column.impact": "header:Sev",
    "code.impact": ["hi", "lo"],
    "meaning.impact": ["F1", "(blank)"],
    "column.level": "constant",
    "constant.level": "equipment",
}


def config_of(fleet):
    return (fleet.inbox / "fleetram.toml").read_bytes().decode()


def test_every_screen_of_an_empty_inbox_says_what_to_do_next_in_both_languages(client):
    for screen in ("files", "names", "survey", "run", "figures", "figures/whatif", "verify", "sql", "reports"):
        assert "Next Drop your exports in." in client.text(screen)
        assert "내보낸 파일을 넣으십시오" in client.text(f"../ko/{screen}")
    assert "no such page" in client.text("nowhere", 404)


def test_files_are_shown_as_refused_doubtful_or_read_and_rejects_give_their_reason(client, fleet):
    fleet.write(ships="ship_id,ship_class,in_service_on\nALPHA,FF,2005-03-01\nBRAVO,FF,soon", log=LOG)
    fleet.write(consumption="ship_id,part_id\nALPHA,1", parts="part_id,criticality\n1,ship")
    fleet.write_file("yard_periods.xlsx", b"PK\x03\x04 cut short")
    told = client.text("files")
    for expected in ("refused consumption.csv", "not recognised log.csv", "doubtful ships.csv", "read parts.csv"):
        assert expected in told
    assert "Next Some files are not read" in told
    assert "soon is no date" in client.text("files/file", name="ships.csv")
    assert "Refused" in client.text("files/file", name="yard_periods.xlsx")


def test_a_preview_shows_codes_units_and_dates_as_they_will_be_read_and_saving_writes_them(client, fleet):
    fleet.write(log=LOG)
    # 3 April, and 90 minutes.
    assert "ALPHA unassigned 2011-04-03 00:00 1.5 equipment F1 inherent 3" in client.text("files/file", **CHOICES)
    assert not (fleet.inbox / "fleetram.toml").exists()
    client.submit("files/file", CHOICES)
    assert tomllib.loads(config_of(fleet))["files"] == [
        {
            "match": "log.csv",
            "table": "reported_failures",
            "columns": {"ship_id": "Unit", "failed_at": "Raised", "repair_hours": "Took", "impact": "Sev"},
            "constants": {"level": "equipment"},
            "date_formats": {"failed_at": "%d/%m/%Y"},
            "values": {"impact": {"hi": "F1", "lo": ""}},
            "units": {"repair_hours": "minutes"},
        }
    ]
    assert fleetram.check(fleet.inbox).files[0].counts["rows_stored"] == 2
    client.submit("files/file", {"name": "log.csv", "remove": ""})
    assert fleetram.check(fleet.inbox).files[0].status == "unmatched"


@pytest.mark.parametrize(
    "entry",
    [
        'columns.ship_id = "Unit"  # 부대\nwhere.Sev = "hi"\ncolumns.origin = "Gone"\ncolumns.failed_at = "Day"',
        'where = { Sev = "hi" }\ncolumns = { ship_id = "Unit", origin = "Gone" }  # 부대',
        'where = { Sev = "hi" }\n[files.columns]\nship_id = "Unit"  # 부대\norigin = "Gone"',
    ],
)
def test_a_users_entry_is_changed_in_place_with_its_comments_and_other_keys(client, fleet, entry):
    text = f'# 머리말\nconfidence = 0.8  # why\n\n[[files]]\nmatch = "lo*.csv"\ntable = "reported_failures"\n{entry}'
    fleet.write(log=LOG, ships="ship_id,ship_class,in_service_on\nA,FF,2005-03-01")
    fleet.write_file("fleetram.toml", text.replace("\n", "\r\n").encode("cp949"))
    client.submit("files/file", CHOICES)
    client.submit("files/file", {"name": "ships.csv", "table": "ships"})
    client.submit("files/clock", {"clock": "calendar"})
    written = config_of(fleet)
    assert all(comment in written for comment in ("# 머리말\r\n", "# why\r\n", "# 부대\r\n"))
    settings = tomllib.loads(written)
    log, ships = settings["files"]
    assert (settings["confidence"], settings["clock"], ships) == (
        0.8,
        "calendar",
        {"match": "ships.csv", "table": "ships"},
    )
    assert (log["match"], log["where"], log["units"]) == ("lo*.csv", {"Sev": "hi"}, {"repair_hours": "minutes"})
    assert log["columns"] == {"ship_id": "Unit", "failed_at": "Raised", "repair_hours": "Took", "impact": "Sev"}


def test_a_text_file_that_a_run_takes_for_a_note_is_listed_and_can_be_mapped(client, fleet):
    rule = "-" * 30
    lines = ["List 1", rule, rule, "|Unit |Raised    |", rule, "|ALPHA|4 Mar 2011|", "|ALPHA|5 Mar 2011|", rule]
    assert client.upload("list.txt", "\n".join(lines).encode()).status_code == 201
    assert "skipped list.txt No table was found" in client.text("files")
    picked = {"name": "list.txt", "table": "reported_failures"}
    assert 'value="header:Raised"' in client.page("files/file", **picked)
    columns = {"column.ship_id": "header:Unit", "column.failed_at": "header:Raised"}
    client.submit("files/file", picked | columns | {"fields_of": "reported_failures"})
    assert "read list.txt reported_failures" in client.text("files")
    assert fleetram.check(fleet.inbox).files[0].counts["rows_stored"] == 2


def test_rows_are_chosen_by_ticking_the_values_of_a_header(client, fleet):
    fleet.write(log=LOG + "\nALPHA,07/08/2011,10,\nALPHA,09/10/2011,10,lo")
    page = client.page("files/file", **CHOICES, where=["Sev", ""])
    assert re.findall(r'name="where.Sev"[^>]* value="(\w*)"', page) == ["lo", "", "hi"]
    client.submit("files/file", CHOICES | {"where": ["Sev", "Unit", ""], "where.Sev": ["hi", ""]})
    assert tomllib.loads(config_of(fleet))["files"][0]["where"] == {"Sev": ["hi", ""]}
    assert "Left out by your choice of rows: 2." in client.text("files/file", name="log.csv")
    client.submit("files/file", CHOICES | {"where": ""})
    assert "where" not in config_of(fleet)


def test_a_file_that_a_query_widens_can_be_opened(client, fleet):
    fleet.write(log="Unit,Raised\nALPHA,2011-03-04")
    fleet.write_file("log.sql", "SELECT Unit AS ship_id, Raised AS failed_at, 1 AS x, 'F1' AS impact FROM file")
    fleet.configure('[[files]]\nmatch = "log.csv"\ntable = "reported_failures"\nsql = "log.sql"')
    assert "1 read, 0 rejected" in client.text("files/file", name="log.csv")


def test_a_choice_that_no_run_would_accept_changes_nothing_and_a_broken_configuration_is_told(client, fleet):
    fleet.write(log=LOG).configure("# mine")
    assert "level cannot be 'x'" in client.submit("files/file", CHOICES | {"constant.level": "x"}, 400)
    assert config_of(fleet) == "# mine\n"
    fleet.configure("clock = ")
    assert "is not valid TOML" in client.text("files", 400)
    assert "is not valid TOML" in client.submit("files/file", CHOICES, 400)


def test_a_row_is_found_by_its_number_in_a_later_batch(tmp_path, monkeypatch):
    in_batches(monkeypatch)
    path = tmp_path / "long.csv"
    path.write_text("row,x\n" + "".join(f"{number},x\n" for number in range(2, 500)))
    with path.open("rb") as file:
        [grid] = read_grids(file)
        assert grid.cells.height < 400
        found = rows_around(grid, 400, header_row=1, reach=1)
    assert [(number, cells[0]) for number, cells in found] == [
        (1, "row"),
        (399, "399"),
        (400, "400"),
        (401, "401"),
    ]


def test_a_code_that_a_preset_leaves_open_is_asked_about_with_its_rows_and_wording(client, fleet):
    fleet.write(
        WO="ship_id,WONUM,DESCRIPTION,ASSETNUM,WORKTYPE,STATUS,ACTSTART\n"
        "A,1,Drydock,7,DD,CLOSE,2024-01-05\nA,2,Leak,7,CM,COMP,2024-01-06"
    )
    told = client.text("files/file?name=WO.csv")
    for expected in ("preset Maximo", "DD =", "1 row(s): Drydock", "CM = automatic: corrective"):
        assert expected in told
    assert "COMP =" not in told and "This is a guess" not in told


def test_an_unclear_file_is_asked_about_and_its_mapping_reads_next_months(client, fleet):
    fleet.write_file("log_2011-04.csv", LOG)
    assert "What is one row of this file?" in client.text("files/file", name="log_2011-04.csv")
    client.submit("files/file", CHOICES | {"name": "log_2011-04.csv"})
    assert tomllib.loads(config_of(fleet))["files"][0]["match"] == "log_*.csv"
