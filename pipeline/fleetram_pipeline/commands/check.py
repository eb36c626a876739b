"""Say how each file of an inbox would be read, and what is wrong with it. Nothing is written."""

from dataclasses import dataclass, field, replace
from pathlib import Path

import polars as pl

from fleetram_pipeline.commands.which_ships import doubts_about_ships
from fleetram_pipeline.ingest.codes import Question
from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.ingest.entries import entries_for
from fleetram_pipeline.ingest.headers import fold
from fleetram_pipeline.ingest.inbox import find_sources, passed_over
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.rejects import REJECT_SCHEMA
from fleetram_pipeline.ingest.suggestions import Adviser
from fleetram_pipeline.loading.deliveries import Loader
from fleetram_pipeline.loading.needs import lacking_tables
from fleetram_pipeline.loading.reminders import idle_entries
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.progress import silent
from fleetram_pipeline.warehouse import migrations
from fleetram_pipeline.warehouse.connection import Database, scratch
from fleetram_schemas.audit import ROW_COUNTS
from fleetram_schemas.message import OR, Message, joined
from fleetram_schemas.records import ID_FAMILIES, chief_of, places_of


@dataclass(frozen=True)
class FileCheck:
    """How one file, or one sheet, would be read."""

    file: str
    sheet: str | None
    status: str
    """loaded, unmatched, waiting or refused, as in audit.files."""
    message: str | None
    table: str | None
    encoding: str | None
    header_row: int | None
    columns: dict[str, str] = field(default_factory=dict)
    """For each of the table's columns that has a value, where that comes from."""
    ignored: tuple[str, ...] = ()
    counts: dict[str, int] = field(default_factory=dict)
    rejects: pl.DataFrame = field(default_factory=lambda: pl.DataFrame(schema=REJECT_SCHEMA))
    suggestion: str | None = None
    """A `[[files]]` entry that reads it. One that the user must complete is commented out."""
    header_rows: int = 1
    """How many rows the header takes."""
    preset: str | None = None
    """The name of the preset that recognised it."""
    assumed: str | None = None
    """What that preset takes its codes to mean, and which rows it leaves out."""
    questions: tuple[Question, ...] = ()
    """Its codes that nobody has explained. `suggestion` has a line for each, or that of the first file like it."""


@dataclass(frozen=True)
class InboxCheck:
    """How a whole inbox would be read."""

    files: tuple[FileCheck, ...]
    lacking: str | None
    """What a first run would lack, if anything."""
    unused: tuple[str, ...] = ()
    """The `match` of each `[[files]]` entry that fits no file."""
    warnings: tuple[str, ...] = ()
    """Of entries that read nothing, and of files that may hold records but are of a kind that is not read."""


def check_inbox(inbox: Path, config: Path | None) -> InboxCheck:
    """A real load into an empty warehouse in memory, so that it finds all that a first run would."""
    sources = find_sources(inbox)
    warnings = tuple(Message("{name}: {cure}.", name=name, cure=cure) for name, cure in passed_over(inbox))
    if not sources:
        empty = Message(
            "The inbox {inbox} has no file that can be read. Put CSV, Excel or Parquet files in it.", inbox=inbox
        )
        raise FleetramError(joined("\n", [*warnings, empty]))
    settings = load_settings(inbox, config)
    used = [entry for source in sources for entry in entries_for(source.name, settings)]
    unused = tuple(entry.match for entry in settings.files if entry not in used)
    noted: list[tuple[Reading, str, str | None]] = []
    with scratch(settings.memory_gb) as db:
        migrations.create(db)
        loader = Loader(db, settings, 1, silent, lambda *note: noted.append(note))
        loader.load(inbox)
        lacking = lacking_tables(db, inbox, settings)
        by_name = {source.name: source for source in sources}
        noted = [note for note in noted if note[0].file in by_name]
        readings = [reading for reading, _, _ in noted]
        files = [_check(*note) for note in noted]
        coded = [index for index, reading in enumerate(readings) if reading.questions]
        unread = [
            i for i, (reading, status, _) in enumerate(noted) if _needs_advice(reading, status) and i not in coded
        ]
        adviser = Adviser(settings, _known_ids(db) if unread else {}, loader.known, readings)
        for indexes, advise in ((unread, adviser.suggest), (coded, adviser.ask)):
            for place, lines in advise([(by_name[readings[i].file], readings[i]) for i in indexes]).items():
                files[indexes[place]] = replace(files[indexes[place]], suggestion=lines)
        warnings += tuple(doubts_about_ships(db, settings, readings))
        idle = [joined("", (warning, ".")) for warning in idle_entries(db, settings, by_name)]
    return InboxCheck(tuple(files), lacking, unused, (*warnings, *idle))


def _needs_advice(reading: Reading, status: str) -> bool:
    # A short file is not refused, however many of its rows are.
    return status in ("unmatched", "refused") or reading.counts["rows_rejected"] > reading.counts["rows_read"] / 2


def _known_ids(db: Database) -> dict[str, set[str]]:
    """The ids in the files that could be read: a column of them says what it is, whatever its header."""
    known: dict[str, set[str]] = {}
    for family in ID_FAMILIES:
        # A yard is in the ships' family, but a column of yards is no column of ships.
        names = ("ship_id", "hull_number") if family[0] == "ship_id" else family
        places = [(table.path, name) for table, name in places_of(names)]
        columns = (db.table(path).select(name).distinct().pl().to_series().drop_nulls() for path, name in places)
        known[chief_of(family)] = {fold(cell) for column in columns for cell in column}
    return known


def _origins(reading: Reading) -> dict[str, str]:
    layout = reading.layout
    if layout is None:
        return {}
    origins: dict[str, str] = {}
    for name in (name for name in layout.table.names if name in layout.how):
        between = OR if layout.preset and name in layout.preset.first_of else " + "
        how, headers = layout.how[name], joined(between, (repr(heading.text) for heading in layout.headings_of(name)))
        if name in layout.implied:
            origins[name] = Message(
                "{implied!r}, {how}", context="an implied value", implied=layout.implied[name], how=how
            )
        else:
            origins[name] = (
                Message("{headers}, {how}", context="a column's origin", headers=headers, how=how) if headers else how
            )
    for name, text in (reading.entry.constants if reading.entry else {}).items():
        if text or not (layout.preset and name in layout.preset.columns):
            origins[name] = Message("the constant {text!r}", text=text)
    return origins


def _check(reading: Reading, status: str, message: str | None) -> FileCheck:
    layout, header = reading.layout, reading.header
    return FileCheck(
        file=reading.file,
        sheet=reading.sheet,
        status=status,
        message=message,
        table=layout.table.name if layout else None,
        encoding=reading.encoding,
        header_row=header.first_row + 1 if header else None,
        header_rows=header.rows if header else 0,
        preset=reading.preset,
        assumed=reading.assumed,
        questions=tuple(reading.questions),
        columns=_origins(reading),
        ignored=tuple(layout.ignored if layout else [h.text for h in header.headings] if header else []),
        counts={column.name: reading.counts[column.name] for column in ROW_COUNTS} if reading.parsed else {},
        rejects=reading.parsed.rejects if reading.parsed else pl.DataFrame(schema=REJECT_SCHEMA),
    )
