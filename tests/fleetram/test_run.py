import json
from datetime import date

import pytest

import fleetram
from fleetram import FleetramError
from tests.harness import TINY, cli, command


def test_a_run_ends_with_the_ships_the_rows_and_the_warehouse(tmp_path):
    done = cli("run", TINY, "--direct", cwd=tmp_path)
    assert done.returncode == 0
    assert "ALPHA FF 620.0 3 206.7 5.3 0.975 0.813" in " ".join(done.stdout.split())
    rows = sum(len(path.read_text().splitlines()) - 1 for path in TINY.glob("*.csv"))
    assert f"{rows} read, 0 rejected" in done.stdout
    assert str(tmp_path / "fleet.duckdb") in done.stdout
    assert "Tracing failures" in done.stderr


def test_a_refusal_is_one_sentence_and_status_1_and_a_wrong_call_is_2(fleet):
    done = cli("run", fleet.inbox, "--direct", "--warehouse", fleet.warehouse)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.count("\n") == 1 and "has no records" in done.stderr
    assert command("run", fleet.inbox, "--from", "soon").returncode == 2


@pytest.mark.parametrize("table", ["ships", "operating_hours", "consumption"])
def test_a_missing_table_is_named(fleet, table):
    (fleet.copy_tiny().inbox / f"{table}.csv").unlink()
    with pytest.raises(FleetramError, match=f"needs rows of {table}"):
        fleet.run()
    assert not fleet.warehouse.exists()


def test_missing_columns_are_named_for_every_file_at_once(fleet):
    fleet.copy_tiny().write(ships="ship_id,ship_class\nA,FF", parts="part_id\n1")
    with pytest.raises(FleetramError, match=r"(?s)parts.csv.*criticality.*ships.csv.*in_service_on"):
        fleet.run()


@pytest.mark.parametrize("days", [(date(2011, 1, 2), date(2011, 1, 1)), (date(1990, 1, 1), date(1990, 12, 31))])
def test_a_window_with_no_days_is_refused(fleet, days):
    with pytest.raises(FleetramError, match="window has no days"):
        fleet.copy_tiny().run(*days)


def test_sql_gives_csv_and_json_and_keeps_text_as_text(tiny):
    query = "SELECT ship_id, ship_failures, mtbf_hours, '=1+1' AS note FROM ship_ram WHERE ship_id > 'B' ORDER BY 1"
    as_csv = cli("sql", query, "--warehouse", tiny.warehouse, "--format", "csv").stdout
    assert as_csv == "ship_id,ship_failures,mtbf_hours,note\nBRAVO,1,186.0,'=1+1\nCHARLIE,0,,'=1+1\n"
    as_json = json.loads(command("sql", query, "--warehouse", tiny.warehouse, "--format", "json").stdout)
    assert as_json[1] == {"ship_id": "CHARLIE", "ship_failures": 0, "mtbf_hours": None, "note": "=1+1"}


def test_the_demo_never_overwrites_real_records(fleet):
    fleet.copy_tiny()
    with pytest.raises(FleetramError, match="not the demo's"):
        fleetram.demo(fleet.inbox.parent, direct=True)
    assert (fleet.inbox / "ships.csv").read_bytes() == (TINY / "ships.csv").read_bytes()
