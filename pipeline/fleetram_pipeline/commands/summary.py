"""What a run tells its caller."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import polars as pl

from fleetram_pipeline.loading.intake import Intake
from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.messages.languages import spoken
from fleetram_pipeline.view import Row, View
from fleetram_pipeline.view.cautions import GRAVE
from fleetram_pipeline.view.marks import GRAVE_MARK
from fleetram_schemas.declare import Column
from fleetram_schemas.message import Message, indented
from fleetram_schemas.results import SHIP_RAM

MOST_SHIPS = 40
SHIP_COLUMNS = ("ship_id", "ship_class", "operating_hours", "ship_failures", "mtbf_hours", "mttr_hours", "ai", "ao")


@dataclass(frozen=True)
class RunSummary:
    """A published run. `refusals` is empty unless it was told to keep going."""

    run_id: int
    warehouse: Path
    ships: pl.DataFrame
    """Each ship's hours, failures, MTBF, MTTR, Ai and Ao."""
    files_loaded: int
    files_unchanged: int
    rows_read: int
    rows_rejected: int
    findings: dict[str, int]
    """How many there are of each code."""
    refusals: tuple[str, ...]
    warnings: tuple[str, ...]
    synthetic: bool
    reports: Path | None = None
    """The folder with the new report, if one was asked for."""
    grave: tuple[str, ...] = ()
    """The grave findings, in words. While there is one, do not brief from the figures."""
    cautions: tuple[str, ...] = ()
    """What else to know beside the figures: calendar time, weak links, and why a ship has no Ao."""
    nothing_rated: bool = False
    """No failure can be known yet, so `ships` has no MTBF, Ai or Ao."""
    _columns: tuple[Column, ...] = field(default=tuple(SHIP_RAM[name] for name in SHIP_COLUMNS), repr=False)
    _marked: frozenset[tuple[str, str]] = field(default=frozenset(), repr=False)


@dataclass(frozen=True)
class Aside:
    """A line for standard error."""

    text: str


@dataclass(frozen=True)
class ShipTable:
    headings: list[Message]
    cells: list[list[str]]


def summarise(view: View, warehouse: Path, intake: Intake) -> RunSummary:
    run, ships = view.run, view.frame(f"SELECT {', '.join(SHIP_COLUMNS)} FROM ship_ram ORDER BY ship_class, ship_id")
    cells = ((ship, name) for ship in ships.to_dicts() for name in SHIP_COLUMNS) if view.grave else ()
    return RunSummary(
        run_id=run["run_id"],
        warehouse=warehouse,
        ships=view.withholding(SHIP_RAM, ships),
        files_loaded=run["files_loaded"],
        files_unchanged=run["files_unchanged"],
        rows_read=run["rows_read"],
        rows_rejected=run["rows_rejected"],
        findings=dict(Counter(sorted(finding["code"] for finding in view.findings))),
        refusals=tuple(intake.refusals),
        warnings=tuple(intake.warnings),
        synthetic=view.settings.synthetic,
        grave=tuple(view.grave[1:]),
        cautions=tuple(view.cautions),
        nothing_rated=view.nothing_rated,
        _columns=tuple(view.known(SHIP_RAM[name] for name in SHIP_COLUMNS)),
        _marked=frozenset((ship["ship_id"], name) for ship, name in cells if view.marks.grave(ship, name)),
    )


def summary_parts(summary: RunSummary) -> Iterator[str | Aside | ShipTable]:
    """Everything that the terminal prints after a run, in order. A string is a line for standard output."""
    for warning in summary.warnings:
        yield Aside(Message("Warning: {warning}.", warning=warning))
    if summary.grave:
        yield from (GRAVE, *map(indented, summary.grave), "")
    yield _ship_table(summary)
    if (count := summary.ships.height) > MOST_SHIPS:
        yield Message(
            "These are {most_ships} of {count:,} ships, the least available first. ship_ram has them all.",
            most_ships=MOST_SHIPS,
            count=count,
        )
    yield from ("", *summary.cautions, *_closing_lines(summary))
    for refusal in summary.refusals:
        yield Aside(Message("Refused {refusal}.", refusal=refusal))
    if summary.refusals:
        yield Aside(Message("The figures above lack the refused files."))


def summary_lines(summary: RunSummary) -> list[str]:
    """The same for a log: every sentence, and no table."""
    parts = (part.text if isinstance(part, Aside) else part for part in summary_parts(summary))
    return [part for part in parts if isinstance(part, str) and part]


def as_markdown(summary: RunSummary) -> str:
    """The same as a page, in the terminal's language."""

    def escaped(text: str) -> str:
        return re.sub(r"([\\`*_\[\]<>|#!&])", r"\\\1", " ".join(spoken(text).split()))

    lines = []
    for part in summary_parts(summary):
        if isinstance(part, ShipTable):
            grid: tuple[Sequence[str], ...] = (part.headings, ["---"] * len(part.headings), *part.cells)
            lines += ["", *("| " + " | ".join(map(escaped, row)) + " |" for row in grid), ""]
        elif part:
            lines.append(f"- {escaped(part.text if isinstance(part, Aside) else part)}")
    return "\n".join(lines).strip()


def _ship_table(summary: RunSummary) -> ShipTable:
    def cell(ship: Row, column: Column) -> str:
        is_marked = ship[column.name] is not None and (ship["ship_id"], column.name) in summary._marked
        return shown(ship[column.name], column) + GRAVE_MARK * is_marked

    columns, ships = summary._columns, summary.ships
    if ships.height > MOST_SHIPS:
        ships = ships.sort("ao", nulls_last=True, maintain_order=True).head(MOST_SHIPS)
    cells = [[cell(row, column) for column in columns] for row in ships.iter_rows(named=True)]
    return ShipTable([column.titled for column in columns], cells)


def _closing_lines(summary: RunSummary) -> Iterator[Message]:
    if summary.synthetic:
        yield Message("These records are synthetic.")
    if summary.files_loaded or summary.files_unchanged:
        loaded, unchanged = f"{summary.files_loaded:,}", f"{summary.files_unchanged:,}"
        yield Message("Files: {loaded} loaded, {unchanged} unchanged.", loaded=loaded, unchanged=unchanged)
        read, rejected = f"{summary.rows_read:,}", f"{summary.rows_rejected:,}"
        where = Message(" (see audit.rejects)") if summary.rows_rejected else ""
        yield Message("Rows: {read} read, {rejected} rejected{where}.", read=read, rejected=rejected, where=where)
    if summary.findings:
        total = f"{sum(summary.findings.values()):,}"
        counts = ", ".join(f"{code} {count:,}" for code, count in summary.findings.items())
        yield Message("Findings: {total} (see audit.findings): {counts}.", total=total, counts=counts)
    yield Message("Warehouse: {warehouse}", warehouse=summary.warehouse)
    if summary.reports:
        page = summary.reports.absolute() / "report.html"
        brief = page.with_name("brief.html")
        yield Message("Brief: {brief}", brief=brief)
        yield Message("Report: {page}", page=page)
