"""The page and the workbook of a study, in the style of the main report."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from importlib import metadata
from pathlib import Path

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Front, Items, Listing, Section, listing
from fleetram_pipeline.reports.folder import Written, replacing
from fleetram_pipeline.reports.page import render_page
from fleetram_pipeline.reports.workbook import Summary, write_workbook
from fleetram_pipeline.studies.answer import Answer
from fleetram_pipeline.studies.wording import banners

_PAGE_ROWS = 2000


@dataclass(frozen=True)
class Contents:
    stem: str
    """The name of both files."""
    title: str
    sections: Sequence[Section]
    summaries: Sequence[Summary]
    notes: Sequence[str] = ()
    """Sentences for the workbook's first sheet."""


def table_listing(answer: Answer, t: Voice, name: str, title: str, note: str = "") -> Listing | None:
    """One of the answer's tables, without its empty columns; nothing if it has no such table."""
    if name not in answer.tables:
        return None
    table, rows = answer.tables[name]
    if rows.height > _PAGE_ROWS:
        note += t(
            " The first {page_rows:,} of {rows:,} rows; the workbook has them all.",
            page_rows=_PAGE_ROWS,
            rows=rows.height,
        )
    columns = [column for column in table.columns if rows[column.name].count()]
    return listing(t, title, columns, rows.head(_PAGE_ROWS).iter_rows(named=True), note.strip())


def write_answer(
    answer: Answer, folder: Path, lang: str | None, contents_of: Callable[[Answer, Voice], Contents]
) -> Written:
    t = Voice(lang or answer.settings.lang)
    answer = answer.in_language(t.lang)
    contents = contents_of(answer, t)
    subtitle = f"{answer.name} · {date.today()} · fleetram {metadata.version('fleetram')}"
    heading = [t.say(banner) for banner in banners(answer.settings.synthetic, answer.settings.clock)]
    front = Front(contents.title, subtitle, t, answer.settings.marking, heading)
    first, *others = contents.sections
    cautions = Items(t("Warnings"), answer.warnings, "warning")
    sections = [
        Section(first.anchor, first.title, [first.blocks[0], cautions, *first.blocks[1:]], first.style),
        *others,
    ]
    with replacing(folder) as written:
        (written.staging / f"{contents.stem}.html").write_text(render_page(front, sections), encoding="utf-8")
        tables, notes = list(answer.tables.values()), [*contents.notes, *answer.warnings]
        write_workbook(written.staging / f"{contents.stem}.xlsx", front, contents.summaries, tables, notes)
    return written
