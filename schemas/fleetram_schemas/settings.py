"""Every setting of `fleetram.toml`."""

import codecs
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PrivateAttr

from fleetram_schemas.message import Language, Message

MARKING_LETTERS = 100
"""More might not fit a sheet's page header, which Excel would then leave out."""


def _encoding(name: str) -> str:
    try:
        "".encode(name)
    except LookupError:
        raise ValueError(
            Message(
                f"{name!r} is no encoding; try utf-8, cp949 or cp1252",
                f"알 수 없는 인코딩입니다({name!r}). utf-8, cp949, cp1252 중 하나를 써 보십시오",
            )
        ) from None
    # What Korean systems call EUC-KR is nearly always CP949, which contains it.
    known = codecs.lookup(name).name
    return "cp949" if known == "euc_kr" else known


def _timezone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError(
            Message(
                f"{name!r} is no time zone; use a name such as Asia/Seoul",
                f"알 수 없는 시간대입니다({name!r}). Asia/Seoul과 같이 쓰십시오",
            )
        ) from None
    return name


Cell = Annotated[str, BeforeValidator(lambda value: value if isinstance(value, list | dict) else str(value))]
Cells = Annotated[list[Cell], BeforeValidator(lambda value: value if isinstance(value, list) else [value])]


@dataclass(frozen=True)
class Query:
    """What `sql` and `sql_files` name, as it was when the configuration was read."""

    text: str = ""
    paths: Mapping[str, Path] = field(default_factory=dict, hash=False)
    """Of the joined files that exist, by their tables' names."""
    digest: str = ""


class FilesEntry(BaseModel):
    """A `[[files]]` entry: how to read the files that it matches."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    match: str = Field(
        description=Message(
            "A pattern for the file's path in the inbox, such as `wir_*.csv`.",
            "입력 폴더 안의 파일 경로 패턴. 예: `wir_*.csv`.",
        )
    )
    table: str = Field(description=Message("The table that the file holds.", "파일에 담긴 테이블."))
    sheet: str | None = Field(None, description=Message("A pattern for the sheet's name.", "시트 이름의 패턴."))
    encoding: Annotated[str, AfterValidator(_encoding)] | None = Field(
        None, description=Message("The text's encoding.", "텍스트 파일의 인코딩.")
    )
    decimal: Literal[".", ","] | None = Field(
        None,
        description=Message(
            "The decimal mark, where `1,234` could be either.", "소수점 기호. `1,234`처럼 두 가지로 읽힐 때 지정합니다."
        ),
    )
    columns: dict[str, str | Annotated[list[str], Field(min_length=1)]] = Field(
        {},
        description=Message(
            "The header of each column that is not recognised. The cells of a list of headers are joined with a space.",
            "인식되지 않는 열마다 그 머리글. 머리글을 목록으로 적으면 그 셀들을 공백으로 이어 붙입니다.",
        ),
    )
    constants: dict[str, Cell] = Field(
        {}, description=Message("A value for each column that the file lacks.", "파일에 없는 열마다 그 값.")
    )
    where: dict[str, Cells] = Field(
        {},
        description=Message(
            "Keep only the rows with one of these values under each header.",
            "머리글마다 여기 적은 값이 있는 행만 읽습니다.",
        ),
    )
    date_formats: dict[str, str] = Field(
        {},
        description=Message(
            "A column's date format, such as `%m/%d/%y`, or `julian`.", "열의 날짜 형식. 예: `%m/%d/%y` 또는 `julian`."
        ),
    )
    values: dict[str, dict[str, Cell]] = Field(
        {}, description=Message("For a column, what each of the file's codes means.", "열마다 파일에 쓰인 코드의 뜻.")
    )
    fill_down: list[str] = Field(
        [], description=Message("Columns in which a blank means: as above.", "빈칸이 '위와 같음'을 뜻하는 열.")
    )
    yearly_ids: list[str] = Field(
        [], description=Message("Columns whose numbers restart each year.", "번호를 해마다 새로 매기는 열.")
    )
    snapshot: bool = Field(
        False,
        description=Message(
            "Each delivery is the whole table, as with a register.",
            "대장처럼 파일이 올 때마다 표 전체가 담겨 있습니다.",
        ),
    )
    negate: list[str] = Field(
        [],
        description=Message(
            "Columns whose sign is the wrong way round, as when an issue is booked as negative.",
            "부호가 반대인 열. 불출을 음수로 기록하는 경우 등에 씁니다.",
        ),
    )
    units: dict[str, str] = Field(
        {},
        description=Message(
            "A column's unit, such as `minutes` or `days`, where its header does not say.",
            "머리글에 단위가 없는 열의 단위. 예: `분` 또는 `일`.",
        ),
    )
    add_up: bool = Field(
        False,
        description=Message(
            "Sum the hours of a file's rows that have one key, such as a day's shifts.",
            "한 파일에서 키가 같은 행의 운용시간을 합산합니다. 하루의 교대 근무 등에 씁니다.",
        ),
    )
    sql: str | None = Field(
        None,
        description=Message(
            "A file with one SELECT from the table `file`. Its result is read in the export's place.",
            "`file` 테이블을 조회하는 SELECT 문 하나가 든 파일. 내보낸 파일 대신 그 결과를 읽습니다.",
        ),
    )
    sql_files: dict[str, str] = Field(
        {},
        description=Message(
            "Other files that the SELECT joins, each under the name of its table.",
            "SELECT 문이 함께 읽는 파일과 그 테이블 이름.",
        ),
    )
    _query: Query = PrivateAttr(Query())

    @property
    def query(self) -> Query:
        return self._query

    def attach(self, query: Query) -> None:
        self._query = query


class Settings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    part_ids: Literal["niin", "text"] = Field(
        "niin",
        description=Message(
            "`niin` reads part numbers as NATO stock numbers; `text` leaves them as typed.",
            "`niin`은 부품번호를 NATO 재고번호로 읽고, `text`는 적힌 그대로 둡니다.",
        ),
    )
    timezone: Annotated[str, AfterValidator(_timezone)] | None = Field(
        None,
        description=Message(
            "The zone of the records' local time, such as `Asia/Seoul`. Unset: this machine's.",
            "기록에 쓰인 현지 시각의 시간대. 예: `Asia/Seoul`. 지정하지 않으면 이 컴퓨터의 시간대입니다.",
        ),
    )
    clock: Literal["operating", "calendar"] = Field(
        "operating",
        description=Message(
            "`calendar` is for a fleet with no operating hours: every hour counts as operating.",
            "`calendar`는 운전시간 기록이 없을 때 씁니다. 모든 시간을 운전시간으로 봅니다.",
        ),
    )
    yard_last_day_counts: bool = Field(
        False,
        description=Message(
            "A yard period whose dates have no time of day includes the day on which she left.",
            "시각 없이 날짜만 적힌 수리 기간에 출거한 날도 포함합니다.",
        ),
    )
    minimum_delay_hours: float = Field(
        0.5,
        ge=0,
        le=1000,
        description=Message(
            "The wait for a stocked part, and the shortest.", "재고가 있는 부품의 대기 시간이자, 부품 대기의 최솟값."
        ),
    )
    preventive_waits: bool = Field(
        True,
        description=Message(
            "Whether equipment is down while a preventive job awaits parts.",
            "예방정비가 부품을 기다리는 동안 장비를 비가동으로 볼지 여부.",
        ),
    )
    confidence: float = Field(
        0.9,
        ge=0.5,
        lt=1,
        description=Message("The level of two-sided bounds and intervals.", "양측 신뢰한계와 신뢰구간의 수준."),
    )
    long_emergency_days: float = Field(
        60,
        gt=0,
        le=36500,
        description=Message(
            "An emergency period longer than this is doubted.",
            "긴급수리 기간이 이 일수보다 길면 유의사항으로 알립니다.",
        ),
    )
    hours_mismatch_share: float = Field(
        0.05,
        ge=0,
        description=Message(
            "Engine hours further than this from operation reports are doubted.",
            "기관 운전시간과 운용 보고의 차이가 이 비율을 넘으면 유의사항으로 알립니다.",
        ),
    )
    window_short_days: int = Field(
        31,
        ge=0,
        description=Message(
            "A window that ends this much before the fleet's is doubted.",
            "분석 기간이 함대보다 이 일수만큼 일찍 끝나면 유의사항으로 알립니다.",
        ),
    )
    records_gap_days: int = Field(
        90,
        ge=1,
        description=Message(
            "More operating days than this with no part used are doubted.",
            "부품 소모 없이 운전한 날이 이 일수를 넘으면 유의사항으로 알립니다.",
        ),
    )
    long_job_days: int = Field(
        180,
        ge=1,
        description=Message(
            "A job whose lines span longer than this is doubted.",
            "한 작업의 소모 기록이 이 일수보다 길게 이어지면 유의사항으로 알립니다.",
        ),
    )
    scheduled_failures: int = Field(
        5,
        ge=3,
        description=Message(
            "One part's failures may look scheduled from this many up.",
            "한 부품의 고장이 이 건수 이상이면 정기 교체가 아닌지 살펴봅니다.",
        ),
    )
    scheduled_variation: float = Field(
        0.2,
        ge=0,
        description=Message(
            "They do if their intervals' standard deviation is within this share of the mean.",
            "고장 간격의 표준편차가 평균의 이 비율 이내이면 정기 교체로 의심합니다.",
        ),
    )
    trend_failures: int = Field(
        5,
        ge=3,
        description=Message(
            "Trends are tested and fitted from this many failures up.",
            "고장이 이 건수 이상이면 추세를 검정하고 적합합니다.",
        ),
    )
    trend_significance: float = Field(
        0.05, gt=0, lt=1, description=Message("The two-sided level of the trend test.", "추세 검정의 양측 유의수준.")
    )
    trend_rule: Literal["adjusted", "unadjusted"] = Field(
        "adjusted",
        description=Message(
            "Which trend the MTBF to use follows: `adjusted` allows for the number of tests; "
            "`unadjusted` is the paper's rule.",
            "적용 MTBF가 따를 추세. `adjusted`는 검정 횟수를 보정하고, `unadjusted`는 논문의 규칙을 따릅니다.",
        ),
    )
    overhaul_cost_ratio: float | None = Field(
        None,
        gt=0,
        description=Message(
            "What overhauling a ship's units of an equipment costs, in repairs of one failure. "
            "Unset: tables assume 10, and the front page advises no overhaul.",
            "한 함정에서 한 장비를 오버홀하는 비용이 고장 1건 수리비의 몇 배인지. "
            "지정하지 않으면 표는 10배로 가정하고, 첫 쪽은 오버홀을 권하지 않습니다.",
        ),
    )
    bootstrap_block_days: int = Field(
        90,
        ge=1,
        description=Message(
            "The days that the bootstrap for Ao keeps together.", "Ao의 부트스트랩에서 한 묶음으로 다루는 일수."
        ),
    )
    retry_seconds: float = Field(
        300,
        ge=0,
        description=Message(
            "The pause before a scheduled run retries a passing fault.",
            "예약 실행이 일시적인 오류 뒤에 다시 시도하기까지 기다리는 시간(초).",
        ),
    )
    wait_seconds: float = Field(
        60,
        ge=0,
        description=Message(
            "How long a run waits for someone to close the warehouse.",
            "다른 사람이 웨어하우스를 닫을 때까지 기다리는 시간(초).",
        ),
    )
    backups: int = Field(
        3,
        ge=0,
        le=1000,
        description=Message(
            "How many backups are kept: the latest states that differed.", "보관할 웨어하우스 백업의 개수."
        ),
    )
    backup_folder: str | None = Field(
        None,
        description=Message(
            "Where they are kept; a relative path starts at the warehouse's folder. Unset: beside it.",
            "백업을 둘 폴더. 상대 경로는 웨어하우스 폴더 기준이며, 지정하지 않으면 그 옆에 둡니다.",
        ),
    )
    memory_gb: float = Field(
        6,
        ge=2,
        le=1e6,
        description=Message(
            "About the most memory that a run, `check` or a report takes. What does not fit goes to disk.",
            "실행, `check`, 보고서 작성에 쓸 메모리의 대략적인 상한(GB). 넘치는 양은 디스크를 씁니다.",
        ),
    )
    currency: str | None = Field(
        None,
        max_length=12,
        description=Message(
            "The currency of all prices and costs, such as `KRW`. It is only shown: nothing is converted.",
            "단가와 비용의 통화. 예: `KRW`. 표시에만 쓰며 환산하지 않습니다.",
        ),
    )
    lang: Language = Field("en", description=Message("The language of reports.", "보고서의 언어."))
    marking: str = Field(
        "",
        max_length=MARKING_LETTERS,
        description=Message(
            'A classification marking, for every page of a report. It stays until it is set to `""`.',
            '보고서의 모든 쪽에 넣을 보안 등급 표시. `""`로 설정할 때까지 유지됩니다.',
        ),
    )
    synthetic: bool = Field(
        False,
        description=Message(
            "The records are made up; summaries and reports say so.", "가상의 기록임을 요약과 보고서에 밝힙니다."
        ),
    )
    files: list[FilesEntry] = Field([], description=Message("How to read particular files.", "특정 파일을 읽는 방법."))

    @property
    def overhaul_repairs(self) -> float:
        return self.overhaul_cost_ratio or 10


def settings_of(model: type[BaseModel]) -> Iterator[tuple[str, str, str]]:
    """Each setting's name, its default as TOML (empty if it has none), and its meaning."""
    for name, setting in model.model_fields.items():
        unset = setting.is_required() or setting.default in (None, [], {})
        yield name, "" if unset else json.dumps(setting.default), setting.description or ""
