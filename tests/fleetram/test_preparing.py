"""`fleetram init` and `fleetram check`."""

import io
import re
import tomllib

import openpyxl
import pytest
from typer.testing import CliRunner

import fleetram
from fleetram.cli import app
from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.survey.form import write_survey
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings
from tests.pipeline.ingest.exports import read, rejected, stored


def command(*arguments):
    result = CliRunner().invoke(app, [str(argument) for argument in arguments])
    return result.exit_code, result.output


@pytest.mark.parametrize("lang", ["en", "ko"])
def test_every_template_is_recognised_in_full(tmp_path, lang):
    assert command("init", tmp_path / "new", "--lang", lang)[0] == 0
    found = {
        file.table: (file.status, file.message, list(file.columns)) for file in fleetram.check(tmp_path / "new").files
    }
    assert found == {name: ("loaded", None, table.names) for name, table in INPUTS.items() if name != "verifications"}


def test_init_overwrites_nothing(fleet):
    fleet.write(ships="mine")
    with pytest.raises(FleetramError, match=r"already has ships\.csv"):
        fleetram.init(fleet.inbox)
    with pytest.raises(FleetramError, match="Cannot write in"):
        fleetram.init(fleet.inbox / "ships.csv")
    assert [path.read_text() for path in fleet.inbox.iterdir()] == ["mine\n"]


def test_the_commented_configuration_is_valid_as_it_is_and_uncommented(fleet):
    fleetram.init(fleet.inbox)
    assert load_settings(fleet.inbox) == Settings()
    text = re.sub(r"(?m)^# (?=\w+ = |\[\[)", "", (fleet.inbox / "fleetram.toml").read_text(encoding="utf-8"))
    fleet.write_file("repairs.sql", "FROM file").write(shifts="shift")
    settings = load_settings(fleet.configure(text).inbox)
    assert settings.model_fields_set == set(Settings.model_fields)
    assert settings.files[0].model_fields_set == set(FilesEntry.model_fields)


@pytest.mark.parametrize("lang", ["en", "ko"])
def test_a_survey_filled_in_from_its_lists_loads_back(tmp_path, lang):
    path = tmp_path / "form.xlsx"
    rows = [{"part_id": f"00000000{number}", "name": "=1+1", "uses": 3} for number in range(1, 6)]
    write_survey(path, rows, lang, [Column("uses", Kind.COUNT, "사용횟수", "")])
    book = openpyxl.load_workbook(path)
    for rule in book.active.data_validations.dataValidation:
        if rule.type == "list":
            for row, choice in enumerate(rule.formula1.strip('"').split(","), 2):
                book.active.cell(row, next(iter(rule.sqref.ranges)).min_col, choice)
    file = io.BytesIO()
    book.save(file)
    reading = read(path.name, file.getvalue())
    assert (rejected(reading), reading.doubt, reading.counts["rows_skipped"]) == ([], None, 1)
    assert stored(reading, "part_id", "name", "criticality", "impact") == [
        ("000000001", "=1+1", "consumable", "F1"),
        ("000000002", "=1+1", "routine", "F2"),
        ("000000003", "=1+1", "equipment", "F3"),
        ("000000004", "=1+1", "ship", None),
    ]


def test_check_tells_how_a_file_is_read_and_writes_nothing(fleet):
    fleet.write_file("수리부속.csv", "설문\nNIIN,긴요도,[비고]\n1,소모품,\n2,높음,\n3,낮음,\n".encode("cp949"))
    fleet.configure('[[files]]\nmatch = "wir.cvs"\ntable = "parts"')
    status, output = command("check", fleet.inbox)
    assert status == 0
    for told in (
        "table parts, encoding cp949, header in row 2",
        "from 'NIIN', by synonym",
        "from '긴요도', by name",
        "columns ignored: [비고]",
        "3 read, 1 stored",
        "2 rejected: criticality is none of",
        "row 4, column criticality: '높음'",
        "'wir.cvs' fits no file",
        "needs rows of ships",
    ):
        assert told in output
    assert len(list(fleet.inbox.parent.rglob("*"))) == 3


def test_check_names_every_refused_file_and_fails(fleet):
    status, output = command("check", fleet.write(ships="ship_id,class", parts="part_id,name").inbox)
    assert (status, output.count("REFUSED")) == (1, 2)


def test_a_suggested_entry_reads_the_file(fleet):
    fleet.write_file("jobs [1].csv", "Vessel name,Failure dates,Restored date\nA,2011-03-05,2011-03-06")
    [file] = fleetram.check(fleet.inbox).files
    assert file.status == "unmatched"
    [file] = fleetram.check(fleet.configure(file.suggestion).inbox).files
    assert (file.table, file.counts["rows_stored"], file.ignored) == ("reported_failures", 1, ())


def test_dates_are_guessed_from_their_values(fleet):
    fleet.write(faults="Vessel name,Failure,Logged,Signed off\nA,Yes,2011-03-05,3/16/11")
    [file] = fleetram.check(fleet.inbox).files
    columns = {"ship_id": "Vessel name", "failed_at": "Logged", "restored_at": "Signed off"}
    assert tomllib.loads(file.suggestion)["files"][0]["columns"] == columns


def test_check_shows_every_row_of_a_header(fleet):
    fleet.write(operating_hours="함명,운용,,\n,시작,종료,시간\nA,2011-01-01,2011-01-31,300")
    assert "header in rows 1 to 2" in command("check", fleet.inbox)[1]


def test_with_no_guess_no_table_is_suggested(fleet):
    [file] = fleetram.check(fleet.write(menu="Dish,Name,Calories\nRice,x,300").inbox).files
    assert tomllib.loads(file.suggestion) == {}
    assert '# match = "menu.csv"\n# table = "?"' in file.suggestion


def test_check_of_an_empty_inbox_says_so(fleet):
    with pytest.raises(FleetramError, match="no file that can be read"):
        fleetram.check(fleet.inbox)
