"""Which table an export holds, and which header is which column, by their names and their values."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cache

from fleetram_pipeline.ingest.headers import Heading, fold
from fleetram_pipeline.ingest.suggestions.values import Values
from fleetram_schemas.declare import NUMERIC, TEMPORAL, Column, Input, Kind

Sample = Mapping[Heading, Values]

_LIKELY, _CONTAINED, _SURE = 0.6, 0.7, 1.2
_BY_ELIMINATION = 0.3
_LACK = 0.5
"""What each required column that is not found takes from a table's score."""
_YES, _NO = ("yes", "y", "true", "o", "예", "유"), ("no", "n", "false", "x", "아니오", "아니요", "무")
_TOPICS = {
    "ships": "ship vessel fleet machine 함정현황 함정목록 함정제원",
    "equipment": "equipment 장비목록 장비현황",
    "stock_lists": "allowance stock 인가 적재 재고현황",
    "yard_periods": "yard dock 입창 입거 상가",
    "parts": "survey critical 긴요 설문",
    "operating_hours": "hours running steaming 운용시간 운전 가동 항해",
    "meter_readings": "meter 검침 누적 누계",
    "operations": "operation 작전",
    "work_orders": "order 공사 명령서 지시서",
    "pms_records": "pms 예방정비",
    "consumption": "consum usage used issue replace 소비 소모 불출 교체",
    "requisitions": "requisition demand 청구",
    "supply_ledger": "ledger 수불",
    "reported_failures": "fail defect casrep casualty breakdown fault 고장 결함",
}
"""Words that, in the name of a file or in a header, hint at a table."""
_SHIP = "aircraft asset machine vehicle platform boat tail 선박 호선 항공기"
_HINTS = {
    "ship_id": _SHIP,
    "holder_id": _SHIP,
    "requester_id": _SHIP,
    "equipment_id": "system eswbs 계통",
    "part_id": "material item 자재 부속",
    "quantity": "qty 개수 갯수",
    "meter_hours": "counter 시간계 적산",
    "read_on": "검침",
    "kind": "category 유형",
    "report_id": "jobcode jobnumber ticket 접수번호",
    "description": "narrative remarks 메모 증상",
}
"""Words that make a header likely, and are too vague for the reader to act on."""


@dataclass(frozen=True)
class Guess:
    heading: Heading
    by_name: float
    """From 0 to 1, which is one of the column's own names."""
    by_values: float
    negative: bool = False
    """Nearly all its values are, as when an issue is booked as a loss of stock."""

    @property
    def by_elimination(self) -> bool:
        return not self.by_name and self.by_values < _LIKELY

    @property
    def weight(self) -> float:
        return self.by_name + self.by_values


@dataclass(frozen=True)
class Proposal:
    table: Input
    guesses: dict[str, Guess]
    topic: float
    months_across: bool = False
    """Its cells may be anything that is counted by the month: only the user knows that they are hours."""

    @property
    def score(self) -> float:
        lacking = set(self.table.required) - self._telling.keys()
        return sum(min(guess.weight, _SURE) for guess in self._telling.values()) + self.topic - _LACK * len(lacking)

    @property
    def is_more_than_chance(self) -> bool:
        """One likeness is chance, and so is any number of them among columns that the table can do without."""
        likely = [guess for guess in self._telling.values() if guess.weight >= _LIKELY]
        found = self._telling.keys() & set(self.table.required)
        return bool(found) and len(likely) + bool(self.topic) >= 2 and self.score >= 1

    @property
    def _telling(self) -> dict[str, Guess]:
        """Any table may have prose, and any may have a column of codes that we do not know."""
        return {
            name: guess
            for name, guess in self.guesses.items()
            if name != "description" and (guess.by_values or not self.table[name].words)
        }


def propose(tables: Iterable[Input], sample: Sample, place: str) -> list[Proposal]:
    """A proposal for each table, the likeliest first. `place` is the name of the file, with its sheet's."""
    proposals = [Proposal(table, _guesses(table, sample), _topic(table, sample, place)) for table in tables]
    return sorted(proposals, key=lambda proposal: -proposal.score)


def filters(table: Input, sample: Sample) -> Iterator[tuple[Heading, str]]:
    """Columns of yes and no that may say which rows belong in the table, such as `Failure`; each with its yes."""
    for heading, values in sample.items():
        if any(word in fold(heading.text) for word in _TOPICS.get(table.name, "").split()):
            answers = {fold(cell): cell for cell in values.counts}
            if answers.keys() <= {*_YES, *_NO}:
                yield from ((heading, answers[yes]) for yes in _YES if yes in answers)


def _topic(table: Input, sample: Sample, place: str) -> float:
    words = _TOPICS.get(table.name, "").split()
    if any(word in fold(place) for word in words):
        return 1
    # Nearly every export has a column of ships, or of equipment.
    headers = [] if table.register else [fold(heading.text) for heading in sample]
    return 0.4 * any(word in header for word in words for header in headers)


def _guesses(table: Input, sample: Sample) -> dict[str, Guess]:
    options = [
        (column, Guess(heading, _likeness(column, heading), values.support(column), values.are_negative))
        for column in table.columns
        for heading, values in sample.items()
        if _may_be(table, column, values)
    ]
    guesses: dict[str, Guess] = {}
    for column, guess in sorted(options, key=lambda option: (-option[1].weight, not option[0].required)):
        if column.name not in guesses and guess.heading in _free(sample, guesses) and _is_likely(column, guess):
            guesses[column.name] = guess
    _add_dates(table, sample, guesses)
    _add_only_numbers(table, sample, guesses)
    return {name: guesses[name] for name in table.names if name in guesses}


def _may_be(table: Input, column: Column, values: Values) -> bool:
    if values.contradict(column) or (column.required and not values.counts):
        return False
    # Rows that share a number would replace each other.
    return column.name != table.optional_id or values.are_distinct


def _is_likely(column: Column, guess: Guess) -> bool:
    if column.words and not column.required and not guess.by_values:
        return False
    # Ids of one family stand in many columns: a ship is a holder and a requester too.
    # And any column may hold yes and no.
    needs_a_name = column.name in ("hull_number", "facility_id", "parent_id", "report_id", "deferred")
    needs_a_name |= column.since >= 3 and column.kind is Kind.ID
    return bool(guess.by_name) or (guess.by_values >= _LIKELY and not needs_a_name)


def _free(sample: Sample, guesses: dict[str, Guess]) -> list[Heading]:
    taken = {guess.heading for guess in guesses.values()}
    return [heading for heading in sample if heading not in taken]


def _add_dates(table: Input, sample: Sample, guesses: dict[str, Guess]) -> None:
    """Dates whose names say nothing usually stand in the order in which things happen."""

    def varies(values: Values) -> bool:
        """Unlike the day on which the export was printed."""
        return len(values.counts) > 1 or values.counts.total() < 3

    dated = [heading for heading in _free(sample, guesses) if sample[heading].are_dates and varies(sample[heading])]
    # An optional day, such as that of a ship's retirement, changes too much to be guessed from its place.
    lacking = [column for column in table.columns if column.kind in TEMPORAL and column.name not in guesses]
    wanted = [column for column in lacking if column.required or (column.kind is Kind.INSTANT and column.since == 1)]
    for column, heading in zip(wanted, dated, strict=False):
        guesses[column.name] = Guess(heading, 0, _BY_ELIMINATION)


def _add_only_numbers(table: Input, sample: Sample, guesses: dict[str, Guess]) -> None:
    for column in table.columns:
        if column.required and column.kind in NUMERIC and column.name not in guesses:
            fitting = [heading for heading in _free(sample, guesses) if _may_be(table, column, sample[heading])]
            if len(fitting) == 1:
                guesses[column.name] = Guess(fitting[0], 0, _BY_ELIMINATION)


@cache
def _names(column: Column) -> frozenset[str]:
    listed = ",".join((column.name, column.korean, column.synonyms, column.loose, column.newer, column.newer_loose))
    return frozenset(filter(None, map(fold, listed.split(","))))


def _likeness(column: Column, heading: Heading) -> float:
    """0 unless it is likely."""

    def alike(name: str, reading: str) -> float:
        contained = len(name) >= (4 if name.isascii() else 2) and name in reading
        matcher = SequenceMatcher(None, name, reading)
        ratio = matcher.ratio() ** 1.5 if matcher.real_quick_ratio() > 0.7 and matcher.quick_ratio() > 0.7 else 0
        return max(ratio, _CONTAINED * contained)

    best = max((alike(name, reading[:60]) for name in _names(column) for reading in heading.readings), default=0)
    if any(word in fold(heading.text) for word in _HINTS.get(column.name, "").split()):
        best = max(best, _LIKELY)
    return best if best >= _LIKELY else 0
