"""Take a file's delivery out of every table: to forget it, or to read it again."""

from fleetram_pipeline.loading import versions
from fleetram_pipeline.loading.spelling import unify_spellings
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS


def tables_of(db: Database, file: str) -> list[str]:
    """Those that it has ever fed: read again, it may have changed tables."""
    query = "SELECT DISTINCT table_name FROM audit.files WHERE file = ? AND rows_read IS NOT NULL"
    return [row["table_name"] for row in rows(db, query, file)]


def clear_for_rereading(db: Database, file: str, number: int) -> None:
    for name in tables_of(db, file):
        versions.clear_for_rereading(db, INPUTS[name], number)
    _close(db, number, "reread")


def _close(db: Database, number: int, status: str) -> None:
    db.execute("UPDATE audit.files SET status = ? WHERE delivery = ? AND status <> 'reread'", [status, number])
    db.execute("DELETE FROM audit.rejects WHERE delivery = ?", [number])


def forget(db: Database, file: str, every_delivery: bool) -> tuple[str, int, int]:
    """Withdraw a file's latest delivery, or all. Returns its name, the rows taken out and the deliveries left."""
    loaded = [
        row["file"] for row in rows(db, "SELECT DISTINCT file FROM audit.files WHERE status = 'loaded' ORDER BY 1")
    ]
    # The file may be named by its path in the inbox, by a longer path, or by its bare name.
    longer = sorted((name for name in loaded if f"/{file}".endswith(f"/{name}")), key=len)
    found = longer[-1:] or [name for name in loaded if name.endswith(f"/{file}")]
    if len(found) != 1:
        raise FleetramError(_unclear(file, found, loaded))
    query = "SELECT DISTINCT delivery FROM audit.files WHERE file = ? AND status = 'loaded' ORDER BY 1"
    numbers = [row["delivery"] for row in rows(db, query, found[0])]
    taken = 0
    for _ in range(len(numbers) if every_delivery else 1):
        number = numbers.pop()
        previous = numbers[-1] if numbers else None
        taken += sum(versions.forget(db, INPUTS[name], number, previous) for name in tables_of(db, found[0]))
        _close(db, number, "forgotten")
    unify_spellings(db)
    return found[0], taken, len(numbers)


def _unclear(file: str, found: list[str], loaded: list[str]) -> Message:
    if found:
        return Message("{file} is not one loaded file; name one of {found}.", file=file, found=", ".join(found))
    cure = nearest(file, loaded)
    return Message("{file} is not a loaded file; {cure}", file=file, cure=cure)
