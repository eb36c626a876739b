"""Take a file's delivery out of every table: to forget it, or to read it again."""

from fleetram_pipeline.loading import editions, versions
from fleetram_pipeline.loading.known_names import KnownNames
from fleetram_pipeline.loading.spelling import unify_spellings
from fleetram_pipeline.loading.succession import note_unclear
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_pipeline.warehouse.connection import Database, rows, value
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS


def tables_of(db: Database, file: str) -> list[str]:
    """Those that it has ever fed: read again, it may have changed tables."""
    query = """
        SELECT table_name FROM audit.files WHERE file = $1 AND rows_read IS NOT NULL
        UNION SELECT table_name FROM audit.editions WHERE file = $1"""
    return [row["table_name"] for row in rows(db, query, file)]


def clear_for_rereading(db: Database, file: str, number: int) -> None:
    for name in tables_of(db, file):
        versions.clear_for_rereading(db, INPUTS[name], number)
    db.execute("DELETE FROM audit.editions WHERE delivery = ? AND relation = 'snapshot'", [number])
    db.execute("UPDATE audit.editions SET rows = NULL WHERE delivery = ?", [number])
    _close(db, number, "reread")


def _close(db: Database, number: int, status: str) -> None:
    db.execute("UPDATE audit.files SET status = ? WHERE delivery = ? AND status <> 'reread'", [status, number])
    db.execute("DELETE FROM audit.rejects WHERE delivery = ?", [number])


def forget(
    db: Database, file: str | None, every_delivery: bool = False, delivery: int | None = None
) -> tuple[str, int, int]:
    """Withdraw a file's latest delivery, or all, or the one with that number.

    Returns the file's name, the rows taken out and the deliveries left.
    """
    name = _file_of(db, delivery, file) if delivery is not None else loaded_file(db, file or "")
    query = "SELECT DISTINCT delivery FROM audit.files WHERE file = ? AND status = 'loaded' ORDER BY 1 DESC"
    numbers = [row["delivery"] for row in rows(db, query, name)]
    chosen = numbers if every_delivery else [delivery or numbers[0]]
    taken = 0
    for number in chosen:
        _close(db, number, "forgotten")
        for table in (INPUTS[table] for table in tables_of(db, name)):
            taken += versions.forget(db, table, name, number)
    _recount_missing(db)
    unify_spellings(db)
    settings = last_settings(db)
    note_unclear(db, settings, KnownNames(db, settings, list))
    return name, taken, len(numbers) - len(chosen)


def _recount_missing(db: Database) -> None:
    """What a later delivery seemed to lack may have been the forgotten one's."""
    query = """
        SELECT file, delivery, table_name FROM audit.files WHERE status = 'loaded'
        QUALIFY rows_missing > 0 AND delivery = max(delivery) OVER (PARTITION BY file)"""
    for file, number, name in db.execute(query).fetchall():
        editions.show_earlier(db, INPUTS[name], file, number)
        db.execute(
            f"""UPDATE audit.files
            SET rows_missing = (SELECT count(*) FROM records.{name} WHERE delivery IN (FROM earlier_editions))
            WHERE (delivery, table_name, status) = (?, ?, 'loaded') AND rows_missing > 0""",
            [number, name],
        )


def _file_of(db: Database, delivery: int, file: str | None) -> str:
    query = "SELECT file FROM audit.files WHERE delivery = ? AND status = 'loaded'"
    name = value(db, query, delivery) if 0 < delivery < 2**63 else None
    if name is None:
        raise FleetramError(
            Message("No delivery {delivery} counts. `fleetram forget --list` shows those that do.", delivery=delivery)
        )
    if file and loaded_file(db, file) != name:
        raise FleetramError(
            Message("Delivery {delivery} is {name}, and not {file}.", delivery=delivery, name=name, file=file)
        )
    return str(name)


def named(file: str, names: list[str]) -> list[str]:
    """A file may be named by its path in the inbox, by a longer path, or by its bare name."""
    longer = sorted((name for name in names if f"/{file}".endswith(f"/{name}")), key=len)
    return longer[-1:] or [name for name in names if name.endswith(f"/{file}")]


def loaded_file(db: Database, file: str) -> str:
    query = (
        "SELECT DISTINCT file, unnest(from_json(found_at, '[\"VARCHAR\"]')) FROM audit.files WHERE status = 'loaded'"
    )
    # A file that has been moved goes by its new path too.
    loaded = {path: name for name, path in db.execute(query).fetchall()}
    query = "SELECT DISTINCT file FROM audit.files WHERE status = 'loaded' ORDER BY 1"
    loaded |= {row["file"]: row["file"] for row in rows(db, query)}
    found = sorted({loaded[path] for path in named(file, list(loaded))})
    if len(found) == 1:
        return str(found[0])
    if found:
        raise FleetramError(
            Message("{file} is not one loaded file; name one of {found}.", file=file, found=", ".join(found))
        )
    raise FleetramError(Message("{file} is not a loaded file; {cure}", file=file, cure=nearest(file, sorted(loaded))))
