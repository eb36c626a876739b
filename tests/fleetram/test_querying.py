"""`fleetram sql` into a file, and when it is interrupted."""

import json
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest
from typer.testing import CliRunner

from fleetram.cli import app


def sql(fleet, query, *flags):
    return CliRunner().invoke(app, ["sql", query, "--warehouse", *map(str, (fleet.warehouse, *flags))])


@pytest.mark.parametrize("flags", [("--format", "csv"), ()])
def test_out_writes_a_csv_that_korean_excel_opens(tiny, tmp_path, flags):
    done = sql(tiny, "SELECT '충무공' AS 함정, '=1+1' AS note, -1.5 AS n", "--out", tmp_path / "a.csv", *flags)
    assert (done.exit_code, done.output) == (0, "")
    assert (tmp_path / "a.csv").read_bytes() == "\ufeff함정,note,n\r\n충무공,'=1+1,-1.5\r\n".encode()


def test_out_keeps_the_old_file_if_the_query_fails_and_is_never_the_warehouse(tiny, tmp_path):
    out = tmp_path / "a.json"
    sql(tiny, "SELECT 1 AS n", "--out", out)
    late_fault = "SELECT if(range = 900000, error('late'), range) FROM range(1000000)"
    assert sql(tiny, late_fault, "--out", out).exit_code == 1
    assert (json.loads(out.read_bytes()), list(tmp_path.iterdir())) == ([{"n": 1}], [out])
    for wrong in (tiny.warehouse, tmp_path / "a.xlsx"):
        assert "name a .csv" in str(sql(tiny, "SELECT 1", "--out", wrong).exception)


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
def test_ctrl_c_ends_a_long_query_without_a_traceback(tiny):
    endless = "SELECT max(hash(range)) FROM range(1000000000000)"
    command = [sys.executable, "-m", "fleetram", "sql", endless, "--warehouse", tiny.warehouse]

    def heed_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, preexec_fn=heed_ctrl_c) as process:
        try:
            watched = psutil.Process(process.pid)
            while not any(file.path == str(tiny.warehouse) for file in watched.open_files()):
                assert process.poll() is None
                time.sleep(0.05)
            opened = watched.cpu_times().user
            while watched.cpu_times().user < opened + 0.4:
                time.sleep(0.05)
            process.send_signal(signal.SIGINT)
            errors = process.communicate(timeout=60)[1]
        finally:
            process.kill()
    assert (process.returncode, errors.strip()) == (130, "")
