"""The tutorials, followed step by step: each file shown is saved, and each command must print what is shown."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from fleetram.cli import app
from tests.harness import ROOT

BLOCK = re.compile(r"^```(\w*)(?: file=(\S+))?\n(.*?)^```", re.MULTILINE | re.DOTALL)
STEP = re.compile(r"^\$ (.+)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def matches(shown, printed):
    """An ellipsis stands for any lines when it is alone, and otherwise for a piece of its line."""
    pattern = ""
    for line in shown.splitlines():
        if line == "…":
            pattern += r"(?:.*\n)*"
        else:
            pattern += ".*".join(map(re.escape, line.split("…"))) + r"\n"
    return re.fullmatch(pattern + r"\n*", printed) is not None


def follow(command):
    program, *arguments = shlex.split(command)
    if program == "cp":
        pattern, folder = arguments
        [file] = Path().glob(pattern)
        shutil.copy(file, folder)
        return ""
    assert program == "fleetram"
    done = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.output.replace("\\", "/")


def test_only_an_ellipsis_may_stand_for_other_output():
    assert matches("…\nAo 0.7\nReport: …/a.html\n", "Reading\nAo 0.7\nReport: /x/a.html\n")
    assert not matches("…\nAo 0.7\n", "Reading\nAo 0.75\n")
    assert not matches("Ao 0.7\n", "Ao 0.7\nA warning\n")


@pytest.mark.parametrize(
    ("page", "lang", "data", "brief", "figure"),
    [
        ("tutorial.md", "en", "three-frigates", "brief-2025", "61.3%"),
        ("tutorial.ko.md", "ko", "three-frigates", "brief-2025", "61.3%"),
        ("orders.md", "en", "five-ferries", "reports", "90.3%"),
    ],
)
def test_each_step_prints_what_the_tutorial_shows(page, lang, data, brief, figure, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "data" / data, tmp_path / "copy"))
    monkeypatch.setenv("FLEETRAM_LANG", lang)
    for kind, file, text in BLOCK.findall((ROOT / "docs" / page).read_text(encoding="utf-8")):
        if file:
            Path(file).write_text(text, encoding="utf-8")
        if kind == "console":
            for command, shown in STEP.findall(text):
                printed = follow(command)
                assert matches(shown, printed), f"$ {command}\n{printed}"
    # The closing words quote the brief.
    for text in (Path(brief, "brief.html"), ROOT / "docs" / page):
        assert figure in text.read_text(encoding="utf-8")
