"""Merge one delivery's rows into one table. Each step is a statement in `rules/`."""

from collections import Counter
from dataclasses import dataclass, field

import polars as pl

from fleetram_pipeline.ingest.places import cell_place
from fleetram_pipeline.loading import answers, earlier_readings, editions, rules
from fleetram_pipeline.loading.keys import key_of, repeat_of, same_answer
from fleetram_pipeline.loading.staging import Staging
from fleetram_pipeline.loading.succession import Succession
from fleetram_pipeline.loading.versions import drop, revive, settle, that_may_count
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_schemas.audit import replaced
from fleetram_schemas.catalog import literal
from fleetram_schemas.declare import IDENTIFIERS, Input
from fleetram_schemas.message import Message, joined
from fleetram_schemas.records import ANSWERS

FEW_ROWS = 10
RESTART_DAYS = 180
_OR = Message(". Or, ")
WORKBENCH_FILES = frozenset(f"workbench/{name}.xlsx" for name in ANSWERS)


@dataclass(frozen=True)
class Delivery:
    number: int
    file: str
    run_id: int
    again: bool = False
    """The file has not changed: it is read again, in place of its last delivery."""
    remapped: bool = False
    """Its configuration has changed since its last delivery."""
    confirmed: bool = False
    """The user has said that it replaces all of its file's earlier rows, however many that loses."""


@dataclass
class Merged:
    duplicates: dict[int, int] = field(default_factory=dict)
    """For each reading's number, its rows that added nothing."""
    only_new_keys: bool = False
    missing: int = 0
    """The rows that a log seems to have lost, and that still count."""
    dropped: int = 0
    corrected: int = 0
    """The rows that it has under another ship than before, and that count only there."""
    doubled: int = 0
    """The same, if they count on both: a delivery that repeats little may be another ship's, with her own numbers."""


def merge(
    db: Database,
    table: Input,
    staging: Staging,
    rejected: pl.DataFrame,
    delivery: Delivery,
    whole: bool,
    succession: Succession,
) -> Merged:
    """`whole`: the delivery is all that its file has, so rows that it lacks are dropped."""
    merged, may_repeat = Merged(), staging.finish(table)
    _open(db, table, delivery)
    if may_repeat:
        rules.apply(db, "find_repeated", table)
        _refuse_restarts(db, table, "(FROM delivered SEMI JOIN idle USING (position))")
        rules.apply(db, "keep_repeated", table)
    earlier_readings.replace(db, table, staging.layouts[table], delivery.number)
    had_rows = value(db, f"SELECT 1 FROM {table.path} LIMIT 1")
    previous = editions.previous(db, delivery.file, delivery.number) if had_rows else None
    # This goes first, so that the other rules have only the few rows left that are new or changed.
    unchanged = _keep_unchanged(db, table, delivery, previous) if previous else 0
    overlaps = bool(had_rows and (whole or rules.apply(db, "shares_a_key", table)))
    if overlaps and not delivery.confirmed:
        _refuse_restarts(db, table, table.path, delivery)
    follows = succession.link(table, delivery.file, delivery.number, delivery.again, overlaps or unchanged > 0)
    if had_rows and (previous or follows or delivery.again):
        editions.show_earlier(db, table, delivery.file, delivery.number)
        others = value(db, f"SELECT count(*) FROM {table.path} WHERE delivery IN (FROM earlier_editions)")
        if whole or others:
            _show_rejected(db, table, rejected)
            (_drop_lacking if whole else _mind_lacking)(db, table, delivery, others + unchanged, merged)
    if unchanged or _has_idle(db):
        merged.duplicates = _count_idle(db, staging.rows_read[table])
    rules.apply(db, "add_rows", table, {"rows": "incoming" if merged.duplicates else "delivered"})
    # An earlier release dated no answers, so it may have let the wrong one count.
    if not delivery.again and answers.date_new(db, table) > 1:
        revive(db, table)
    if overlaps:
        settle(db, table, among="incoming")
    db.execute("DROP TABLE IF EXISTS temp.new_or_changed")
    merged.only_new_keys = not (may_repeat or overlaps)
    return merged


def _has_idle(db: Database) -> bool:
    return bool(value(db, "SELECT 1 FROM idle LIMIT 1"))


def _count_idle(db: Database, rows_read: Counter[int]) -> Counter[int]:
    return rows_read - Counter(dict(db.execute("SELECT reading, count(*) FROM incoming GROUP BY ALL").fetchall()))


def _open(db: Database, table: Input, delivery: Delivery) -> None:
    db.execute(f"""
        CREATE OR REPLACE TEMP VIEW delivered AS
        SELECT *, {literal(delivery.file)} AS file, {delivery.run_id} AS run_id,
            {delivery.number} AS delivery, {delivery.number} AS first_delivery, NULL::BIGINT AS answered_in
        FROM staged_{table.name};
        CREATE OR REPLACE TEMP TABLE idle (position BIGINT);
        CREATE OR REPLACE TEMP VIEW incoming AS FROM delivered ANTI JOIN idle USING (position)""")


def _refuse_restarts(db: Database, table: Input, earlier: str, delivery: Delivery | None = None) -> None:
    if table.dated_by is None:
        return
    number = next(name for name in table.key[1:] if table[name].kind in IDENTIFIERS)
    terms = {"earlier": earlier, "number": number}
    [(count, row, example)] = rules.apply(db, "count_restarts", table, terms, days=RESTART_DAYS)
    if count > FEW_ROWS:
        place, cure = cell_place(row, table[number]), f'`yearly_ids = ["{number}"]`'
        refusal = Message(
            "{count:,} of its rows would replace rows dated over {restart_days} days away ({place}: "
            "{example!r}), so its numbers seem to restart each year; set {cure} in fleetram.toml",
            count=count,
            restart_days=RESTART_DAYS,
            place=place,
            example=example,
            cure=cure,
        )
        raise FleetramError(joined(_OR, (refusal, _confirm(delivery))) if delivery else refusal)


def _drop_lacking(db: Database, table: Input, delivery: Delivery, had: int, merged: Merged) -> None:
    """Drop the rows that a register or a snapshot has lost. Its earlier editions `had` so many."""
    lost = _find_lacking(db, table, current=True)
    # In the workbench, each row was removed by hand.
    if lost > max(FEW_ROWS, had / 2) and not (delivery.confirmed or delivery.file in WORKBENCH_FILES):
        raise FleetramError(
            Message(
                "it lacks {lost:,} of the {had:,} rows that it had, which would be lost; {cure}",
                lost=lost,
                had=had,
                cure=_confirm(delivery),
            )
        )
    rules.apply(db, "count_dropped", table, delivery=delivery.number)
    # The past versions first: the rows that are about to join them are dropped already.
    db.execute("CREATE OR REPLACE TEMP TABLE lost AS FROM lacking")
    _find_lacking(db, table, current=False)
    rules.apply(db, "drop_lacking_versions", table, delivery=delivery.number)
    merged.dropped = drop(db, table, "lost", delivery.number)


def _mind_lacking(db: Database, table: Input, delivery: Delivery, had: int, merged: Merged) -> None:
    """Count the rows that a log seems to have lost, and drop those that it has only given to another ship."""
    lost = _find_lacking(db, table, current=True)
    is_cumulative = lost < had / 2
    if lost and table.dated_by:
        _refuse_doubles(db, table, delivery)
        [(moved,)] = rules.apply(db, "find_moved_to_other_ship", table, {"among": table.path, "found": "lost"})
        if moved and is_cumulative:
            _find_lacking(db, table, current=False)
            rules.apply(db, "find_moved_to_other_ship", table, {"among": replaced(table).path, "found": "lacking"})
            rules.apply(db, "drop_lacking_versions", table, delivery=delivery.number)
            merged.corrected = drop(db, table, "lost", delivery.number)
        merged.doubled = moved - merged.corrected
    merged.missing = lost - merged.corrected if is_cumulative else 0


def _show_rejected(db: Database, table: Input, rejected: pl.DataFrame) -> None:
    db.register("unnumbered", rejected.drop("repeat", strict=False).with_row_index("position").to_arrow())
    repeat = repeat_of(table, "bad") if table.numbers_repeats else "NULL"
    db.execute(f"CREATE OR REPLACE TEMP VIEW rejected AS SELECT *, {repeat} AS repeat FROM unnumbered AS bad")


def _find_lacking(db: Database, table: Input, current: bool) -> int:
    pairs = list(zip(key_of(table, "old"), key_of(table, "new"), strict=True))
    terms = {
        **that_may_count(table, "old")[0 if current else 1],
        # The key of an unchanged row is that of no other current row, so those need not be gone through.
        "offered": "incoming" if current and not _has_idle(db) else "delivered",
        "could_be_same_key": " AND ".join(f"({new} IS NULL OR {old} = {new})" for old, new in pairs),
        "some_key_is_read": " OR ".join(f"{new} IS NOT NULL" for _, new in pairs),
    }
    [(count,)] = rules.apply(db, "find_lacking", table, terms)
    return int(count)


def _refuse_doubles(db: Database, table: Input, delivery: Delivery) -> None:
    if delivery.again or not delivery.remapped:
        return
    [(doubles,)] = rules.apply(db, "count_lacking_in_span", table)
    if doubles > FEW_ROWS:
        cure = _confirm(delivery)
        raise FleetramError(
            Message(
                "its configuration has changed, and {doubles:,} rows that it brought for the same days would count "
                "beside their new readings; {cure}",
                doubles=doubles,
                cure=cure,
            )
        )


def _confirm(delivery: Delivery) -> Message:
    flag = f'`--replace "{delivery.file}"`'
    return Message("if it is meant to replace all its earlier rows, give {flag} to `fleetram run`", flag=flag)


def _keep_unchanged(db: Database, table: Input, delivery: Delivery, previous: int) -> int:
    """A cumulative export repeats nearly all its rows each night: storing them again would swell the audit."""
    if not value(db, f"SELECT 1 FROM {table.path} WHERE delivery = {previous} LIMIT 1"):
        return 0
    rules.apply(db, "find_differences", table, previous=previous)
    [(count,)] = rules.apply(
        db, "renew_unchanged", table, previous=previous, delivery=delivery.number, run_id=delivery.run_id
    )
    if count:
        rules.apply(db, "follow_moved", table)
        rules.apply(db, "narrow_to_changed", table)
        db.execute("CREATE OR REPLACE TEMP VIEW incoming AS FROM new_or_changed")
    db.execute("DROP TABLE differences")
    return int(count)


def conflicts_query(table: Input) -> str:
    """Each past row that disagrees with the current row of its key, where that is worth a finding."""
    differs = " OR ".join(
        f'upper(old."{c.name}"::VARCHAR) IS DISTINCT FROM upper(new."{c.name}"::VARCHAR)'
        for c in table.columns
        if not table.gained(c)
    )
    terms = {"same_run": " AND old.run_id = new.run_id", "is_overruled": "false"}
    if table.name in ANSWERS:
        standing = f"old.delivery IN (SELECT delivery FROM {rules.last_editions(table)})"
        if not table.register:
            # Two crews' forms may ask the same, and then the second passes for an edition of the first.
            standing += """ OR (old.delivery, new.delivery) IN (
                SELECT (earlier, delivery) FROM audit.editions WHERE relation = 'follows')"""
        terms = {
            "same_run": "",
            "is_overruled": f"(old.file <> new.file AND NOT ({same_answer(table)}) AND ({standing}))",
        }
    return f"(\n{rules.statement('find_conflicts', table, differs=differs, **terms)})"
