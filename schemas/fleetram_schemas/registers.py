"""The small input tables that are edited in place: a new delivery also removes rows."""

from fleetram_schemas import fields as f
from fleetram_schemas import words
from fleetram_schemas.declare import Column, Input, Kind

SHIPS = Input(
    "ships",
    "함정",
    "The fleet.",
    (
        f.SHIP_ID.needed,
        f.SHIP_CLASS.needed,
        Column(
            "in_service_on",
            Kind.DAY,
            "취역일",
            "Her first day in service.",
            "in service, commissioned, 취역일자, 전력화일, 전력화일자",
        ).needed,
        Column("retired_on", Kind.DAY, "퇴역일", "Her last day in service.", "retired, decommissioned, 퇴역일자"),
        Column(
            "prior_hours",
            Kind.HOURS,
            "이전운용시간",
            "Operating hours before her first operating_hours row. Blank counts as 0.",
            "기존운용시간",
            minimum=0,
        ),
    ),
    key=("ship_id",),
    register=True,
    ordered=(("in_service_on", "retired_on"),),
)
EQUIPMENT = Input(
    "equipment",
    "장비",
    "What each class carries.",
    (
        f.SHIP_CLASS.needed,
        f.EQUIPMENT_ID.but(loose="").needed,
        f.NAME.but(korean="장비명", synonyms="equipment name, 명칭, 장비명칭"),
        f.NAME_KO,
        f.UNITS_INSTALLED.but(default=1),
        f.UNITS_RUNNING.but(meaning="Units that run at once. Blank: all installed."),
        f.UNITS_REQUIRED.but(meaning="Units that the function needs. Blank: all that run."),
    ),
    key=("ship_class", "equipment_id"),
    synonyms="탑재장비",
    register=True,
    ordered=(("units_running", "units_installed"), ("units_required", "units_installed")),
)
DUTY_CYCLES = Input(
    "duty_cycles",
    "운용비율",
    "How long each equipment runs in each operating mode.",
    (
        f.SHIP_CLASS.needed,
        f.EQUIPMENT_ID.needed,
        f.MODE.needed,
        Column(
            "hours_per_day",
            Kind.HOURS,
            "일일운용시간",
            "Hours that it runs in 24 ship hours.",
            "일운용시간, 장비운용시간",
            "운용시간, hours",
            minimum=0,
            maximum=24,
        ).needed,
    ),
    key=("ship_class", "equipment_id", "mode"),
    synonyms="장비운용비율",
    register=True,
)
STOCK_LISTS = Input(
    "stock_lists",
    "적재목록",
    "The parts that a ship (her COSAL) or a facility keeps in stock.",
    (
        Column(
            "holder_id",
            Kind.ID,
            "보유부대",
            "The ship or facility.",
            "holder, 적재부대, 보유처",
            "ship_id, ship, 함명, 부대, 부대명",
        ).needed,
        f.PART_ID.needed,
        f.QUANTITY.but(meaning="How many are held.", synonyms="qty, 적재수량, 보유수량, 인가량", minimum=0),
        Column("from_on", Kind.DAY, "적용시작일", "The first day in stock. Blank: always.", loose="from, 시작일"),
        Column("to_on", Kind.DAY, "적용종료일", "The last day in stock. Blank: still stocked.", loose="to, 종료일"),
    ),
    key=("holder_id", "part_id", "from_on"),
    synonyms="cosal, 선정품목",
    register=True,
    ordered=(("from_on", "to_on"),),
)
YARD_PERIODS = Input(
    "yard_periods",
    "입퇴창",
    "When ships were in a yard.",
    (
        f.SHIP_ID.needed,
        f.YARD_KIND.needed,
        Column("entered_at", Kind.INSTANT, "입창일자", "When she went in.", "entered, 입창일, 입창일시, 입창").needed,
        Column(
            "left_at",
            Kind.INSTANT,
            "퇴창일자",
            "When she left. Blank: still in.",
            "left, 퇴창일, 퇴창일시, 퇴창, 출창일자",
        ),
    ),
    key=("ship_id", "entered_at"),
    register=True,
    ordered=(("entered_at", "left_at"),),
)
OVERRIDES = Input(
    "overrides",
    "판정수정",
    "Analysts' corrections to traced jobs.",
    (
        f.SHIP_ID.needed,
        f.SOURCE.needed,
        f.JOB_ID.needed,
        f.EQUIPMENT_ID.needed,
        f.OUTCOME.but(meaning="What the job really was; ignored removes it.", words=words.OVERRIDE_OUTCOMES).needed,
        f.IMPACT,
        f.CAUSE.but(loose="원인"),
        Column("reason", Kind.TEXT, "사유", "Why the job is corrected.", "수정사유, 이유").needed,
    ),
    key=("ship_id", "source", "job_id", "equipment_id"),
    register=True,
)
