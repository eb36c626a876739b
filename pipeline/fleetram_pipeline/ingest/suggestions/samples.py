"""What is looked at of a sheet: its headers' words, and cells from all over it."""

import random
import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Literal

import polars as pl

from fleetram_pipeline.ingest.dates import ORDER_FORMATS, DateHints, has_two_orders, parse_dates
from fleetram_pipeline.ingest.headers import Header, Heading
from fleetram_pipeline.ingest.suggestions.values import KnownIds, Values
from fleetram_pipeline.ingest.suggestions.wording import Wording, wording_of
from fleetram_pipeline.ingest.text import BLANKS, trim
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.records import INPUTS

_ROWS, _COLUMNS, _MOST_KEPT = 500, 100, 20_000
_UNORDERED = re.compile(r"(\d\d?)\s*[-./]\s*(\d\d?)\s*[-./]\s*(\d{4}|\d\d?)(?!\d)")
_FUTURE_SLIPS, _FEWEST_EARLIER = 2, 3
_AN_INSTANT = INPUTS["reported_failures"]["failed_at"]


@dataclass(frozen=True, eq=False)
class Sampled:
    """One column of an export."""

    heading: Heading
    says: Wording
    values: Values
    distinct: pl.Series
    """Of the whole column."""

    @property
    def has_two_orders(self) -> bool:
        return has_two_orders(self.distinct)

    def precedes(self, other: "Sampled") -> bool:
        """Whether its date is nearly always the earlier of the two in a row."""
        if self._instants is None or other._instants is None:
            return False
        earlier, later = (self._instants < other._instants).sum(), (self._instants > other._instants).sum()
        return earlier >= _FEWEST_EARLIER and 20 * later <= earlier

    @cached_property
    def _instants(self) -> pl.Series | None:
        cells, hints = pl.Series(self.values.cells, dtype=pl.String), DateHints("UTC", date(1899, 12, 30))
        with suppress(FleetramError):
            return parse_dates(cells, pl.int_range(len(cells), eager=True), _AN_INSTANT, hints).values
        return None


Sample = list[Sampled]


def sample_of(cells: pl.DataFrame, header: Header, ids: KnownIds) -> Sample:
    below = cells.slice(header.first_row + header.rows)
    # From all over, since an export sorted by ship starts with one ship only.
    rows = sorted(random.Random(0).sample(range(below.height), min(_ROWS, below.height)))
    sample = []
    for heading in (heading for heading in header.headings[:_COLUMNS] if heading.index < below.width):
        column = below.select(trim(pl.nth(heading.index))).to_series()
        column = column.set(column.is_in(["", *BLANKS]).fill_null(False), None)
        picked, distinct = column.gather(rows).to_list(), column.drop_nulls().unique(maintain_order=True)
        values = Values(Counter(filter(None, picked)), ids, picked, len(distinct) / max(column.count(), 1))
        sample.append(Sampled(heading, wording_of(heading.text), values, distinct.head(_MOST_KEPT)))
    return sample


def decimal_mark(sample: Sample) -> Literal[".", ","] | None:
    """The one that cells such as 2150,00 show, if all agree. It says what 1,000 is in another column."""
    cells = [cell for column in sample if column.values.are_numbers for cell in column.values.counts]
    marks = {found[1] for cell in cells if (found := re.fullmatch(r"-?[\d.,]*\d([.,])\d\d?-?", cell))}
    return "," if marks == {","} else "." if marks == {"."} else None


def date_orders(sample: Sample) -> list[str]:
    """The formats that fit every date such as 03/05/11, in any column. One system writes all its dates alike."""
    dated = (column for column in sample if column.values.are_dates)
    cells = {found.groups() for column in dated for cell in column.distinct if (found := _UNORDERED.match(cell))}
    years = [{order: year for order in ORDER_FORMATS if (year := _year(cell, order))} for cell in cells]
    fitting = [order for order in ORDER_FORMATS if all(order in each for each in years if each)]
    # Read with its year first, a column of 27/01/22 runs far into the future.
    ahead = {order: sum(each[order] > date.today().year + 1 for each in years if each) for order in fitting}
    past = [order for order in fitting if ahead[order] <= _FUTURE_SLIPS]
    return [ORDER_FORMATS[order] for order in past or fitting]


def _year(parts: tuple[str, ...], order: str) -> int | None:
    year, month, day = (parts[order.index(letter)] for letter in "ymd")
    number = int(year) + (0 if len(year) == 4 else 2000 if int(year) < 50 else 1900)
    with suppress(ValueError):
        return date(number, int(month), int(day)).year if len(year) > 1 else None
    return None
