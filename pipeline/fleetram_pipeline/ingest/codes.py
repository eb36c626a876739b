"""The codes of a file that only its site can explain, and what has been assumed in reading it."""

from collections import Counter
from dataclasses import dataclass, field

import polars as pl

from fleetram_pipeline.ingest.body import Body, typed_of
from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.ingest.text import code_key
from fleetram_schemas.logs import CONSUMPTION, REPORTED_FAILURES, WORK_ORDERS
from fleetram_schemas.message import Message, joined
from fleetram_schemas.registers import YARD_PERIODS

_EVIDENCE = ("purpose", "status", "level", "deferred", "movement", "kind", "source")
_EXAMPLES, _EXAMPLE_LETTERS = 3, 60
_MOST_KEPT, MOST_ASKED, _MOST_SAID = 1000, 30, 8


@dataclass(frozen=True)
class Question:
    """What does this code mean?"""

    column: str
    header: str
    code: str
    rows: int
    examples: tuple[str, ...]
    """The commonest descriptions of its rows."""


def asked_columns(layout: Layout) -> list[str]:
    table = layout.table
    if table not in (WORK_ORDERS, REPORTED_FAILURES, CONSUMPTION, YARD_PERIODS):
        return []
    coded = (column for column in table.columns if column.words and column.name in layout.matched)
    asked = (column.name for column in coded if column.name in _EVIDENCE or table.gained(column))
    return [name for name in asked if not (name == "kind" and layout.shares_kind)]


@dataclass
class Codes:
    """Counted batch by batch."""

    unknown: Counter[tuple[str, str]] = field(default_factory=Counter)
    """By column and code."""
    examples: dict[tuple[str, str], tuple[str, ...]] = field(default_factory=dict)
    assumed: Counter[tuple[str, str, str]] = field(default_factory=Counter)
    """By column, code and meaning."""
    left_out: Counter[tuple[str, str]] = field(default_factory=Counter)
    """By header and code."""
    no_dates: Counter[tuple[str, str]] = field(default_factory=Counter)
    """The cells such as 9999-12-31 that are read as blanks, by header and cell."""
    clock_changes: int = 0
    """The ends that are kept on their start's clock."""

    def add(self, other: "Codes") -> None:
        self.unknown += other.unknown
        self.examples = other.examples | self.examples
        self.assumed += other.assumed
        self.left_out += other.left_out
        self.no_dates += other.no_dates
        self.clock_changes += other.clock_changes

    def questions(self, layout: Layout) -> list[Question]:
        """Column by column, the commonest first."""
        return [
            Question(name, layout.matched[name].text, code, rows, self.examples[name, code])
            for name in asked_columns(layout)
            for (_, code), rows in Counter({k: n for k, n in self.unknown.items() if k[0] == name}).most_common()
        ]

    def doubt(self, layout: Layout) -> Message | None:
        each = []
        for name in asked_columns(layout):
            if counts := _quoted(self.unknown, name):
                header, column = layout.matched[name].text, layout.table[name].with_id
                said = Message(
                    "{codes} under {header!r}, for {column}", codes=_listed(counts), header=header, column=column
                )
                each.append(said)
        return Message("nothing says what these codes mean: {codes}", codes=joined("; ", each)) if each else None

    def note(self, layout: Layout) -> Message | None:
        said = []
        if self.assumed and layout.preset:
            each = (
                Message("{code} for {meaning} ({rows:,})", code=code, meaning=layout.table[name].word(word), rows=rows)
                for (name, code, word), rows in self.assumed.most_common()
            )
            said.append(
                Message("the preset {preset} takes {codes}", preset=layout.preset.name, codes=joined(", ", each))
            )
        for header in dict.fromkeys(header for header, _ in self.left_out):
            if counts := _quoted(self.left_out, header):
                said.append(
                    Message("rows with {codes} under {header!r} are left out", codes=_listed(counts), header=header)
                )
            if rows := self.left_out[header, ""]:
                said.append(
                    Message("{rows:,} row(s) with nothing under {header!r} are left out", rows=rows, header=header)
                )
        for header in dict.fromkeys(header for header, _ in self.no_dates):
            counts = _quoted(self.no_dates, header)
            said.append(Message("under {header!r}, no date is meant by {codes}", header=header, codes=_listed(counts)))
        if self.clock_changes:
            said.append(
                Message(
                    "{count:,} end(s) after a change of the clocks are kept on their start's clock, "
                    "so that the hours between are right",
                    count=self.clock_changes,
                )
            )
        return joined("; ", said) or None


def _quoted(counts: Counter[tuple[str, str]], column: str) -> Counter[str]:
    """One column's cells that are not blank, as a message shows them."""
    return Counter({repr(cell[:40]): rows for (its, cell), rows in counts.items() if its == column and cell})


def _listed(counts: Counter[str]) -> Message:
    listed = ", ".join(f"{code} ({rows:,})" for code, rows in counts.most_common(_MOST_SAID))
    more = len(counts) - _MOST_SAID
    return Message("{codes} and {more:,} other codes", codes=listed, more=more) if more > 0 else Message.of(listed)


def codes_in(layout: Layout, body: Body, values: dict[str, pl.Series]) -> Codes:
    text, codes = body.text, Codes(left_out=body.left_out)
    telling = pl.coalesce(pl.col("^(description|name)$"), pl.lit(None, pl.String)).str.slice(0, _EXAMPLE_LETTERS)
    for name in asked_columns(layout):
        if values[name].null_count() == text[name].null_count():
            continue
        unknown = text.filter(values[name].is_null() & text[name].is_not_null())
        wordings = telling.str.replace_all(r"\s+", " ").drop_nulls().alias("wordings")
        found = unknown.group_by(name, maintain_order=True).agg(pl.len(), wordings)
        for code, rows, said in found.sort("len", descending=True, maintain_order=True).head(_MOST_KEPT).iter_rows():
            codes.unknown[name, code] = rows
            codes.examples[name, code] = tuple(wording for wording, _ in Counter(said).most_common(_EXAMPLES))
    for name, meanings in layout.preset.assumed.items() if layout.preset else ():
        typed = text[typed_of(name)].str.to_lowercase()
        counts = {(name, code, meaning): int((typed == code_key(code)).sum()) for code, meaning in meanings.items()}
        codes.assumed += Counter(counts)
    return codes
