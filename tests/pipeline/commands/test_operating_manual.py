"""What the manual and the package promise to whoever sets the nights up."""

import re
import tomllib

from packaging.requirements import Requirement

from tests.harness import ROOT


def test_the_windows_task_runs_what_the_install_page_makes_and_keeps_a_log():
    installing, nightly = (
        (ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("installing.md", "nightly.md")
    )
    environment = re.search(r"-m venv (C:\S+)", installing)[1]
    [task] = re.findall(r'-Argument "/c (.*)"', nightly)
    assert task.startswith(rf"{environment}\Scripts\fleetram.exe run ")
    assert re.search(r">> \S+ 2>&1$", task)


def test_the_duckdb_that_prints_leak_messages_at_exit_is_not_allowed():
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    [duckdb] = (each for each in map(Requirement, declared) if each.name == "duckdb")
    assert list(duckdb.specifier.filter(["2.0.0", "2.0.1"])) == ["2.0.1"]
