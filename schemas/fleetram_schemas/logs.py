"""The input tables that grow, delivery by delivery."""

from fleetram_schemas import fields as f
from fleetram_schemas import words
from fleetram_schemas.declare import Column, Input, Kind

_DESCRIPTION = Column("description", Kind.TEXT, "내용", "Free text.", "정비내용, 작업내용, 고장내용, 공사내용, 설명")
_HOURS = Column("hours", Kind.HOURS, "운용시간", "Hours.", "operating hours", "시간", required=True, minimum=0)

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
        f.MODE.needed,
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
        f.YARD_KIND.needed,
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
