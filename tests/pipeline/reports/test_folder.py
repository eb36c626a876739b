import errno
from pathlib import Path

import pytest

from fleetram_pipeline.reports.folder import replacing

NAMES = ("report.html", "report.xlsx", "tables/a.csv")


def write(folder, text, names=NAMES):
    with replacing(folder) as delivery:
        for name in names:
            (delivery.staging / name).parent.mkdir(exist_ok=True)
            (delivery.staging / name).write_text(text)
    return delivery


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_text() for path in folder.rglob("*") if path.is_file()}


def report(text, inside=""):
    return {inside + name: text for name in NAMES}


@pytest.fixture
def held(monkeypatch):
    """The files that are open in Excel. Windows will neither move nor replace them."""
    paths, replace = set(), Path.replace

    def refusing(source, target):
        if {source, target} & paths:
            raise PermissionError(errno.EACCES, "The file is being used by another process", str(source))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refusing)
    return paths


def test_a_report_is_replaced_whole_and_other_files_stay(tmp_path):
    write(tmp_path, "old")
    write(tmp_path / "newer-report-of-mine", "mine")
    assert write(tmp_path, "new").warning is None
    assert contents(tmp_path) == report("new") | report("mine", "newer-report-of-mine/")


def test_a_failure_while_writing_leaves_the_old_report(tmp_path):
    write(tmp_path, "old")
    with pytest.raises(OSError, match="full"), replacing(tmp_path) as delivery:
        (delivery.staging / "report.html").write_text("new")
        raise OSError("full")
    assert contents(tmp_path) == report("old")


def test_a_failure_while_moving_leaves_the_old_report(tmp_path):
    write(tmp_path, "old")
    (tmp_path / "z").mkdir()
    with pytest.raises(OSError):
        write(tmp_path, "new", (*NAMES, "z"))
    assert contents(tmp_path) == report("old")


def test_beside_an_open_report_the_new_one_waits_until_it_can_be_replaced(tmp_path, held):
    write(tmp_path, "1")
    held.add(tmp_path / "report.xlsx")
    assert write(tmp_path, "2").folder == tmp_path / "newer-report"
    held.add(tmp_path / "newer-report" / "tables" / "a.csv")
    write(tmp_path, "3")
    assert contents(tmp_path) == report("1") | report("2", "newer-report/") | report("3", "newer-report-2/")
    held.clear()
    write(tmp_path, "4")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["report.html", "report.xlsx", "tables"]


def test_another_kind_of_report_leaves_a_waiting_one_alone(tmp_path):
    write(tmp_path / "newer-report", "waiting")
    write(tmp_path, "other", ["other.html"])
    assert contents(tmp_path) == report("waiting", "newer-report/") | {"other.html": "other"}


def test_a_report_left_open_does_not_fail_the_run(loaded, tmp_path, held):
    folder = write(tmp_path / "out", "old").folder
    held.add(folder / "report.xlsx")
    summary = loaded.run(reports=folder).summary
    assert (folder / "report.html").read_text() == "old"
    assert "ALPHA" in (summary.reports / "report.html").read_text(encoding="utf-8")
    assert any("report.xlsx is open" in warning for warning in summary.warnings)
