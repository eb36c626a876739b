"""One file: its first rows as they are and as understood, and the lists that say how to read it."""

import glob
from contextlib import suppress
from dataclasses import dataclass

from fastapi import APIRouter, Response

from fleetram.workbench import entry_form
from fleetram.workbench.background import NotYetError
from fleetram.workbench.bench import Bench, gone
from fleetram.workbench.configuring import put_entry, remove_entry
from fleetram.workbench.listings import PagedTable, listing
from fleetram.workbench.preview import Preview, preview
from fleetram.workbench.standing import Step
from fleetram.workbench.visit import Form, Visit, Visiting
from fleetram_pipeline.ingest.body import UNANSWERED
from fleetram_pipeline.ingest.codes import Question
from fleetram_pipeline.ingest.dates import ORDER_FORMATS
from fleetram_pipeline.ingest.entries import applying, entries_for
from fleetram_pipeline.ingest.grid import ROW
from fleetram_pipeline.ingest.suggestions.asking import ROWS
from fleetram_pipeline.ingest.suggestions.patterns import is_for_any_period
from fleetram_pipeline.ingest.units import units_for
from fleetram_pipeline.messages.display import word
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas import audit, fields
from fleetram_schemas.declare import NUMERIC, TEMPORAL, Column, Kind
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings

router = APIRouter()
_MAP = Step("files/file", Message("Pick the table and its columns until the rows are understood, then save."))
_EXPORT_AGAIN = Step("files", Message("Mend the file, and drop it in again."))
_UNITS = {
    "seconds": Message("seconds"),
    "minutes": Message("minutes"),
    "hours": Message("hours"),
    "days": Message("days"),
    "천원": Message("1,000 won"),
    "만원": Message("10,000 won"),
    "백만원": Message("million won"),
}
_ORDERS = {
    ORDER_FORMATS["dmy"]: Message("day, month, year"),
    ORDER_FORMATS["mdy"]: Message("month, day, year"),
    ORDER_FORMATS["ymd"]: Message("year, month, day"),
    "julian": Message("Julian (YDDD)"),
}


@dataclass(frozen=True)
class MappedSheet:
    """What an address names, and the entry that reads it today."""

    name: str
    sheet: str | None
    number: int
    settings: Settings
    saved: FilesEntry | None

    @classmethod
    def of(cls, bench: Bench, name: str, sheet: str | None, number: int) -> "MappedSheet":
        if bench.source(name) is None:
            raise gone(name)
        settings, number = bench.settings(), max(number, 0)
        entries = applying(entries_for(name, settings), sheet)
        return cls(name, sheet, number, settings, entries[min(number, len(entries) - 1)] if entries else None)

    def entry_for(self, table: str = "") -> FilesEntry:
        place = {"match": glob.escape(self.name), "sheet": self.sheet and glob.escape(self.sheet)}
        return self.saved or FilesEntry.model_validate({**place, "table": table})

    def settings_with(self, entry: FilesEntry | None) -> Settings:
        entries = [entry if other is self.saved else other for other in self.settings.files]
        if entry and not self.saved:
            entries.append(entry)
        return self.settings.model_copy(update={"files": entries})


@dataclass(frozen=True)
class Field:
    """The choices for one column of the table."""

    column: Column
    chosen: list[str]
    """More than one, where the cells of several headers are joined."""
    found: str
    """What the reader takes if it is left to it."""
    is_missing: bool
    constant: str
    codes: dict[str, str]
    questions: dict[str, Question]
    assumed: dict[str, str]
    """What the preset takes a code to mean, if the user does not say."""
    units: dict[str, str]
    orders: dict[str, str]
    can_negate: bool


@router.get("/files/file")
def file(visit: Visiting, name: str, sheet: str | None = None, entry: int = 0) -> Response:
    bench, place = visit.bench, MappedSheet.of(visit.bench, name, sheet, entry)
    checks = [found for found in bench.check().files if (found.file, found.sheet) == (name, sheet)]
    checked = checks[min(place.number, len(checks) - 1)] if checks else None
    guess = None
    if visit.query.get("table"):
        tried: FilesEntry | None = entry_form.entry_from(visit.query, place.entry_for())
    else:
        suggestion = checked.suggestion if checked and not checked.questions else None
        guess = entry_form.suggested_entry(suggestion) if suggestion else None
        tried = guess or place.saved
    shown = tried or place.entry_for()
    ticked = {header: kept for header, kept in shown.where.items() if isinstance(kept, list)}
    filters = entry_form.filters_in(visit.query) or list(ticked)
    seen = _preview(bench, place, tried, filters)
    layout = seen.reading.layout
    table = INPUTS[tried.table] if tried else layout.table if layout else None
    return visit.page(
        "file",
        step=_step(seen, tried != place.saved),
        place=place,
        checked=checked,
        seen=seen,
        entry=shown,
        is_guess=guess is not None,
        is_unsaved=tried != place.saved,
        table=table,
        tables=INPUTS,
        row_kinds=ROWS,
        fields=[_field(visit, column, shown, seen) for column in table.columns] if table else [],
        headers=[heading.text for heading in seen.header.headings] if seen.header else [],
        filters={header: _ticks(ticked.get(header, []), seen.commonest.get(header, [])) for header in filters},
        understood=_understood(visit, seen),
        rejects=_rejects(visit, seen),
        choices=entry_form,
    )


@router.post("/files/file")
def save(visit: Visiting, form: Form) -> Response:
    number = form.get("entry", "")
    place = MappedSheet.of(
        visit.bench, form.get("name", ""), form.get("sheet"), int(number) if number.isdecimal() else 0
    )
    if "remove" not in form:
        entry = entry_form.entry_from(form, place.entry_for())
        put_entry(visit.bench, entry if place.saved else _for_next_month(visit.bench, place, entry), place.saved)
    elif place.saved:
        remove_entry(visit.bench, place.saved)
    return visit.go("files", saved=1)


def _for_next_month(bench: Bench, place: MappedSheet, entry: FilesEntry) -> FilesEntry:
    """With the pattern that `check` suggests, which has `*` for a date in the file's name."""
    # What has been picked is saved at once, even if the inbox must be looked at again.
    with suppress(NotYetError, FleetramError):
        for found in bench.check().files if is_for_any_period(entry) else ():
            is_it = (found.file, found.sheet) == (place.name, place.sheet)
            if is_it and (match := entry_form.suggested_match(found.suggestion or "")):
                return entry.model_copy(update={"match": match})
    return entry


def _step(seen: Preview, is_unsaved: bool) -> Step | None:
    reading = seen.reading
    if seen.raw and (is_unsaved or reading.questions or reading.refusal or not reading.parsed):
        return _MAP
    return _EXPORT_AGAIN if reading.refusal else None


def _preview(bench: Bench, place: MappedSheet, entry: FilesEntry | None, filters: list[str]) -> Preview:
    source = bench.source(place.name)
    if source is None:
        raise gone(place.name)
    key = (
        "preview",
        bench.stamps(),
        place.name,
        place.sheet,
        place.number,
        entry and entry.model_dump_json(),
        *filters,
    )
    return bench.background.answer(
        key,
        Message("Reading {place}", place=place.name),
        lambda: preview(bench, source, place.settings_with(entry), place.sheet, place.number, filters),
    )


def _ticks(kept: list[str], commonest: list[str]) -> dict[str, bool]:
    """The values to offer, and whether each is kept. What the user has written by hand stays, as it is spelled."""
    written = {value.lower(): value for value in kept}
    offered = [written.get(value.lower(), value) for value in commonest]
    return {value: value in kept for value in (*offered, *kept)}


def _field(visit: Visit, column: Column, entry: FilesEntry, seen: Preview) -> Field:
    name, layout = column.name, seen.reading.layout
    chosen = _chosen(visit, column, entry)
    is_read = bool(layout and name in layout.how)
    found = ""
    if layout and is_read and not chosen[0]:
        found = layout.implied.get(name) or " + ".join(heading.text for heading in layout.headings_of(name))
        found = found or visit.t.say(layout.how[name])
    elif not chosen[0] and column.default and column.words:
        default = word(str(column.default), column, visit.lang)
        found = visit.t("none found, so all are {default}", default=default)
    given = entry.values.get(name, {})
    meanings = {code: meaning or entry_form.BLANK for code, meaning in given.items() if meaning != UNANSWERED}
    units = {unit: label for unit, label in _UNITS.items() if unit in units_for(column)}
    return Field(
        column,
        chosen,
        found,
        is_missing=bool(layout and (name in layout.missing or name in layout.rivals)),
        constant=entry.constants.get(name, ""),
        codes=dict.fromkeys(seen.codes.get(name, ()), "") | meanings if column.words else {},
        questions={asked.code: asked for asked in seen.reading.questions if asked.column == name},
        assumed=layout.preset.assumed.get(name, {}) if layout and layout.preset else {},
        units=_offered(units, entry.units.get(name), is_read),
        orders=_offered(_ORDERS, entry.date_formats.get(name), is_read and column.kind in TEMPORAL),
        can_negate=name in entry.negate or (is_read and name == "quantity"),
    )


def _chosen(visit: Visit, column: Column, entry: FilesEntry) -> list[str]:
    name = column.name
    if name in entry.constants:
        is_asked = entry.constants[name] or visit.query.get(f"column.{name}") == entry_form.CONSTANT
        return [entry_form.CONSTANT if is_asked else entry_form.NOT_READ]
    headers = entry.columns.get(name, [])
    chosen = [entry_form.HEADER + header for header in ([headers] if isinstance(headers, str) else headers)]
    # A second list, for a time of day that has a column of its own.
    return [*chosen, ""] if len(chosen) == 1 and column.kind is Kind.INSTANT else chosen or [""]


def _offered(usual: dict[str, Message], given: str | None, applies: bool) -> dict[str, str]:
    """What the user has written by hand stays on the list."""
    offered: dict[str, str] = dict(usual) if applies or given else {}
    return {given: given} | offered if given else offered


def _understood(visit: Visit, seen: Preview) -> PagedTable | None:
    rows, layout = seen.understood, seen.reading.layout
    if rows.is_empty() or layout is None:
        return None
    filled = [column for column in layout.table.columns if column.name in rows.columns and rows[column.name].count()]
    # A figure is not rounded here: it is to be held against its cell.
    exact = [column.but(kind=Kind.TEXT) if column.kind in NUMERIC else column for column in filled]
    numbers = [ROW, *(column.name for column in filled if column.kind in NUMERIC)]
    texts = rows.with_columns(rows[name].cast(str).str.strip_suffix(".0") for name in numbers)
    return listing(visit, [fields.ROW_NUMBER, *exact], texts, key="first")


def _rejects(visit: Visit, seen: Preview) -> PagedTable | None:
    parsed, layout = seen.reading.parsed, seen.reading.layout
    if not (parsed and layout and parsed.rejects.height):
        return None
    titles = {column.name: visit.t.title(column) for column in layout.table.columns}
    rejects = parsed.rejects.with_columns(
        parsed.rejects["column_name"].replace(titles), reason=parsed.rejects[visit.t("reason")]
    )
    return listing(visit, [audit.REJECTS[name] for name in (ROW, "column_name", "value", "reason")], rejects)
