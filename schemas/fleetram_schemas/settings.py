"""Every setting of `fleetram.toml`."""

import codecs
import json
from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Discriminator, Field, PrivateAttr, Tag

from fleetram_schemas.message import Language, Message

MARKING_LETTERS = 100
"""More might not fit a sheet's page header, which Excel would then leave out."""


def _encoding(name: str) -> str:
    try:
        "".encode(name)
    except LookupError:
        raise ValueError(Message("{name!r} is no encoding; try utf-8, cp949 or cp1252", name=name)) from None
    # What Korean systems call EUC-KR is nearly always CP949, which contains it.
    known = codecs.lookup(name).name
    return "cp949" if known == "euc_kr" else known


def _timezone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError(Message("{name!r} is no time zone; use a name such as Asia/Seoul", name=name)) from None
    return name


def public_holidays(place: str | None) -> Container[date]:
    """`place` is a country's code of ISO 3166, perhaps with a region's: `KR`, `DE-BY`."""
    if place is None:
        return ()
    from holidays import country_holidays

    country, _, region = place.upper().partition("-")
    with suppress(NotImplementedError):
        if country.isalpha() and len(country) <= 3:
            return country_holidays(country, subdiv=region or None)
    raise ValueError(Message("{name!r} is no country with known holidays; use a code such as KR or DE-BY", name=place))


def _country(place: str) -> str:
    public_holidays(place)
    return place


CellText = Annotated[str, BeforeValidator(lambda value: value if isinstance(value, list | dict) else str(value))]
Cells = Annotated[list[CellText], BeforeValidator(lambda value: value if isinstance(value, list) else [value])]
Tests = Annotated[dict[Literal["not", "like", "not_like"], Cells], Field(min_length=1)]
Wanted = Annotated[
    Annotated[Cells, Tag("cells")] | Annotated[Tests, Tag("tests")],
    Discriminator(lambda value: "tests" if isinstance(value, dict) else "cells"),
]


@dataclass(frozen=True)
class Query:
    """What `sql` and `sql_files` name, as it was when the configuration was read."""

    text: str = ""
    paths: Mapping[str, Path] = field(default_factory=dict, hash=False)
    """Of the joined files that exist, by their tables' names."""
    digest: str = ""
    members: Mapping[str, str] = field(default_factory=dict, hash=False)
    """Where such a path is a zip file's, the joined file's name within it."""


class FilesEntry(BaseModel):
    """A `[[files]]` entry: how to read the files that it matches."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    match: str = Field(description=Message("A pattern for the file's path in the inbox, such as `wir_*.csv`."))
    table: str = Field(description=Message("The table that the file holds."))
    sheet: str | None = Field(None, description=Message("A pattern for the sheet's name."))
    encoding: Annotated[str, AfterValidator(_encoding)] | None = Field(
        None, description=Message("The text's encoding.")
    )
    decimal: Literal[".", ","] | None = Field(
        None, description=Message("The decimal mark, where `1,234` could be either.")
    )
    columns: dict[str, str | Annotated[list[str], Field(min_length=1)]] = Field(
        {},
        description=Message(
            "The header of each column that is not recognised. The cells of a list of headers are joined with a space."
        ),
    )
    constants: dict[str, CellText] = Field({}, description=Message("A value for each column that the file lacks."))
    where: dict[str, Wanted] = Field(
        {},
        description=Message(
            "Keep only the rows with one of these values under each header. "
            'In place of values, `{{ not = "" }}` keeps what is not blank; '
            "`like` and `not_like` take patterns with `*`."
        ),
    )
    date_formats: dict[str, str] = Field(
        {}, description=Message("A column's date format, such as `%m/%d/%y`, or `julian`.")
    )
    values: dict[str, dict[str, CellText]] = Field(
        {}, description=Message("For a column, what each of the file's codes means.")
    )
    fill_down: list[str] = Field([], description=Message("Columns in which a blank means: as above."))
    yearly_ids: list[str] = Field([], description=Message("Columns whose numbers restart each year."))
    snapshot: bool = Field(False, description=Message("Each delivery is the whole table, as with a register."))
    negate: list[str] = Field(
        [], description=Message("Columns whose sign is the wrong way round, as when an issue is booked as negative.")
    )
    units: dict[str, str] = Field(
        {}, description=Message("A column's unit, such as `minutes` or `days`, where its header does not say.")
    )
    add_up: bool = Field(
        False, description=Message("Sum the hours of a file's rows that have one key, such as a day's shifts.")
    )
    sql: str | None = Field(
        None,
        description=Message("A file with one SELECT from the table `file`. Its result is read in the export's place."),
    )
    sql_files: dict[str, str] = Field(
        {}, description=Message("Other files that the SELECT joins, each under the name of its table.")
    )
    _query: Query = PrivateAttr(Query())

    @property
    def query(self) -> Query:
        return self._query

    def attach(self, query: Query) -> None:
        self._query = query


class PresetEntry(BaseModel):
    """A preset's `[[files]]` entry. It goes by a file's headers, and passes over those that the file lacks."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    table: str
    needs: Annotated[list[Cells], Field(min_length=1)]
    """The headers that a file must have. Of a list, one is enough."""
    lacks: list[str] = []
    """Headers that show it to be another of the system's exports."""
    columns: dict[str, str | Annotated[list[str], Field(min_length=1)]] = {}
    first_of: dict[str, list[str]] = {}
    """A column takes the first of these cells that is filled."""
    times: dict[str, str] = {}
    """The header of a date's time of day."""
    constants: dict[str, CellText] = {}
    where: dict[str, Cells] = {}
    """Patterns, such as `*HOURS*`."""
    values: dict[str, dict[str, CellText]] = {}
    assumed: dict[str, dict[str, CellText]] = {}
    """As `values`, for codes that a site may use otherwise. The user is told."""
    not_in_korean: list[str] = []
    """Assumed codes that mean something else in Korea."""
    several_codes: list[str] = []
    """Columns whose cells hold several codes. The first under `values` that a cell has decides."""
    date_formats: dict[str, str] = {}
    units: dict[str, str] = {}
    negate: list[str] = []


class Preset(BaseModel):
    """How one system's exports are read."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    name: str
    padded_to: list[int] = []
    """An id of so many digits is padded with zeros, which other lists of the system leave out."""
    headers: dict[str, Cells] = {}
    """The other names of each header, such as its label on the screen. The first that a file has is taken."""
    files: list[PresetEntry]


class Settings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    part_ids: Literal["niin", "text"] = Field(
        "niin", description=Message("`niin` reads part numbers as NATO stock numbers; `text` leaves them as typed.")
    )
    timezone: Annotated[str, AfterValidator(_timezone)] | None = Field(
        None, description=Message("The zone of the records' local time, such as `Asia/Seoul`. Unset: this machine's.")
    )
    clock: Literal["operating", "calendar"] = Field(
        "operating",
        description=Message("`calendar` is for a fleet with no operating hours: every hour counts as operating."),
    )
    yard_last_day_counts: bool = Field(
        False, description=Message("A yard period whose dates have no time of day includes the day on which she left.")
    )
    minimum_delay_hours: float = Field(
        0.5, ge=0, le=1000, description=Message("The wait for a stocked part, and the shortest.")
    )
    preventive_waits: bool = Field(
        True, description=Message("Whether equipment is down while a preventive job awaits parts.")
    )
    confidence: float = Field(0.9, ge=0.5, lt=1, description=Message("The level of two-sided bounds and intervals."))
    long_emergency_days: float = Field(
        60, gt=0, le=36500, description=Message("An emergency period longer than this is doubted.")
    )
    hours_mismatch_share: float = Field(
        0.05, ge=0, description=Message("Engine hours further than this from operation reports are doubted.")
    )
    window_short_days: int = Field(
        31, ge=0, description=Message("A window that ends this much before the fleet's is doubted.")
    )
    records_gap_days: int = Field(
        90, ge=1, description=Message("More operating days than this with no part used are doubted.")
    )
    long_job_days: int = Field(180, ge=1, description=Message("A job whose lines span longer than this is doubted."))
    scheduled_failures: int = Field(
        5, ge=3, description=Message("One part's failures may look scheduled from this many up.")
    )
    scheduled_variation: float = Field(
        0.2,
        ge=0,
        description=Message("They do if their intervals' standard deviation is within this share of the mean."),
    )
    trend_failures: int = Field(
        5, ge=3, description=Message("Trends are tested and fitted from this many failures up.")
    )
    trend_significance: float = Field(0.05, gt=0, lt=1, description=Message("The two-sided level of the trend test."))
    trend_rule: Literal["adjusted", "unadjusted"] = Field(
        "adjusted",
        description=Message(
            "Which trend the MTBF to use follows: `adjusted` allows for the number of tests; "
            "`unadjusted` is the paper's rule."
        ),
    )
    overhaul_cost_ratio: float | None = Field(
        None,
        gt=0,
        description=Message(
            "What overhauling a ship's units of an equipment costs, in repairs of one failure. Unset: "
            "tables assume 10, and the front page advises no overhaul."
        ),
    )
    bootstrap_block_days: int = Field(
        90, ge=1, description=Message("The days that the bootstrap for Ao keeps together.")
    )
    ignore: list[str] = Field(
        [],
        description=Message("Patterns for the paths of files in the inbox that are not to be read, such as `old/*`."),
    )
    retry_seconds: float = Field(
        300, ge=0, description=Message("The pause before a scheduled run retries a passing fault.")
    )
    holidays: Annotated[str, AfterValidator(_country)] | None = Field(
        None, description=Message("The country, such as `KR`, on whose public holidays no delivery is expected.")
    )
    wait_seconds: float = Field(
        60, ge=0, description=Message("How long a run waits for someone to close the warehouse.")
    )
    backups: int = Field(
        3, ge=0, le=1000, description=Message("How many backups are kept: the latest states that differed.")
    )
    backup_folder: str | None = Field(
        None,
        description=Message("Where they are kept; a relative path starts at the warehouse's folder. Unset: beside it."),
    )
    memory_gb: float = Field(
        6,
        ge=2,
        le=1e6,
        description=Message(
            "About the most memory that a run, `check`, a report or a query in the workbench takes. "
            "What does not fit goes to disk."
        ),
    )
    currency: str | None = Field(
        None,
        max_length=12,
        description=Message(
            "The currency of all prices and costs, such as `KRW`. It is only shown: nothing is converted."
        ),
    )
    lang: Language = Field("en", description=Message("The language of reports."))
    marking: str = Field(
        "",
        max_length=MARKING_LETTERS,
        description=Message('A classification marking, for every page of a report. It stays until it is set to `""`.'),
    )
    synthetic: bool = Field(False, description=Message("The records are made up; summaries and reports say so."))
    files: list[FilesEntry] = Field([], description=Message("How to read particular files."))
    _presets: tuple[Preset, ...] = PrivateAttr(())

    @property
    def presets(self) -> tuple[Preset, ...]:
        """The user's own."""
        return self._presets

    def attach(self, presets: tuple[Preset, ...]) -> None:
        self._presets = presets

    @property
    def overhaul_repairs(self) -> float:
        return self.overhaul_cost_ratio or 10


def settings_of(model: type[BaseModel]) -> Iterator[tuple[str, str, str]]:
    """Each setting's name, its default as TOML (empty if it has none), and its meaning."""
    for name, setting in model.model_fields.items():
        unset = setting.is_required() or setting.default in (None, [], {})
        yield name, "" if unset else json.dumps(setting.default), setting.description or ""
