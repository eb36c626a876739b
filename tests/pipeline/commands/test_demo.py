"""A demo that could not be finished is refused before it writes anything."""

import shutil
from types import SimpleNamespace

import pytest

from fleetram_pipeline.commands import demo
from fleetram_pipeline.messages.errors import FleetramError

MB = 2**20


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Returns the scale that would be simulated."""

    def write(scale, free):
        scales = []
        monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=free))
        monkeypatch.setattr(demo, "write_inbox", lambda inbox, scale, seed: scales.append(scale))
        demo.write_demo(tmp_path / "new" / "inbox", tmp_path / "new" / "fleet.duckdb", scale, 0)
        return scales[0]

    return write


def test_the_largest_scale(write, tmp_path):
    for scale in (171, 100_000, 10**400):
        with pytest.raises(FleetramError, match=r"at most 170 \(1,530 ships\)"):
            write(scale, free=2**60)
    assert list(tmp_path.iterdir()) == []
    assert write(170, free=2**60) == 170


def test_the_disk_must_have_room(write, tmp_path):
    with pytest.raises(FleetramError, match=r"needs about 1\.56 GB at scale 10"):
        write(10, free=1600 * MB - 1)
    assert list(tmp_path.iterdir()) == []
    assert write(10, free=1600 * MB) == 10
