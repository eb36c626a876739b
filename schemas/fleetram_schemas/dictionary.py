"""The manual's reference pages, written from the declarations: `make docs`."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from fleetram_schemas import mission, spares
from fleetram_schemas.audit import AUDIT, replaced
from fleetram_schemas.catalog import RESULTS, describe, sql_type
from fleetram_schemas.declare import Column, Input, Table
from fleetram_schemas.findings import FINDINGS
from fleetram_schemas.records import INPUTS, REPORTED_FAILURES
from fleetram_schemas.settings import FilesEntry, Settings, settings_of

_NOTICE = "<!-- Written by `make docs` from schemas/. Change the declarations, not this page. -->"


def _grid(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    headings = list(headings)
    lines = (headings, ["---"] * len(headings), *rows)
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def _heading(table: Table, extra: str = "") -> str:
    key = f" Key: {', '.join(f'`{name}`' for name in table.key)}." if table.key else ""
    return f"### `{table.name}` ({table.korean})\n\n{table.meaning}{extra}{key}"


def _input(table: Input) -> Iterator[str]:
    def row(column: Column) -> tuple[str, ...]:
        name = f"**{column.name}**" if column.required else column.name
        default = "" if column.default is None else f" Blank: {column.default}."
        words = "".join(f" `{word}`: {', '.join(others)}." for word, others in column.words.items())
        headers = (column.korean, column.synonyms, column.loose, column.newer, column.newer_loose, column.latest)
        also = ", ".join(filter(None, headers))
        return name, column.kind.value, column.meaning + default + words, also

    kind = "" if table.schema != "records" else " A register." if table.register else " A log."
    names = ", ".join(filter(None, (table.synonyms, table.newer)))
    yield _heading(table, kind + (f" Also named: {names}." if names else ""))
    yield _grid(("column", "type", "meaning", "other headers"), map(row, table.columns))


def _output(columns: Iterable[Column]) -> str:
    return _grid(("column", "type", "meaning"), ((c.name, sql_type(c), describe(c)) for c in columns))


def _inputs_page() -> Iterator[str]:
    yield "# Input tables"
    yield "A **bold** column is required. Case, spacing and punctuation never matter in a header or a word."
    yield "## The inbox"
    for table in INPUTS.values():
        yield from _input(table)
    for title, tables in (
        ("## A spares study", spares.TABLES | {"list": spares.GIVEN_LIST}),
        ("## A mission study", mission.MISSION_INPUTS),
    ):
        yield title
        for table in tables.values():
            yield from _input(table)


def _warehouse_page() -> Iterator[str]:
    yield "# Data dictionary"
    yield "Hours and ratios are unrounded; ratios run from 0 to 1. Each meaning is also the column's `COMMENT`."
    yield "## Results: schema `main`"
    seen: dict[tuple[Column, ...], str] = {}
    for table in RESULTS.values():
        yield _heading(table)
        twin = next((shared for shared in seen if table.columns[-len(shared) :] == shared), None)
        if own := table.columns[: -len(twin)] if twin else table.columns:
            yield _output(own)
        if twin:
            yield f"Then the columns of `{seen[twin]}`, from `{twin[0].name}` on."
        elif len(figures := tuple(c for c in table.columns if c.name not in (*table.key, "ship_class"))) > 8:
            seen[figures] = table.name
    yield "## Schema `audit`"
    for table in AUDIT:
        yield _heading(table)
        yield _output(table.columns)
    yield "## Schema `records`, and `audit.replaced_*`"
    yield (
        "`records` has the current rows of each [input table](inputs.md), and `audit.replaced_<table>` its past rows. "
        "They add these columns; the last two are in `audit` only."
    )
    yield _output(replaced(REPORTED_FAILURES).columns[len(REPORTED_FAILURES.columns) :])


def _settings_page() -> Iterator[str]:
    yield "# Settings"
    yield "`fleetram.toml` in the inbox, or the file given with `--config`. An unknown setting is an error."
    for title, model in (("## General", Settings), ("## A `[[files]]` entry", FilesEntry)):
        yield title
        rows = ((f"`{name}`", default, meaning) for name, default, meaning in settings_of(model))
        yield _grid(("setting", "default", "meaning"), rows)
    yield "Only `match` and `table` are needed. [Your own data](your-data.md) has examples."


def _findings_page() -> Iterator[str]:
    def worded(text: str) -> str:
        return re.sub(r"\{(\w+)\}", r"*\1*", text)

    yield "# Findings"
    yield "Doubts go to `audit.findings`, and beside the figure that they touch. None ever changes a figure."
    yield "[Questioning a figure](questioning.md#findings) says what each severity means."
    rows = ((f"`{f.code}`", f.severity, worded(f.message), worded(f.advice)) for f in FINDINGS.values())
    yield _grid(("code", "severity", "says", "what to do"), rows)
    yield "`unmatched_rows` has the words of `weak_link`, for a [link](questioning.md#links) that fails on few rows."
    yield "The thresholds are [settings](settings.md)."


def pages() -> dict[str, str]:
    written = {
        "inputs.md": _inputs_page(),
        "dictionary.md": _warehouse_page(),
        "settings.md": _settings_page(),
        "findings.md": _findings_page(),
    }
    return {name: "\n\n".join((_NOTICE, *blocks)) + "\n" for name, blocks in written.items()}


if __name__ == "__main__":
    for page, text in pages().items():
        Path("docs", page).write_text(text, encoding="utf-8", newline="\n")
