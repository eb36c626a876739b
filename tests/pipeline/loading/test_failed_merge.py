"""A merge that fails is told by its true cause."""

import duckdb
import pytest

from fleetram_pipeline.commands.run import recording_failure
from fleetram_pipeline.loading import merge
from fleetram_pipeline.loading.staging import Staging
from fleetram_pipeline.messages.errors import FleetramError, PassingError
from fleetram_pipeline.messages.progress import silent
from fleetram_pipeline.warehouse.working_copy import working_on
from tests.pipeline.loading.dock import ships

FULL = 'Could not write file "next.duckdb": No space left on device'


@pytest.fixture
def broken_merge(monkeypatch):
    """It fails once the rows are added, in a way that aborts the transaction."""
    sound = merge.merge

    def broken(db, *arguments):
        sound(db, *arguments)
        db.execute("SELECT ship_id::INTEGER FROM records.ships")

    monkeypatch.setattr(merge, "merge", broken)


def test_a_failed_merge_raises_its_own_error_and_leaves_nothing(dock, broken_merge):
    with pytest.raises(duckdb.ConversionException, match="ALPHA"):
        dock.load(ships=ships("ALPHA"))
    assert dock.ships() == {}
    assert dock.column("SELECT table_name FROM duckdb_tables() WHERE table_name = 'spilled_ships'") == []


def test_staging_that_cannot_be_cleared_does_not_hide_it(dock, broken_merge, monkeypatch):
    def refuse(_):
        raise duckdb.FatalException("database has been invalidated")

    monkeypatch.setattr(Staging, "clear", refuse)
    with pytest.raises(duckdb.ConversionException):
        dock.load(ships=ships("ALPHA"))


@pytest.mark.parametrize(
    ("error", "cure"),
    [
        (duckdb.TransactionException(f"Failed to commit: {FULL}"), "free space"),
        (duckdb.FatalException(f"Failed to create checkpoint because of error: {FULL}"), "free space"),
        (duckdb.TransactionException("Failed to commit: could not allocate block of size 256.0 KiB"), "memory_gb"),
        (duckdb.TransactionException("Current transaction is aborted (please ROLLBACK)"), "Please report"),
        (duckdb.FatalException("database has been invalidated because of a previous fatal error"), "Please report"),
    ],
)
def test_the_disk_is_blamed_only_when_it_is_the_disk(fleet, error, cure):
    with (
        pytest.raises(FleetramError, match=cure) as raised,
        recording_failure(fleet.warehouse),
        working_on(fleet.warehouse, 0, silent),
    ):
        raise error
    assert ("free space" in str(raised.value)) == (cure == "free space")
    # Only a fault that may pass is tried again.
    assert isinstance(raised.value, PassingError) == (cure != "Please report")
