"""Suggest a `[[files]]` entry for a file that is not read. It is only ever shown to the user, never acted on."""

import glob
import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

import polars as pl

from fleetram_pipeline.ingest.codes import Codes
from fleetram_pipeline.ingest.entries import applying, entries_for
from fleetram_pipeline.ingest.formats import read_grids
from fleetram_pipeline.ingest.headers import Header, Layout
from fleetram_pipeline.ingest.inbox import Source
from fleetram_pipeline.ingest.reader import read_file
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.shapes.months import month_of
from fleetram_pipeline.ingest.shapes.names import Known
from fleetram_pipeline.ingest.suggestions import writing
from fleetram_pipeline.ingest.suggestions.guesses import Proposal, Sample, propose
from fleetram_pipeline.ingest.suggestions.trials import try_out
from fleetram_pipeline.ingest.suggestions.values import KnownIds, Shape, Values, shape_of
from fleetram_pipeline.ingest.text import BLANKS, trim
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.languages import Voice
from fleetram_schemas.logs import OPERATING_HOURS
from fleetram_schemas.message import LANGUAGES, Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings
from fleetram_schemas.verification import VERIFICATIONS

_TABLES = [table for table in INPUTS.values() if table is not VERIFICATIONS]
_SAMPLE_ROWS, _SAMPLE_COLUMNS = 500, 100
_CLOSE_SCORE = 0.25
_FEWEST_MONTHS = 3
_MOST_GRADES = 4


@dataclass(frozen=True)
class Adviser:
    settings: Settings
    ids: KnownIds
    names: Known
    """Those that the reader looks for in a title or a file's name."""
    readings: Sequence[Reading] = ()
    """Of the whole inbox."""

    def suggest(self, source: Source, reading: Reading) -> Message | None:
        """For a sheet that was skipped or refused. None where its refusal already says all that we know."""
        own = self._own_entry(source, reading)
        # Under a SELECT, the header is not the file's.
        if reading.header is None or (own and own.sql) or reading.preset:
            return None
        sample = self._sample(source, reading, reading.header)
        best, *others = _proposals(reading, sample)
        start = _starting_entry(reading, own, best)
        if not (reading.layout or best.is_more_than_chance or best.months_across):
            return _in_each_language(lambda t: writing.no_guess(start, _TABLES, t))
        if any(shape_of(guess.heading.text) in (Shape.DATE, Shape.STOCK_NUMBER) for guess in best.guesses.values()):
            return _in_each_language(lambda t: writing.no_header(best, t))
        proposal = _unsettled(best, start, reading.layout)
        trial = try_out(proposal, start, lambda entry: self._read(source, reading, own, entry))
        if reading.layout and not reading.layout.missing and trial.fault:
            return None
        rivals = [other.table for other in others if best.score - other.score < _CLOSE_SCORE]
        return _in_each_language(lambda t: writing.suggestion(trial, proposal, sample, own, rivals, t))

    def ask(self, asking: list[tuple[Source, Reading]]) -> dict[int, Message]:
        """For sheets with codes that nobody has explained, by their place in the list.

        Each year's or night's file has the same codes. They share one entry, which the first of them is given.
        """
        groups: dict[tuple[str, ...], list[int]] = {}
        for index, (source, reading) in enumerate(asking):
            own = self._own_entry(source, reading)
            key = (
                (own.model_dump_json(),)
                if own
                else (self._pattern(reading), reading.sheet or "", reading.signature or "")
            )
            groups.setdefault(key, []).append(index)
        return {group[0]: self._questions([asking[index] for index in group]) for group in groups.values()}

    def _pattern(self, reading: Reading) -> str:
        """With `*` for a date in its name, unless that would take in another file that is not its like."""
        pattern = re.sub(r"\d{4}(?:[-_.]?\d\d){0,2}", "*", glob.escape(reading.file))
        others = (other for other in self.readings if fnmatchcase(other.file.casefold(), pattern.casefold()))
        is_safe = all(other.signature == reading.signature for other in others if other.sheet == reading.sheet)
        return pattern if is_safe else glob.escape(reading.file)

    def _questions(self, alike: list[tuple[Source, Reading]]) -> Message:
        source, first = alike[0]
        reading, layout = replace(first, codes=Codes()), first.layout
        assert layout
        for _, other in alike:
            reading.codes.add(other.codes)
        own = self._own_entry(source, first)
        sheet = glob.escape(first.sheet) if first.sheet else None
        entry = own or FilesEntry(match=self._pattern(first), sheet=sheet, table=layout.table.name)
        graded = {}
        if (
            "purpose" in layout.matched
            and layout.lacks("level")
            and layout.lacks("impact")
            and not (entry.sql or first.preset)
        ):
            with suppress(FleetramError, OSError):
                sample = self._sample(source, first, layout.header)
                graded = {
                    h: sample[h] for h in layout.spare if h in sample and 1 <= len(sample[h].counts) <= _MOST_GRADES
                }
        return _in_each_language(lambda t: writing.answers(reading, entry, own is not None, graded, t))

    def _own_entry(self, source: Source, reading: Reading) -> FilesEntry | None:
        """As the user wrote it: the reader may have adapted the one that the reading has."""
        entries = applying(entries_for(source.name, self.settings), reading.sheet)
        alike = [entry for entry in entries if reading.entry and entry.table == reading.entry.table]
        return next((entry for entry in entries if entry == reading.entry), next(iter(alike or entries), None))

    def _sample(self, source: Source, reading: Reading, header: Header) -> Sample:
        encoding = next((entry.encoding for entry in entries_for(source.name, self.settings) if entry.encoding), None)
        with source.open() as file:
            sheets = {grid.sheet: grid.cells for grid in read_grids(file, encoding)}
        below = sheets.get(reading.sheet, pl.DataFrame()).slice(header.first_row + header.rows)
        # From all over, since an export sorted by ship starts with one ship only.
        rows = below.sample(_SAMPLE_ROWS, seed=0) if below.height > _SAMPLE_ROWS else below
        rows = rows.select(trim(pl.all()))
        return {
            heading: Values(Counter(cell for cell in rows[:, heading.index] if cell and cell not in BLANKS), self.ids)
            for heading in header.headings[:_SAMPLE_COLUMNS]
            if heading.index < rows.width
        }

    def _read(
        self, source: Source, old: Reading, own: FilesEntry | None, entry: FilesEntry
    ) -> tuple[Reading, pl.DataFrame]:
        """As it would be read once the entry has been pasted, at the end or in place of the user's own."""
        entries = [entry if other is own else other for other in self.settings.files]
        settings = self.settings.model_copy(update={"files": entries if own else [*entries, entry]})
        first_rows: dict[int, pl.DataFrame] = {}

        def keep(reading: Reading, rows: pl.DataFrame) -> None:
            first_rows.setdefault(reading.number, rows)

        with source.open() as file:
            readings = read_file(source.name, file, settings, {}, keep=keep, known=self.names)
        reading = next((reading for reading in readings if reading.number == old.number), readings[0])
        return reading, first_rows.get(old.number, pl.DataFrame())


def _proposals(reading: Reading, sample: Sample) -> list[Proposal]:
    place = f"{reading.file} {reading.sheet or ''}"
    if reading.layout:
        return propose([reading.layout.table], sample, place)
    if reading.entry:
        return propose([INPUTS[reading.entry.table]], sample, place)
    if sum(month_of(heading.text) is not None for heading in sample) >= _FEWEST_MONTHS:
        [hours] = propose([OPERATING_HOURS], sample, place)
        if ship := hours.guesses.get("ship_id"):
            return [replace(hours, guesses={"ship_id": ship}, months_across=True)]
    return propose(_TABLES, sample, place)


def _starting_entry(reading: Reading, own: FilesEntry | None, proposal: Proposal) -> FilesEntry:
    """The user's own entry, without the headers that the file lacks; else a new one."""
    if own:
        missing = reading.layout.missing if reading.layout else []
        columns = {name: text for name, text in own.columns.items() if name not in missing}
        return own.model_copy(update={"columns": columns})
    sheet = glob.escape(reading.sheet) if reading.sheet else None
    return FilesEntry(match=glob.escape(reading.file), sheet=sheet, table=proposal.table.name)


def _unsettled(proposal: Proposal, entry: FilesEntry, layout: Layout | None) -> Proposal:
    """Without the columns and the headers that the user has settled, or that the reader has put together."""
    settled = {*entry.columns, *entry.constants, *([*layout.pieces, *layout.implied] if layout else [])}
    headers = list(entry.columns.values())
    guesses = {name: g for name, g in proposal.guesses.items() if name not in settled and g.heading.text not in headers}
    return replace(proposal, guesses=guesses)


def _in_each_language(lines: Callable[[Voice], list[str]]) -> Message:
    return Message.of(*("\n".join(lines(Voice(lang))) for lang in LANGUAGES))
