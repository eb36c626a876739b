"""Suggest a `[[files]]` entry for a file that is not read. It is only ever shown to the user, never acted on."""

import glob
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import polars as pl

from fleetram_pipeline.ingest.entries import entries_for
from fleetram_pipeline.ingest.formats import read_grids
from fleetram_pipeline.ingest.headers import Header
from fleetram_pipeline.ingest.inbox import Source
from fleetram_pipeline.ingest.reader import read_file
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.suggestions import writing
from fleetram_pipeline.ingest.suggestions.guesses import Proposal, Sample, propose
from fleetram_pipeline.ingest.suggestions.trials import try_out
from fleetram_pipeline.ingest.suggestions.values import Known, Values
from fleetram_pipeline.ingest.text import BLANKS, trim
from fleetram_pipeline.messages.languages import Voice
from fleetram_schemas.message import LANGUAGES, Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings
from fleetram_schemas.verification import VERIFICATIONS

_TABLES = [table for table in INPUTS.values() if table is not VERIFICATIONS]
_SAMPLE_ROWS, _SAMPLE_COLUMNS = 500, 100
_CLOSE_SCORE = 0.25


@dataclass(frozen=True)
class Adviser:
    settings: Settings
    known: Known

    def suggest(self, source: Source, reading: Reading) -> Message | None:
        """For a sheet that was skipped or refused. None where its refusal already says all that we know."""
        if reading.header is None:
            return None
        sample = self._sample(source, reading, reading.header)
        tables = [reading.layout.table] if reading.layout else _TABLES
        best, *others = propose(tables, sample, f"{reading.file} {reading.sheet or ''}")
        start = _starting_entry(reading, best)
        if not reading.layout and not best.is_more_than_chance:
            return _in_each_language(lambda t: writing.no_guess(start, _TABLES, t))
        trial = try_out(_unsettled(best, start), start, lambda entry: self._read(source, reading, entry))
        had_its_columns = reading.layout and not reading.layout.missing and not reading.layout.rivals
        if had_its_columns and trial.fault:
            return None

        def lines(t: Voice) -> Iterator[str]:
            if reading.entry:
                pattern = writing.toml(reading.entry.match)
                yield t(
                    f"# Put this in place of the entry with match = {pattern}.",
                    f"# match = {pattern} 항목을 지우고 그 자리에 넣으십시오.",
                )
            yield from writing.tried_entry(trial, best.table, sample, t)
            for rival in (other.table for other in others if best.score - other.score < _CLOSE_SCORE):
                yield t(f"# It could as well be {rival.name}.", f"# {rival.korean}({rival.name}) 표일 수도 있습니다.")

        return _in_each_language(lambda t: list(lines(t)))

    def _sample(self, source: Source, reading: Reading, header: Header) -> Sample:
        encoding = next((entry.encoding for entry in entries_for(source.name, self.settings) if entry.encoding), None)
        with source.open() as file:
            sheets = {grid.sheet: grid.cells for grid in read_grids(file, encoding)}
        below = sheets.get(reading.sheet, pl.DataFrame()).slice(header.first_row + header.rows)
        # From all over, since an export sorted by ship starts with one ship only.
        rows = below.sample(min(below.height, _SAMPLE_ROWS), seed=0) if below.height > _SAMPLE_ROWS else below
        rows = rows.select(trim(pl.all()))
        return {
            heading: Values(Counter(cell for cell in rows[:, heading.index] if cell and cell not in BLANKS), self.known)
            for heading in header.headings[:_SAMPLE_COLUMNS]
            if heading.index < rows.width
        }

    def _read(self, source: Source, old: Reading, entry: FilesEntry) -> tuple[Reading, pl.DataFrame]:
        """As it would be read once the entry has been pasted."""
        entries = [entry if other is old.entry else other for other in self.settings.files]
        settings = self.settings.model_copy(update={"files": entries if old.entry else [*entries, entry]})
        first_rows: dict[str | None, pl.DataFrame] = {}

        def keep(reading: Reading, rows: pl.DataFrame) -> None:
            first_rows.setdefault(reading.sheet, rows)

        with source.open() as file:
            readings = read_file(source.name, file, settings, {}, keep=keep)
        reading = next((reading for reading in readings if reading.sheet == old.sheet), readings[0])
        return reading, first_rows.get(old.sheet, pl.DataFrame())


def _starting_entry(reading: Reading, proposal: Proposal) -> FilesEntry:
    """The user's own entry, without the headers that the file lacks; else a new one."""
    if reading.entry and reading.layout:
        columns = {name: text for name, text in reading.entry.columns.items() if name not in reading.layout.missing}
        return reading.entry.model_copy(update={"columns": columns})
    sheet = glob.escape(reading.sheet) if reading.sheet else None
    return FilesEntry(match=glob.escape(reading.file), sheet=sheet, table=proposal.table.name)


def _unsettled(proposal: Proposal, entry: FilesEntry) -> Proposal:
    """Without the columns and the headers that the user has settled."""
    settled, headers = {*entry.columns, *entry.constants}, list(entry.columns.values())
    guesses = {name: g for name, g in proposal.guesses.items() if name not in settled and g.heading.text not in headers}
    return Proposal(proposal.table, guesses, proposal.topic)


def _in_each_language(lines: Callable[[Voice], list[str]]) -> Message:
    return Message(*("\n".join(lines(Voice(lang))) for lang in LANGUAGES))
