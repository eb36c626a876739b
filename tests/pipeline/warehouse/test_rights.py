"""Nothing that is made from a file is more open than that file."""

import os
import struct
from pathlib import Path

import pytest

import fleetram
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.reports.folder import replacing
from fleetram_pipeline.warehouse.rights import copy_access

pytestmark = pytest.mark.skipif(not hasattr(os, "setxattr"), reason="needs Linux's files")
ACCESS, DEFAULT = "system.posix_acl_access", "system.posix_acl_default"
# Linux's form of user::rw-, user:1234:r--, group::---, mask::r--, other::---
ENTRIES = [(1, 6, -1), (2, 4, 1234), (4, 0, -1), (16, 4, -1), (32, 0, -1)]
ONE_READER = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in ENTRIES)


def give_acl(path, kind):
    try:
        os.setxattr(path, kind, ONE_READER)
    except OSError:
        pytest.skip("this file system has no ACLs")


def open_to_others(folder, pattern="fleet.duckdb*"):
    found = [path for top in folder.glob(pattern) for path in (top, *top.rglob("*"))]
    return {path.name for path in found if path.stat().st_mode & 0o077} - {"fleet.duckdb.lock"}


def test_a_private_warehouse_has_private_companions_at_every_step(loaded):
    folder, seen = loaded.run().warehouse.parent, []
    loaded.warehouse.chmod(0o600)
    loaded.run(progress=lambda message: seen.append(open_to_others(folder, "*.draft")))
    assert seen and not any(seen)
    with pytest.raises(FleetramError):
        loaded.configure("wrong = 1").run()
    fleetram.restore(warehouse=loaded.warehouse)
    fleetram.extract(folder / "fleet.duckdb.part", warehouse=loaded.warehouse)
    assert open_to_others(folder) <= {"fleet.duckdb.part.lock"}


def test_an_acl_goes_with_the_warehouse_and_its_backup(loaded):
    give_acl(loaded.warehouse, ACCESS)
    [backup] = fleetram.restore(warehouse=loaded.run().warehouse, list_only=True).backups
    assert [os.getxattr(path, ACCESS) for path in (loaded.warehouse, backup.path)] == [ONE_READER] * 2


def test_a_folders_default_acl_opens_nothing_that_was_closed(loaded):
    loaded.warehouse.chmod(0o640)
    give_acl(loaded.warehouse.parent, DEFAULT)
    assert ACCESS not in os.listxattr(loaded.run().warehouse)


def test_a_copy_that_cannot_have_the_group_gives_its_own_group_nothing(tmp_path, monkeypatch):
    original, copy = tmp_path / "original", tmp_path / "copy"
    original.touch(0o640)
    copy.touch()
    other_groups = {*os.getgroups(), *([1234] if os.getuid() == 0 else [])} - {copy.stat().st_gid}
    if not other_groups:
        pytest.skip("needs a second group")
    os.chown(original, -1, other_groups.pop())

    def refuse(*arguments):
        raise PermissionError

    monkeypatch.setattr(os, "chown", refuse)
    copy_access(original, copy)
    assert copy.stat().st_mode & 0o777 == 0o600


def test_a_replaced_report_keeps_its_rights_and_a_new_file_gets_the_narrowest(tmp_path):
    def write(*names):
        with replacing(tmp_path) as written:
            assert written.staging.parent.stat().st_mode & 0o077 == 0
            for name in names:
                Path(written.staging, name).write_text("figures")

    write("report.html", "report.xlsx")
    (tmp_path / "report.html").chmod(0o640)
    (tmp_path / "report.xlsx").chmod(0o600)
    write("report.html", "report.xlsx", "new.csv")
    modes = {path.name: path.stat().st_mode & 0o777 for path in tmp_path.iterdir()}
    assert modes == {"report.html": 0o640, "report.xlsx": 0o600, "new.csv": 0o600}
