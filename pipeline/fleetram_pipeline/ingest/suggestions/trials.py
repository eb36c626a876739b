"""Read a file with a proposed entry, and keep only the guesses that survive it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import polars as pl

from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.suggestions.guesses import Guess, Proposal
from fleetram_schemas.declare import TEMPORAL, Input, Kind
from fleetram_schemas.message import Message, joined
from fleetram_schemas.settings import FilesEntry

Read = Callable[[FilesEntry], tuple[Reading, pl.DataFrame]]
"""Gives the reading of the sheet with that entry, and the first of its good rows."""

_MOST_LOST = 0.2
"""The share of its rows that an entry may reject or merge, and still be said to work."""
_MOST_LOST_TO_A_GUESS = 0.05
_UNITS = {
    "minutes": re.compile(r"(?i)minutes|(?<![a-z])mins?(?![a-z])|(?:시간|[\s_])분$"),
    "days": re.compile(r"(?i)days|일수"),
}


@dataclass(frozen=True)
class Trial:
    entry: FilesEntry
    guesses: dict[str, Guess]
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


def try_out(proposal: Proposal, start: FilesEntry, read: Read) -> Trial:
    """The first variant of the proposal that works, or else the proposal as it is, with its fault."""

    def trial(guesses: dict[str, Guess]) -> Trial:
        # The reader finds its own names, and does more with them, such as joining a time to its date.
        entry = _with(start, proposal.table, guesses, [name for name, guess in guesses.items() if guess.by_name < 1])
        tried = Trial(entry, guesses, *read(entry))
        if (
            not _reads_as_guessed(tried)
            and (entry := _with(start, proposal.table, guesses, list(guesses))) != tried.entry
        ):
            return Trial(entry, guesses, *read(entry))
        return tried

    first = trial(proposal.guesses)
    for guesses in _variants(proposal, first.costly()):
        if not (tried := trial(guesses)).fault and not tried.costly() & first.costly():
            return tried
    return first


def _with(entry: FilesEntry, table: Input, guesses: dict[str, Guess], named: list[str]) -> FilesEntry:
    """The entry with the headers of the `named` guesses, and with what they need to be read rightly."""
    columns = {name: guesses[name].heading.text for name in named}
    lengths = (name for name in named if table[name].kind is Kind.HOURS and not guesses[name].heading.unit)
    units = {name: unit for name in lengths for unit, words in _UNITS.items() if words.search(columns[name])}
    negate = [name for name, guess in guesses.items() if name == "quantity" and guess.negative]
    changes = {"columns": entry.columns | columns, "units": units | entry.units, "negate": entry.negate or negate}
    return entry.model_copy(update=changes)


def _reads_as_guessed(trial: Trial) -> bool:
    layout = trial.reading.layout
    return bool(layout and not layout.rivals and not trial.guesses.keys() & set(layout.missing))


def _variants(proposal: Proposal, costly: set[str]) -> Iterator[dict[str, Guess]]:
    table, guesses = proposal.table, proposal.guesses
    for start, end in table.ordered:
        pair = [guesses[name] for name in (start, end) if name in guesses]
        if table[end].kind in TEMPORAL and end in costly and len(pair) == 2 and not any(g.by_name == 1 for g in pair):
            yield guesses | {start: replace(pair[1], by_name=0), end: replace(pair[0], by_name=0)}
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
