"""Read a file with a proposed entry, and keep only the guesses that survive it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import polars as pl

from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.suggestions.guesses import Proposal
from fleetram_pipeline.ingest.suggestions.roles import is_own_name, unit_of
from fleetram_pipeline.ingest.suggestions.samples import Sampled
from fleetram_schemas.declare import TEMPORAL, Input, Kind
from fleetram_schemas.message import Message, joined
from fleetram_schemas.settings import FilesEntry

Read = Callable[[FilesEntry], tuple[Reading, pl.DataFrame]]
"""Gives the reading of the sheet with that entry, and the first of its good rows."""
Guesses = dict[str, Sampled]

_MOST_LOST = 0.2
"""The share of its rows that an entry may reject or merge, and still be said to work."""
_MOST_LOST_TO_A_GUESS = 0.05
_MONTH_FORMATS = {
    r"[A-Za-z]{3}-\d\d": "%b-%y",
    r"[A-Za-z]{3} \d\d": "%b %y",
    r"[A-Za-z]{3}-\d{4}": "%b-%Y",
    r"[A-Za-z]{3} \d{4}": "%b %Y",
    r"[A-Za-z]+ \d{4}": "%B %Y",
    r"\d\d?/\d{4}": "%m/%Y",
}
_FILLERS = {
    ("yard_periods", "kind"): "other",
    ("requisitions", "requester_id"): "stores",
    ("stock_lists", "holder_id"): "stores",
    ("ships", "ship_class"): "fleet",
}
"""Required columns with a value that says nothing, for a file that says nothing."""


@dataclass(frozen=True)
class Trial:
    entry: FilesEntry
    guesses: Guesses
    reading: Reading
    rows: pl.DataFrame

    @property
    def lacking(self) -> list[str]:
        return list(self.reading.layout.missing) if self.reading.layout else []

    @property
    def fault(self) -> Message | None:
        """Why the entry does not work, if it does not."""
        reading = self.reading
        if reading.refusal:
            return reading.refusal
        if not reading.parsed or not reading.layout:
            return Message("the file is still not read as that table")
        stored, rejected = reading.counts["rows_stored"], reading.counts["rows_rejected"]
        if rejected > _MOST_LOST * (stored + rejected):
            first = reading.parsed.rejects.row(0, named=True)
            column, value = first["column_name"], first["value"] or ""
            return Message(
                "{rejected:,} of {stored:,} rows are rejected: {column} {value!r} {reason}",
                rejected=rejected,
                stored=stored + rejected,
                column=column,
                value=value[:60],
                reason=Message.of(first["reason"], first["reason_ko"]),
            )
        return _merging(reading.layout.table, self.rows)

    def costly(self) -> set[str]:
        """The columns that cost many rows."""
        if not self.reading.parsed:
            return set()
        most = _MOST_LOST_TO_A_GUESS * self.reading.counts["rows_read"]
        counts = self.reading.parsed.rejects["column_name"].value_counts()
        return {name for name, count in counts.iter_rows() if count > most}


def try_out(proposal: Proposal, start: FilesEntry, order: str | None, read: Read) -> Trial:
    """The first variant of the proposal that works, or else the proposal as it is, with its fault.

    `order` is the format of the dates that could be read in two orders.
    """
    table = proposal.table

    def trial(guesses: Guesses, entry: FilesEntry = start) -> Trial:
        # The reader finds its own names, and does more with them, such as joining a time to its date.
        unknown = [name for name, column in guesses.items() if not is_own_name(table, table[name], column, True)]
        named = _with(entry, table, guesses, unknown, order)
        tried = Trial(named, guesses, *read(named))
        if (
            not _reads_as_guessed(tried)
            and (named := _with(entry, table, guesses, list(guesses), order)) != tried.entry
        ):
            return Trial(named, guesses, *read(named))
        return tried

    first = trial(proposal.guesses)
    unasked = (name for name in first.lacking if name not in proposal.rivals and name not in start.columns)
    if fillers := {name: _FILLERS[table.name, name] for name in unasked if (table.name, name) in _FILLERS}:
        start = start.model_copy(update={"constants": start.constants | fillers})
        first = trial(proposal.guesses, start)
    for guesses in _variants(proposal, first.costly()):
        if not (tried := trial(guesses, start)).fault and not tried.costly() & first.costly():
            return tried
    return first


def _with(entry: FilesEntry, table: Input, guesses: Guesses, named: list[str], order: str | None) -> FilesEntry:
    """The entry with the headers of the `named` guesses, and with what they need to be read rightly."""
    columns = {name: guesses[name].heading.text for name in named}
    lengths = (name for name in named if table[name].kind is Kind.HOURS and not guesses[name].heading.unit)
    units = {name: unit for name in lengths if (unit := unit_of(guesses[name])) not in (None, "hours")}
    negate = [name for name, column in guesses.items() if name == "quantity" and column.values.are_negative]
    dated = {name: column for name, column in guesses.items() if table[name].kind in TEMPORAL}
    formats = {name: form for name, column in dated.items() if (form := _format(column, order))}
    changes = {
        "columns": entry.columns | columns,
        "units": units | entry.units,
        "negate": entry.negate or ([] if "movement" in guesses else negate),
        "date_formats": formats | entry.date_formats,
    }
    return entry.model_copy(update=changes)


def _format(column: Sampled, order: str | None) -> str | None:
    if column.values.are_months and column.values.share_where(str.isdigit) > 0.5:
        return "%Y%m"
    for pattern, form in _MONTH_FORMATS.items() if column.values.are_months else ():
        if column.values.share_where(re.compile(pattern).fullmatch) > 0.5:
            return form
    return order if order and column.has_two_orders else None


def _reads_as_guessed(trial: Trial) -> bool:
    layout = trial.reading.layout
    if not layout or layout.rivals:
        return False
    return all(
        name in layout.matched and layout.matched[name].index == c.heading.index for name, c in trial.guesses.items()
    )


def _variants(proposal: Proposal, costly: set[str]) -> Iterator[Guesses]:
    table, guesses = proposal.table, proposal.guesses
    for start, end in table.ordered:
        # `Date out` is the start if she went out of service, and the end if she came out of the workshop.
        if table[end].kind in TEMPORAL and end in costly and proposal.says(start, "start") and end in guesses:
            yield guesses | {start: guesses[end], end: guesses[start]}
    if doubtful := (costly & guesses.keys()) - set(table.required):
        yield {name: guess for name, guess in guesses.items() if name not in doubtful}


def _merging(table: Input, rows: pl.DataFrame) -> Message | None:
    """Rows that differ and have one key would replace each other: the file holds more than the table does."""
    key = [name for name in table.key if name in rows.columns]
    if table.numbers_repeats or not key:
        return None
    lost = rows.height - rows.n_unique(key)
    if lost <= _MOST_LOST * rows.height:
        return None
    return Message(
        "{lost:,} of {rows:,} rows would replace others with the same {key}; name the column that tells them apart",
        lost=lost,
        rows=rows.height,
        key=joined(", ", (table[name].named for name in key)),
    )
