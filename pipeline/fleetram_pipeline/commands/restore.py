"""Bring a backup back. Nothing is lost by it: the warehouse that it replaces is kept."""

import shutil
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from itertools import count
from pathlib import Path

from fleetram_pipeline.commands.choosing_backups import KeptBackup, choose, listing
from fleetram_pipeline.messages.errors import FleetramError, PassingError, os_cause
from fleetram_pipeline.reports import staleness
from fleetram_pipeline.warehouse.connection import HeldError, connect, reading
from fleetram_pipeline.warehouse.damage import checksums_file, require_sound, write_checksums
from fleetram_pipeline.warehouse.files import companion, copy_time, copy_with_log, flush
from fleetram_pipeline.warehouse.history import last_run
from fleetram_pipeline.warehouse.locking import fresh_draft, one_at_a_time
from fleetram_pipeline.warehouse.logbook import Received, contents_of, read_logbook, received, update_logbook
from fleetram_pipeline.warehouse.rights import copy_access
from fleetram_schemas.message import Message


@dataclass(frozen=True)
class Restoration:
    """What `restore` did. Asked only for the list, it fills in `backups` alone."""

    backups: tuple[KeptBackup, ...] = ()
    """The latest first, each with its `number`, `path`, `run_id`, `finished_at`, and whether it is `sound`."""
    restored: Path | None = None
    finished_at: datetime | None = None
    """When the restored warehouse's last run ended."""
    replaced: tuple[Path, ...] = ()
    """Where the warehouse that was replaced is kept, and any run that waited to replace it."""
    deliver_again: tuple[Received, ...] | None = ()
    """The deliveries that the backup lacks, in order, each with its `file` and `loaded_at`. None if none can tell."""
    forget_again: tuple[str, ...] = ()
    """Files that had been withdrawn, and count again."""
    warnings: tuple[str, ...] = ()
    withdrawn: tuple[Received, ...] = ()
    """The deliveries of those files that count again, each with its `file` and its number, `delivery`."""


def list_backups(warehouse: Path, folder: str | None = None) -> Restoration:
    return Restoration(backups=tuple(listing(warehouse.resolve(), folder)))


def restore(warehouse: Path, wanted: str | None) -> Restoration:
    """`wanted` is a backup's number or file, or a folder of backups."""
    warehouse = warehouse.resolve()
    source, warnings = choose(warehouse, wanted)
    try:
        with one_at_a_time(warehouse):
            draft = fresh_draft(warehouse)
            try:
                return _replace(warehouse, source, draft / "next.duckdb", warnings)
            finally:
                shutil.rmtree(draft, ignore_errors=True)
    except OSError as error:
        cause = os_cause(error)
        raise PassingError(
            Message(
                "Cannot restore {warehouse}: {cause}. "
                "Close any program that has it open, and check its folder's free space and permissions.",
                warehouse=warehouse,
                cause=cause,
            )
        ) from None


def _replace(warehouse: Path, source: Path, copy: Path, warnings: list[Message]) -> Restoration:
    copy_with_log(source, copy)
    if companion(copy, "wal").exists():
        with connect(copy, read_only=False) as db:
            db.execute("CHECKPOINT")
    else:
        copy_time(source, copy)
    flush(copy)
    blocks = require_sound(copy)
    with reading(copy) as db:
        entries, restored, finished_at = contents_of(db), received(db), last_run(db).get("finished_at")
    had = _deliveries_so_far(warehouse)
    copy_access(warehouse if warehouse.exists() else source, copy)

    replaced = _swap(warehouse, copy)
    staleness.mark(read_logbook(warehouse).reports, staleness.OUTDATED)
    with suppress(OSError):
        write_checksums(warehouse, blocks)
        update_logbook(warehouse, **entries)

    kept, since = _numbered(restored), _numbered(had or [])
    lacking = [each for which, each in since.items() if not each.forgotten and which not in kept]
    withdrawn = [
        each for which, each in kept.items() if not each.forgotten and which in since and since[which].forgotten
    ]
    return Restoration(
        restored=source,
        finished_at=finished_at,
        replaced=tuple(replaced),
        deliver_again=None if had is None else tuple(lacking),
        forget_again=tuple(dict.fromkeys(each.file for each in withdrawn)),
        withdrawn=tuple(withdrawn),
        warnings=tuple(warnings),
    )


def _numbered(deliveries: list[Received]) -> dict[tuple[object, ...], Received]:
    """A file may come twice with the same bytes. Its number will not do, as a restored warehouse numbers anew."""
    times: Counter[tuple[object, ...]] = Counter()
    numbered: dict[tuple[object, ...], Received] = {}
    for each in deliveries:
        times[each.file, each.sha256] += 1
        numbered[each.file, each.sha256, times[each.file, each.sha256]] = each
    return numbered


def _deliveries_so_far(warehouse: Path) -> list[Received] | None:
    """From the latest state that can be read, else from the logbook. A writer must close the warehouse first."""
    found = read_logbook(warehouse).deliveries
    for path in filter(Path.exists, (warehouse, companion(warehouse, "ready"))):
        try:
            require_sound(path)
            with reading(path) as db:
                found = received(db)
        except HeldError:
            raise
        except FleetramError:
            continue
    return found


def _swap(warehouse: Path, copy: Path) -> list[Path]:
    """Returns the files that were set aside. If it fails, all are put back."""
    now = f"{datetime.now():%Y%m%d-%H%M%S}"
    labels = (now if number == 1 else f"{now}-{number}" for number in count(1))
    label = next(label for label in labels if not companion(warehouse, f"{label}.replaced").exists())
    kept, waiting = companion(warehouse, f"{label}.replaced"), companion(warehouse, f"{label}.unpublished")
    moves = [
        (companion(warehouse, "ready"), waiting),
        (warehouse, kept),
        # Left in place, the old log would be replayed into the restored file.
        (companion(warehouse, "wal"), companion(kept, "wal")),
        (checksums_file(warehouse), checksums_file(kept)),
        (copy, warehouse),
    ]
    moves = [(origin, place) for origin, place in moves if origin.exists()]
    for done, (origin, place) in enumerate(moves):
        try:
            origin.replace(place)
        except BaseException:
            for back, away in reversed(moves[:done]):
                away.replace(back)
            raise
    return [path for path in (kept, waiting) if path.exists()]


def restoration_lines(done: Restoration) -> Iterator[str]:
    when = f"{done.finished_at:%Y-%m-%d %H:%M}" if done.finished_at else "?"
    yield Message("Restored the warehouse of {when} from {restored}.", when=when, restored=done.restored)
    for kept in done.replaced:
        yield Message("What it replaced is kept in {kept}.", kept=kept)
    if done.deliver_again is None:
        yield Message(
            "No record of later deliveries is left: every file that came after {when} must come again.", when=when
        )
    elif done.deliver_again:
        yield Message("These deliveries must come again, in this order. Put back any that was removed or overwritten:")
        for each in done.deliver_again:
            yield f"  {each.file}" + (f" ({each.loaded_at:%Y-%m-%d %H:%M})" if each.loaded_at else "")
    else:
        yield Message("No delivery has to come again.")
    if done.forget_again:
        yield Message("These had been withdrawn, and count again. Give each to `fleetram forget`:")
        yield from (f"  {each.file} --delivery {each.delivery}" for each in done.withdrawn)
    yield Message("Now run `fleetram run`.")
