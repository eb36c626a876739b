"""What must be harmless. Every request goes to the workbench that the test has started."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest

from fleetram.workbench.bench import Bench
from fleetram.workbench.server import Server
from fleetram_pipeline.ingest import limits
from fleetram_pipeline.messages.errors import FleetramError
from tests.harness import TINY
from tests.workbench.serving import Client, links_of, serving, text_of

SHIPS = b"ship_id,ship_class,in_service_on\nALPHA,FF,2005-03-01\n"


def files_in(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def test_nothing_is_served_without_the_token(client, fleet):
    token = client.address.split("/")[3]
    for start in ("", "/en", f"/{token[:-1]}/en", f"/{token}x/en", "/토큰/en", f"/{token}/fr"):
        for path in ("/", "/files", "/static/workbench.js"):
            response = client.get(client.origin + start + path)
            assert (response.status_code, token in response.text) == (403, False)
        assert client.post(f"{client.origin}{start}/files/upload?name=ships.csv", content=SHIPS).status_code == 403
    assert files_in(fleet.inbox) == []
    assert client.get("static/workbench.js").status_code == 200


def test_a_wrong_host_or_origin_is_refused(client, fleet):
    port = urlsplit(client.address).port
    for headers in (
        {"Host": f"other.example:{port}", "Origin": f"http://other.example:{port}"},
        {"Host": "127.0.0.1"},
        {"Origin": "http://other.example"},
        {"Origin": f"{client.origin}0"},
        {"Origin": "null"},
    ):
        assert client.get("files", headers=headers).status_code == 403
        assert client.post("files/upload?name=ships.csv", content=SHIPS, headers=headers).status_code == 403
    del client.headers["Origin"]
    assert client.upload("ships.csv", SHIPS).status_code == 403
    assert client.get("files").status_code == 200
    assert files_in(fleet.inbox) == []


def test_an_upload_stays_in_the_inbox_and_is_an_export(client, fleet, tmp_path):
    for name in (
        *("../ships.csv", "..\\ships.csv", str(tmp_path / "ships.csv"), "C:ships.csv", "workbench/parts.xlsx"),
        *("..", "", ".ships.csv", "NUL.csv", "a\0.csv", "가" * 100 + ".csv", "fleetram.toml", "log.sql", "보고.hwp"),
    ):
        assert client.upload(name, SHIPS).status_code == 400, name
    assert files_in(tmp_path) == []
    assert client.upload("함정 (1).csv", SHIPS).status_code == 201
    assert files_in(tmp_path) == ["inbox/함정 (1).csv"]


def test_an_oversized_upload_leaves_nothing_behind_whether_or_not_it_tells_its_size(client, fleet, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", len(SHIPS))
    for content in (SHIPS + b"x", iter([SHIPS, b"x"])):
        response = client.upload("ships.csv", content)
        assert (response.status_code, "larger than the limit" in response.text) == (400, True)
    assert files_in(fleet.inbox) == []
    assert client.upload("ships.csv", SHIPS).status_code == 201


def test_a_file_is_replaced_only_when_asked(client, fleet):
    fleet.write_file("ships.csv", b"old")
    assert "in the inbox already" in client.upload("ships.csv", SHIPS).text
    assert (fleet.inbox / "ships.csv").read_bytes() == b"old"
    assert client.upload("ships.csv", SHIPS, replace=True).status_code == 201
    assert (fleet.inbox / "ships.csv").read_bytes() == SHIPS


def test_an_address_reaches_no_file_but_those_offered(ran):
    (ran.inbox.parent / "private.csv").write_text("a,b\nhidden,1\n")
    for path, parameters in (
        ("files/file", {"name": "../private.csv"}),
        ("figures/row", {"file": "../private.csv", "row": 2}),
        ("reports/file", {"name": "../private.csv"}),
        ("verify/form", {"name": "../../private.csv"}),
        ("static/%2e%2e/guard.py", {}),
        ("sql", {"query": f"FROM '{ran.inbox.parent / 'private.csv'}'"}),
    ):
        page = ran.client.get(path, params=parameters).text
        assert "hidden" not in text_of(page) and "compare_digest" not in page
    ran.client.submit("reports", {"period": "../x"}, 400)


def test_markup_in_a_name_stays_text_on_every_page_that_the_links_reach(fleet):
    name = "<img src=x onerror=alert(1)>'&?#/{{7*7}}"
    for file in TINY.glob("*.csv"):
        fleet.write_file(file.name, file.read_text().replace("BRAVO", name).replace("RADAR", "<img>R"))
    with serving(fleet.run()) as client:
        coming, kinds, naming = ["files", "figures/whatif?max_wait_days=1", "sql?query=FROM+ship_ram"], set(), set()
        while coming:
            address = coming.pop()
            kind = (address.partition("?")[0], "onerror" in address)
            if kind in kinds or address.startswith(("/", "survey/form")):
                continue
            kinds.add(kind)
            page = client.page(address)
            assert "<img" not in page, address
            naming |= {kind[0]} if name in text_of(page) else set()
            coming += links_of(page)
        assert naming >= {"figures", "figures/ship", "figures/equipment", "figures/job", "figures/whatif"}
        assert name in client.text("files/file", name="ships.csv")
        assert "script-src 'self';" in client.get("figures").headers["Content-Security-Policy"]


def test_a_nights_run_goes_through_while_pages_are_open(ran):
    assert "ALPHA" in ran.client.text("figures")
    ran.write(overrides="ship_id,source,job_id,equipment_id,outcome,reason\nALPHA,non_pms,J1,DE,ignored,test")
    with ThreadPoolExecutor(3) as threads:
        night = threads.submit(ran.run)
        for page in threads.map(ran.client.text, ["figures", "names", "survey", "verify"]):
            assert "Next" in page
        night.result()
    assert "left out of every figure" in ran.client.text(
        "figures/job", ship="ALPHA", equipment="DE", job="J1", source="non_pms"
    )
    other = {"ship_id": "ALPHA", "source": "non_pms", "job_id": "J1", "equipment_id": "DE", "outcome": "preventive"}
    assert "given already in overrides.csv, row 2" in ran.client.submit("figures/job", other | {"reason": "x"}, 400)
    # Another process can take the file for writing only if no request has left it open.
    subprocess.run([sys.executable, "-c", "import duckdb, sys; duckdb.connect(sys.argv[1])", ran.warehouse], check=True)


def test_a_port_in_use_is_explained(client, fleet):
    with pytest.raises(FleetramError, match="Leave --port out"):
        Server(Bench(fleet.inbox, fleet.warehouse), urlsplit(client.address).port)


def test_the_command_prints_its_address_makes_the_inbox_and_stops_cleanly(tmp_path):
    command = [sys.executable, "-m", "fleetram", "open", "--no-browser", "--lang", "ko"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = process.stdout.readline().strip()
            assert address.startswith("http://127.0.0.1:")
            with Client(address) as client:
                assert "내보낸 파일을 넣으십시오" in client.text("")
        finally:
            process.terminate()
        assert (process.wait(), process.stderr.read().splitlines()[-1]) == (0, "Stopped.")
    assert [path.name for path in tmp_path.rglob("*")] == ["inbox"]
