"""Suggest a `[[files]]` entry for a file that is not read. It is only ever shown to the user, never acted on."""

import glob
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import polars as pl

from fleetram_pipeline.ingest.codes import Codes
from fleetram_pipeline.ingest.entries import applying, entries_for
from fleetram_pipeline.ingest.formats import read_grids
from fleetram_pipeline.ingest.headers import Header, fold
from fleetram_pipeline.ingest.inbox import Source
from fleetram_pipeline.ingest.reader import read_file
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.shapes.months import month_of
from fleetram_pipeline.ingest.shapes.names import Known
from fleetram_pipeline.ingest.suggestions import asking, writing
from fleetram_pipeline.ingest.suggestions.guesses import Proposal, kinds_of_row, lent_ids, propose, shared_ships
from fleetram_pipeline.ingest.suggestions.offers import Offer
from fleetram_pipeline.ingest.suggestions.patterns import is_for_any_period, pattern_for
from fleetram_pipeline.ingest.suggestions.samples import Sample, Sampled, date_orders, decimal_mark, sample_of
from fleetram_pipeline.ingest.suggestions.trials import try_out
from fleetram_pipeline.ingest.suggestions.values import Shape, shape_of
from fleetram_pipeline.ingest.suggestions.wording import wording_of
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.languages import Voice
from fleetram_schemas.declare import TEMPORAL
from fleetram_schemas.logs import METER_READINGS, OPERATING_HOURS
from fleetram_schemas.message import LANGUAGES, Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings

Sheet = tuple[Source, Reading]
Question = Callable[[Voice], list[str]]

_LISTS = ("ships", "assets", "equipment", "parts")
_EVENTS = ("job", "failure", "incident", "planned", "yard", "issue", "purchase", "running", "meter", "other")
_FEWEST_MONTHS = 3
_MOST_GRADES = 4
_MOST_SAMPLED = 12
"""Of files that are alike."""


@dataclass(frozen=True)
class Adviser:
    settings: Settings
    ids: dict[str, set[str]]
    """Those of the files that are read. The others add theirs."""
    names: Known
    """Those that the reader looks for in a title or a file's name."""
    readings: Sequence[Reading] = ()
    """Of the whole inbox."""

    def suggest(self, unread: list[Sheet]) -> dict[int, Message]:
        """For sheets that were skipped or refused, by their place in the list. A refusal may say all we know."""
        groups = self._alike(unread)
        samples = [self._samples([unread[index] for index in group]) for group in groups]
        lent = [each for alike in samples for sample in alike for each in lent_ids(sample)]
        if not (self.ids.get("ship_id") or any(family == "ship_id" for family, _ in lent)):
            lent += shared_ships([alike[0] for alike in samples if alike])
        for family, column in lent:
            self.ids.setdefault(family, set()).update(map(fold, column.distinct))
        advice: dict[int, Offer | Question | None] = {}
        for number, (group, alike) in enumerate(zip(groups, samples, strict=True)):
            # The file may have changed or gone since it was read. What was found then still stands.
            with suppress(FleetramError, OSError):
                advice[number] = self._advice(*unread[group[0]], alike) if alike else None
        tables = [offer.proposal.table for offer in advice.values() if isinstance(offer, Offer)]
        tables += [reading.layout.table for reading in self.readings if reading.layout]
        needs_clock = self.settings.clock != "calendar" and {OPERATING_HOURS, METER_READINGS}.isdisjoint(tables)
        said = {}
        for number, given in advice.items():
            first, *others = groups[number]
            if isinstance(given, Offer):
                said[first] = _in_each_language(partial(given.lines, needs_clock=needs_clock))
                again = partial(given.lines, needs_clock=False, like=unread[first][1].file)
                said |= dict.fromkeys(others, _in_each_language(again))
            elif given:
                said |= dict.fromkeys(groups[number], _in_each_language(given))
        return said

    def ask(self, coded: list[Sheet]) -> dict[int, Message]:
        """For sheets with codes that nobody has explained, by their place in the list."""
        groups = self._alike(coded, by_header=False)
        return {group[0]: self._questions([coded[index] for index in group]) for group in groups}

    def _alike(self, sheets: list[Sheet], by_header: bool = True) -> list[list[int]]:
        """Each year's or night's file has the same columns and codes. They share one entry."""
        groups: dict[tuple[str | None, ...], list[int]] = {}
        for index, (source, reading) in enumerate(sheets):
            own = self._own_entry(source, reading)
            entry = (own.model_dump_json(),) if own else (pattern_for(reading, self.readings), reading.sheet)
            groups.setdefault((*entry, reading.signature if by_header or not own else None), []).append(index)
        return list(groups.values())

    def _samples(self, alike: list[Sheet]) -> list[Sample]:
        samples = []
        with suppress(FleetramError, OSError):
            for source, reading in alike[:_MOST_SAMPLED]:
                own = self._own_entry(source, reading)
                # Under a SELECT, the header is not the file's.
                if reading.header and not (own and own.sql):
                    samples.append(self._sample(source, reading, reading.header))
        return samples

    def _advice(self, source: Source, reading: Reading, alike: list[Sample]) -> Offer | Question | None:
        sample, own, layout = alike[0], self._own_entry(source, reading), reading.layout
        sheet = glob.escape(reading.sheet) if reading.sheet else None
        new = FilesEntry(match=pattern_for(reading, self.readings), sheet=sheet, table="")
        given = own or self._entry_of_its_like(reading, new)
        months_across = not (given or layout) and _has_months_across(sample)
        if not (given or layout or months_across) and _is_a_record(sample):
            return asking.no_header
        likely = [propose(INPUTS[given.table], sample)] if given else _proposals(reading, sample, months_across)
        if len(likely) != 1:
            return partial(asking.what_is_a_row, new, sample, likely)
        proposal = likely[0]
        start = _without_missing(given, reading) if given else new.model_copy(update={"table": proposal.table.name})
        _leave_settled(proposal, start, reading, only_missing=given is not own or bool(reading.preset))
        orders = date_orders([column for each in alike for column in each])
        dated = {
            name: column for name, column in _dates(proposal, start, reading, sample).items() if column.has_two_orders
        }
        unordered = {name: column for name, column in dated.items() if name not in start.date_formats and orders}
        formats = dict.fromkeys(unordered, orders[0]) if orders else {}
        start = start.model_copy(update={"date_formats": start.date_formats | formats})
        order, read = next(iter(orders), None), partial(self._read, source, reading, own)
        trial = try_out(proposal, start, order, read)
        if trial.reading.refusal and not start.decimal and (mark := decimal_mark(sample)):
            marked = try_out(proposal, start.model_copy(update={"decimal": mark}), order, read)
            trial = trial if marked.fault else marked
        if layout and not layout.missing and trial.fault:
            return None
        return Offer(proposal, trial, sample, own, unordered if len(orders) > 1 else {}, orders, months_across)

    def _entry_of_its_like(self, reading: Reading, new: FilesEntry) -> FilesEntry | None:
        """The user's entry for another file with the same headers, under this one's name."""
        alike = (other for other in self.readings if other.parsed and other.signature == reading.signature)
        entries = [entry for other in alike for entry in applying(entries_for(other.file, self.settings), other.sheet)]
        if not entries or any(entry != entries[0] for entry in entries) or not is_for_any_period(entries[0]):
            return None
        return entries[0].model_copy(update={"match": new.match, "sheet": new.sheet})

    def _questions(self, alike: list[Sheet]) -> Message:
        source, first = alike[0]
        reading, layout = replace(first, codes=Codes()), first.layout
        assert layout
        for _, other in alike:
            reading.codes.add(other.codes)
        own = self._own_entry(source, first)
        sheet = glob.escape(first.sheet) if first.sheet else None
        entry = own or FilesEntry(match=pattern_for(first, self.readings), sheet=sheet, table=layout.table.name)
        graded = []
        if (
            "purpose" in layout.matched
            and layout.lacks("level")
            and layout.lacks("impact")
            and not (entry.sql or first.preset)
        ):
            with suppress(FleetramError, OSError):
                sample = self._sample(source, first, layout.header)
                graded = [c for c in sample if c.heading in layout.spare and 1 <= len(c.values.counts) <= _MOST_GRADES]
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
        return sample_of(sheets.get(reading.sheet, pl.DataFrame()), header, self.ids)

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


def _has_months_across(sample: Sample) -> bool:
    return sum(month_of(column.heading.text) is not None for column in sample) >= _FEWEST_MONTHS


def _is_a_record(sample: Sample) -> bool:
    """Whether what was taken for the header is."""
    shapes = ((shape_of(column.heading.text), column.values) for column in sample)
    return any(shape in (Shape.DATE, Shape.STOCK_NUMBER) and values.share(shape) > 0.5 for shape, values in shapes)


def _proposals(reading: Reading, sample: Sample, months_across: bool) -> list[Proposal]:
    layout = reading.layout
    if months_across:
        ship = propose(OPERATING_HOURS, sample).guesses.get("ship_id")
        return [Proposal(OPERATING_HOURS, {"ship_id": ship})] if ship else []
    if layout and (reading.preset or not layout.missing):
        return [propose(layout.table, sample)]
    title = wording_of(f"{reading.file.rpartition('/')[2]} {reading.sheet or ''}")
    kinds = kinds_of_row(sample, title)
    if layout is None or (kinds and layout.table not in (kind.table for kind in kinds)):
        return kinds
    # `함정수리내역.csv` starts with the name of the list of ships, and goes on to say that it is of repairs.
    if not kinds and layout.table.name in _LISTS and title.has(*_EVENTS):
        return []
    # `equipment_orders.csv` starts with a table's name, but a list of equipment has no dates.
    has_dates = any(column.values.are_dates for column in sample)
    is_timeless = all(column.kind not in TEMPORAL for column in layout.table.columns)
    return [] if has_dates and is_timeless and len(layout.missing) > 1 else [propose(layout.table, sample)]


def _without_missing(entry: FilesEntry, reading: Reading) -> FilesEntry:
    missing = reading.layout.missing if reading.layout else []
    return entry.model_copy(
        update={"columns": {name: text for name, text in entry.columns.items() if name not in missing}}
    )


def _leave_settled(proposal: Proposal, entry: FilesEntry, reading: Reading, only_missing: bool) -> None:
    """Drop the columns and the headers that the user has settled, or that the reader has put together."""
    layout = reading.layout if reading.layout and reading.layout.table is proposal.table else None
    settled = {*entry.columns, *entry.constants, *([*layout.pieces, *layout.implied] if layout else [])}
    if only_missing:
        settled |= set(proposal.table.names) - set(layout.missing if layout else ())
    elif layout and not layout.missing:
        settled |= set(proposal.table.names) - layout.matched.keys()
    headers = list(entry.columns.values())
    free = {name: column for name, column in proposal.guesses.items() if column.heading.text not in headers}
    proposal.guesses = {name: free[name] for name in proposal.table.names if name in free and name not in settled}
    proposal.rivals = {name: columns for name, columns in proposal.rivals.items() if name not in settled}


def _dates(proposal: Proposal, entry: FilesEntry, reading: Reading, sample: Sample) -> dict[str, Sampled]:
    """Whether guessed, configured or found by the reader."""
    layout, by_header = reading.layout, {column.heading.text: column for column in sample}
    found = (
        {name: heading.text for name, heading in layout.matched.items()}
        if layout and layout.table is proposal.table
        else {}
    )
    named = {
        name: by_header[text]
        for name, text in (found | entry.columns).items()
        if isinstance(text, str) and text in by_header
    }
    return {
        name: column for name, column in (named | proposal.guesses).items() if proposal.table[name].kind in TEMPORAL
    }


def _in_each_language(lines: Callable[[Voice], list[str]]) -> Message:
    return Message.of(*("\n".join(lines(Voice(lang))) for lang in LANGUAGES))
