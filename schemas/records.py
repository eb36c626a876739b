"""The input tables: what an inbox holds."""

from schemas import fields as f
from schemas import words
from schemas.declare import Column, Input, Kind

_DESCRIPTION = Column("description", Kind.TEXT, "내용", "Free text.", "정비내용, 작업내용, 고장내용, 공사내용, 설명")
_MODE = Column("mode", Kind.ID, "운용모드", "An operating mode: any word, such as deployed.", "모드, 운용형태", "구분")
_KIND = Column(
    "kind",
    Kind.WORD,
    "정비종류",
    "The kind of yard work.",
    "공사구분, 공사종류",
    "type, 구분, 정비구분, 종류",
    words=words.YARD_KINDS,
)
_HOURS = Column("hours", Kind.HOURS, "운용시간", "Hours.", "operating hours", "시간", required=True, minimum=0)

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
        _MODE.needed,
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
        _KIND.needed,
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
PARTS = Input(
    "parts",
    "수리부속",
    "The crews' survey: what replacing each part means.",
    (
        f.PART_ID.needed,
        f.EQUIPMENT_ID.but(meaning="The equipment that this rating is for. Blank: any."),
        f.NAME.but(korean="품명", synonyms="part name, nomenclature, 부품명, 품목명, 명칭"),
        f.NAME_KO,
        Column(
            "criticality",
            Kind.WORD,
            "긴요도",
            "What a replacement means: no maintenance, maintenance, a failed equipment or a failed ship.",
            "치명도, 중요도",
            words=words.CRITICALITIES,
        ).needed,
        f.IMPACT,
        f.REPAIR_HOURS,
        f.UNIT_PRICE,
    ),
    key=("part_id", "equipment_id"),
    unanswered="criticality",
)
OPERATING_HOURS = Input(
    "operating_hours",
    "운용시간",
    "Hours of the main engines.",
    (
        f.SHIP_ID.needed,
        f.FIRST_DAY.needed,
        f.LAST_DAY.needed,
        _HOURS.but(
            meaning="Hours that the engine ran; at most 24 a day.",
            synonyms="operating hours, engine hours, 운전시간, 주기운전시간, 주기운용시간",
            loose="시간, 항해시간",
        ),
        Column("plant", Kind.ID, "추진기관", "The propulsion plant: any word, such as diesel.", "기관구분, 기관종류"),
        Column("engine_id", Kind.ID, "기관번호", "The engine within its plant.", "engine, 호기, 엔진번호"),
    ),
    key=("ship_id", "plant", "engine_id", "first_day", "last_day"),
    synonyms="함정운용시간, 운전시간",
    ordered=(("first_day", "last_day"),),
)
OPERATIONS = Input(
    "operations",
    "작전운용",
    "Hours in each operating mode, from operation reports.",
    (
        f.SHIP_ID.needed,
        f.FIRST_DAY.needed,
        f.LAST_DAY.needed,
        _MODE.needed,
        _HOURS.but(meaning="Hours in that mode.", synonyms="operating hours, 작전시간"),
    ),
    key=("ship_id", "first_day", "last_day", "mode"),
    ordered=(("first_day", "last_day"),),
)
WORK_ORDERS = Input(
    "work_orders",
    "공사명령서",
    "Field and depot work.",
    (
        f.SHIP_ID.needed,
        Column(
            "order_id",
            Kind.ID,
            "공사명령서번호",
            "The order's number.",
            "order, work order, order number, order no, 공사번호, 명령서번호",
            "작업번호",
        ).needed,
        _KIND.needed,
        Column("facility_id", Kind.ID, "정비부대", "The yard that did the work.", "facility, yard, 정비창, 정비시설"),
        f.EQUIPMENT_ID,
        Column("opened_at", Kind.INSTANT, "착수일자", "When work began.", "opened, 착수일, 착공일, 착공일자", "시작일"),
        Column("closed_at", Kind.INSTANT, "완료일자", "When work ended.", "closed, 완료일, 완공일, 완공일자", "종료일"),
        f.REPAIR_HOURS,
        _DESCRIPTION,
    ),
    key=("ship_id", "order_id"),
    ordered=(("opened_at", "closed_at"),),
    dated_by="opened_at",
)
PMS_RECORDS = Input(
    "pms_records",
    "PMS",
    "Planned maintenance done by the crew.",
    (
        f.SHIP_ID.needed,
        Column("pms_id", Kind.ID, "PMS번호", "The record's number.", "pms number, pms no", "작업번호").needed,
        f.EQUIPMENT_ID,
        Column(
            "performed_at",
            Kind.INSTANT,
            "실시일자",
            "When it was done.",
            "performed, 실시일, 수행일자, 정비일자",
            "date, 일자",
        ),
        f.REPAIR_HOURS,
        _DESCRIPTION,
    ),
    key=("ship_id", "pms_id"),
    dated_by="performed_at",
)
CONSUMPTION = Input(
    "consumption",
    "자재소비실적",
    "Every part used.",
    (
        f.LINE_ID,
        f.SHIP_ID.needed,
        f.SOURCE.but(words=words.LINE_SOURCES).needed,
        f.JOB_ID.but(loose="order_id, pms_id, work order, 공사명령서번호, PMS번호"),
        f.EQUIPMENT_ID,
        f.PART_ID.needed,
        f.QUANTITY.but(
            meaning="How many; negative for a return.", synonyms="qty, 소비량, 소비수량, 사용수량", default=1
        ),
        f.CONSUMED_AT.needed,
        Column(
            "status",
            Kind.WORD,
            "상태",
            "Only complete lines count.",
            "처리상태, 진행상태, 완결구분",
            default="complete",
            words=words.STATUSES,
        ),
    ),
    key=("ship_id", "source", "line_id"),
    synonyms="자재소비, 소비실적",
    dated_by="consumed_at",
    optional_id="line_id",
    fallback_key=("job_id", "equipment_id", "part_id", "quantity", "consumed_at"),
)
REQUISITIONS = Input(
    "requisitions",
    "청구수불",
    "Parts asked for, and when they came.",
    (
        f.REQUESTER_ID.needed,
        Column(
            "requisition_id",
            Kind.ID,
            "청구번호",
            "The requisition's number.",
            "requisition, requisition no, 청구증번호",
        ).needed,
        f.PART_ID.needed,
        f.QUANTITY.but(synonyms="qty, 청구량, 청구수량", minimum=0),
        Column(
            "requested_at", Kind.INSTANT, "청구일자", "When it was asked for.", "requested, 청구일, 청구일시"
        ).needed,
        Column(
            "received_at", Kind.INSTANT, "수령일자", "When it came. Blank: still open.", "received, 수령일, 수령일시"
        ),
        f.JOB_ID.but(meaning="The job that it was raised for, if one."),
        f.SHIP_ID.but(meaning="Whose job that is. Blank: the requester's."),
    ),
    key=("requester_id", "requisition_id", "part_id"),
    synonyms="수불실적, 청구실적",
    ordered=(("requested_at", "received_at"),),
    dated_by="requested_at",
)
REPORTED_FAILURES = Input(
    "reported_failures",
    "고장보고",
    "Failures known from reports, such as contractor and software repairs.",
    (
        Column("report_id", Kind.ID, "보고번호", "The report's number.", "report, report no, 고장보고번호, 고장번호"),
        f.SHIP_ID.needed,
        f.EQUIPMENT_ID.but(default="unassigned"),
        Column(
            "failed_at",
            Kind.INSTANT,
            "고장일자",
            "When it failed.",
            "failed, failure date, 고장일, 고장일시, 발생일자, 발생일시",
        ).needed,
        Column("restored_at", Kind.INSTANT, "복구일자", "When it worked again.", "restored, 복구일, 복구일시"),
        f.REPAIR_HOURS,
        Column(
            "level",
            Kind.WORD,
            "고장차원",
            "Whether the equipment alone or the ship had failed.",
            "고장수준, 고장구분",
            default="equipment",
            words=words.LEVELS,
        ),
        f.IMPACT,
        Column("origin", Kind.WORD, "정비주체", "Who or what restored it.", "보고구분", words=words.ORIGINS),
        f.CAUSE.but(default="inherent"),
        _DESCRIPTION,
    ),
    key=("ship_id", "report_id"),
    synonyms="장비고장보고",
    ordered=(("failed_at", "restored_at"),),
    dated_by="failed_at",
    optional_id="report_id",
    fallback_key=("equipment_id", "failed_at"),
)

INPUTS: dict[str, Input] = {
    table.name: table
    for table in (
        SHIPS,
        EQUIPMENT,
        DUTY_CYCLES,
        STOCK_LISTS,
        YARD_PERIODS,
        OVERRIDES,
        PARTS,
        OPERATING_HOURS,
        OPERATIONS,
        WORK_ORDERS,
        PMS_RECORDS,
        CONSUMPTION,
        REQUISITIONS,
        REPORTED_FAILURES,
    )
}

# Columns that name the same things. The first spelling found, in this order, is the one shown.
ID_FAMILIES: tuple[tuple[str, ...], ...] = (
    ("ship_id", "facility_id", "holder_id", "requester_id"),
    ("ship_class",),
    ("equipment_id",),
    ("part_id",),
    ("order_id", "pms_id", "report_id", "job_id"),
    ("mode",),
    ("plant",),
    ("engine_id",),
)

_REPEAT = Column(
    "repeat", Kind.COUNT, "반복순번", "For a row with no number: which of the equal rows in its file it is."
)
_RESTORATION_KNOWN = Column(
    "restoration_known", Kind.FLAG, "복구기록여부", "Whether its file has a restored_at column."
)
_FIRST_DELIVERY = Column(
    "first_delivery", Kind.COUNT, "최초접수번호", "The delivery of this file that first had the row as it stands."
)
PROVENANCE = (f.FILE, f.SHEET, f.ROW_NUMBER, f.RUN_ID, f.DELIVERY, _FIRST_DELIVERY)


def content(table: Input) -> tuple[Column, ...]:
    """A table's own columns, and those that reading derives."""
    repeat = (_REPEAT,) if table.optional_id else ()
    known = (_RESTORATION_KNOWN,) if table is REPORTED_FAILURES else ()
    return (*table.columns, *repeat, *known)
