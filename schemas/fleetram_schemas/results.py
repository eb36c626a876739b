"""The tables of results, rebuilt from `records`."""

from fleetram_schemas import fields as f
from fleetram_schemas import measures as m
from fleetram_schemas import words
from fleetram_schemas.declare import Column, Kind, Table
from fleetram_schemas.measures import count, hours, ratio

ECHELON = Column("echelon", Kind.WORD, "정비계단", "ship if a ship asked, else yard.", words=words.ECHELONS)
REQUISITIONS = count("requisitions", "수령 건수", "Requisitions received.")
OPEN_REQUISITIONS = count("open_requisitions", "미수령 건수", "Requisitions still open.")
MEAN_HOURS = hours("mean_hours", "평균 지연시간", "The mean lead time of those received.")
JOB_KEY = (f.SHIP_ID, f.SOURCE, f.JOB_ID, f.EQUIPMENT_ID)
NAMES = (f.NAME, f.NAME_KO)
OCCURRED_AT = Column(
    "occurred_at", Kind.INSTANT, "발생일시", "When it was reported, or else its earliest counted line."
)
DELAY_HOURS = hours("delay_hours", "군수지연시간", "The longest wait for any of its parts.")
DELAY_BASIS = Column("delay_basis", Kind.WORD, "지연시간 근거", "Where that wait comes from.", words=words.DELAY_BASES)

_JOB = (
    OCCURRED_AT,
    f.OUTCOME,
    f.IMPACT,
    f.REPAIR_HOURS,
    Column("repair_basis", Kind.WORD, "정비시간 근거", "Where the repair time comes from.", words=words.REPAIR_BASES),
    DELAY_HOURS.but(meaning="The longest wait for any of its parts. Blank if its report has no restored_at column."),
    DELAY_BASIS,
    f.PART_ID.but(name="delay_part_id", korean="지연 품목", meaning="The part that it waited for longest."),
    f.PART_ID.but(name="deciding_part_id", korean="판정 품목", meaning="Its worst-rated part."),
    f.CAUSE,
    f.OUTCOME.but(name="traced_outcome", korean="추적 판정", meaning="The outcome before any override."),
    Column("override_reason", Kind.TEXT, "수정 사유", "Why it was overridden, if it was."),
    Column(
        "outcome_basis", Kind.WORD, "판정 근거", "The evidence that decided its outcome.", words=words.OUTCOME_BASES
    ),
    f.OUTCOME.but(
        name="parts_outcome", korean="품목 기준 판정", meaning="What its parts alone say. Blank if none is rated."
    ),
    f.ASSET_ID.but(meaning="The unit, if a record names one."),
    Column("deferred", Kind.FLAG, "이월여부", "She sailed on, and only the repair stopped her."),
    f.FAILURE_MODE,
)
_SHIP_FIGURES = (
    m.TOTAL_HOURS,
    m.OPERATING_HOURS,
    hours("standby_hours", "대기시간", "Hours up but not operating."),
    m.DOWN_HOURS,
    hours("planned_yard_hours", "계획정비 입창", "Down hours in planned yard periods."),
    hours("emergency_yard_hours", "긴급정비 입창", "Other down hours in emergency yard periods."),
    hours("repair_hours", "고장정비시간", "Other down hours under repair.").of_failures,
    hours("logistics_hours", "군수지연시간", "Down hours spent only on waiting for parts.").of_failures,
    hours("overlap_hours", "중복시간", "Hours that adding up the outages would have counted again.").of_failures,
    m.JOBS,
    m.SHIP_FAILURES,
    count("equipment_failures", "장비 고장", "All failures, those of the ship included.").of_failures,
    *m.IMPACT_COUNTS,
    *m.RELIABILITY,
    ratio("aa", "성취가용도(Aa)", "Achieved availability: as Ao, with logistics hours left out.", "Aa").resting_on(
        "ao"
    ),
    m.AO,
    ratio(
        "ao_screened", "보정 Ao", "Ao with implausibly long emergency periods cut to a usual length.", "Ao screened"
    ).resting_on("ao"),
)
# Later columns come last, since programs may read the earlier ones by position.
_LATER_FIGURES = (
    *m.ROBUST_BOUNDS,
    hours(
        "pending_hours",
        "미확정 군수지연",
        "Hours not down in which she awaited a ship-critical part for a job that is not counted yet.",
    ),
    ratio("ao_provisional", "잠정 Ao", "Ao if the pending hours turn out to be down.", "Provisional Ao").resting_on(
        "ao"
    ),
)
_CLASS_FIGURES = (
    m.SHIPS,
    *_SHIP_FIGURES,
    hours(
        "mean_ship_mtbf_hours", "함별 MTBF 평균", "The plain mean of the ships' MTBFs.", "Mean of ships' MTBF"
    ).resting_on("mtbf_hours"),
    *_LATER_FIGURES,
)


def _by_source(source: str, label: str, korean: str) -> tuple[Column, ...]:
    return (
        count(f"{source}_jobs", f"{korean} 건수", f"Jobs from source {source}.", f"{label} jobs"),
        hours(f"{source}_hours", f"{korean} 시간", "Their repair hours.", f"{label} hours"),
        count(
            f"{source}_failures", f"{korean} 고장", f"Failures from source {source}.", f"{label} failures"
        ).of_failures,
        hours(
            f"{source}_failure_hours", f"{korean} 고장시간", "Their repair hours.", f"{label} failure hours"
        ).of_failures,
    )


_EQUIPMENT_FIGURES = (
    *NAMES,
    f.UNITS_INSTALLED,
    f.UNITS_RUNNING,
    f.UNITS_REQUIRED,
    ratio("duty_ratio", "운용비율", "The share of the ship's operating hours in which it runs."),
    m.TOTAL_HOURS,
    hours("unit_hours", "함 기준 운용시간", "The ship's operating hours times the units running."),
    hours("running_hours", "장비 작동시간", "Unit hours times the duty ratio."),
    m.DOWN_HOURS.but(meaning="Unit-hours down for jobs of any outcome. Yard periods do not count."),
    m.JOBS,
    m.FAILURES,
    *m.IMPACT_COUNTS,
    *m.RELIABILITY,
    hours(
        "mtbf_ship_hours", "함 기준 MTBF", "Unit hours per failure: the operator's MTBF.", "MTBF, ship hours"
    ).resting_on("mtbf_hours"),
    m.AO,
    ratio("function_ao", "기능 가용도", "The share of hours in which enough units were up.", "Function Ao").resting_on(
        "ao"
    ),
    *_by_source("pms", "PMS", "PMS"),
    *_by_source("non_pms", "Non-PMS", "비PMS"),
    *_by_source("yard", "Yard", "야전/창"),
    *_by_source("reported", "Reported", "고장보고"),
    *m.ROBUST_BOUNDS,
)


def result(name: str, korean: str, meaning: str, key: tuple[Column, ...], *columns: Column) -> Table:
    return Table(name, korean, meaning, (*key, *columns), key=tuple(column.name for column in key))


WINDOWS = result("windows", "분석기간", "Each ship's window.", (f.SHIP_ID,), f.SHIP_CLASS, f.FIRST_DAY, f.LAST_DAY)
SHIP_AGES = result(
    "ship_ages",
    "함령",
    "Each ship's age in operating hours.",
    (f.SHIP_ID,),
    f.SHIP_CLASS,
    Column("in_service_on", Kind.DAY, "취역일", "Her first day in service."),
    Column("retired_on", Kind.DAY, "퇴역일", "Her last day in service."),
    Column("hours_from", Kind.DAY, "운용시간 시작일", "Her first day in operating_hours."),
    Column(
        "age_known", Kind.FLAG, "함령 확인", "False if she has no prior_hours and had served for over a year by then."
    ),
    hours("start_age_hours", "시작 함령", "Her age when her window opens."),
    hours("end_age_hours", "종료 함령", "Her age when it closes."),
)
LINES = Table(
    "lines",
    "소비 내역",
    "Every consumption line and its fate.",
    (
        f.LINE_ID,
        *JOB_KEY,
        f.PART_ID,
        f.QUANTITY,
        f.CONSUMED_AT,
        Column("fate", Kind.WORD, "처리", "What tracing made of the line.", words=words.FATES),
        Column("criticality", Kind.WORD, "긴요도", "The part's rating. Blank: unrated.", words=words.CRITICALITIES),
        DELAY_HOURS.but(meaning="For a counted line, the wait for its part."),
        DELAY_BASIS,
        f.FILE,
        f.SHEET,
        f.ROW_NUMBER,
    ),
)
JOBS = result("jobs", "정비", "Every job in a ship's window.", JOB_KEY, *_JOB)
FAILURES = result("failures", "고장", "The jobs that were failures.", JOB_KEY, *_JOB)
FUNNEL = result(
    "funnel",
    "자료 정제",
    "From lines received to failures, for each ship and source.",
    (f.SHIP_ID, f.SOURCE),
    count("lines_received", "전체 소비실적", "All lines."),
    count("lines_cleaned", "정제 후", "Lines left after cleaning."),
    count("lines_counted", "정비 해당", "Lines that are maintenance or failure."),
    count("lines_failure", "고장 판단", "Lines that show a failure.", "Failure lines").of_failures,
    m.JOBS,
    m.FAILURES,
)
LEAD_TIMES = result(
    "lead_times", "품목별 지연시간", "Each part's lead time.", (ECHELON, f.PART_ID), REQUISITIONS, MEAN_HOURS
)
REQUESTER_LEAD_TIMES = result(
    "requester_lead_times",
    "부대별 지연시간",
    "Each requester's lead time.",
    (f.REQUESTER_ID,),
    ECHELON,
    REQUISITIONS,
    OPEN_REQUISITIONS,
    MEAN_HOURS,
)
SHIP_RAM = result(
    "ship_ram", "함정별 RAM", "Each ship's figures.", (f.SHIP_ID,), f.SHIP_CLASS, *_SHIP_FIGURES, *_LATER_FIGURES
)
SHIP_RAM_YEARLY = result(
    "ship_ram_yearly",
    "함정·연도별 RAM",
    "Each ship's figures by year.",
    (f.SHIP_ID, m.YEAR),
    f.SHIP_CLASS,
    *_SHIP_FIGURES,
    *_LATER_FIGURES,
)
CLASS_RAM = result("class_ram", "함형별 RAM", "Each class's ships, pooled.", (f.SHIP_CLASS,), *_CLASS_FIGURES)
FLEET_RAM = result("fleet_ram", "전체 RAM", "All ships, pooled: one row.", (), *_CLASS_FIGURES)
EQUIPMENT_RAM = result(
    "equipment_ram",
    "장비별 RAM",
    "The figures of each ship's equipment.",
    (f.SHIP_ID, f.EQUIPMENT_ID),
    f.SHIP_CLASS,
    *_EQUIPMENT_FIGURES,
)
EQUIPMENT_RAM_YEARLY = result(
    "equipment_ram_yearly",
    "장비·연도별 RAM",
    "The figures of each ship's equipment by year.",
    (f.SHIP_ID, f.EQUIPMENT_ID, m.YEAR),
    f.SHIP_CLASS,
    *_EQUIPMENT_FIGURES,
)
CLASS_EQUIPMENT_RAM = result(
    "class_equipment_ram",
    "함형·장비별 RAM",
    "The figures of each class's equipment, pooled over its ships.",
    (f.SHIP_CLASS, f.EQUIPMENT_ID),
    *_EQUIPMENT_FIGURES,
)
ASSET_RAM = result(
    "asset_ram",
    "자산별 RAM",
    "The figures of each unit in `assets`, for the time that its ship carried it.",
    (f.SHIP_ID, f.ASSET_ID),
    f.EQUIPMENT_ID,
    f.NAME,
    m.TOTAL_HOURS,
    hours("running_hours", "장비 작동시간", "By its meter, or else its ship's operating hours times the duty ratio."),
    m.JOBS,
    m.FAILURES,
    m.SHIP_FAILURES,
    count(
        "unnamed_failures",
        "호기 미상 고장",
        "Failures of its kind on its ship that name no unit. It may have had them.",
    ).of_failures,
    *m.RELIABILITY[:3],
    m.MTTR_HOURS,
    m.DOWN_HOURS,
    m.AO,
)
TOP_PARTS = result(
    "top_parts",
    "고장빈도 상위품목",
    "The parts behind each equipment's failures.",
    (f.SHIP_CLASS, f.EQUIPMENT_ID, f.PART_ID),
    *NAMES,
    m.FAILURES.but(meaning="Failed jobs with the part on a failure line."),
    f.QUANTITY.but(meaning="Their net quantities."),
    m.RANK.but(meaning="Its place within the class's equipment, by failures and then quantity."),
)
UNRATED_PARTS = result(
    "unrated_parts",
    "미평가 품목",
    "Parts that were used but have no rating: what the survey should ask about next.",
    (f.PART_ID,),
    count("lines", "소비 건수", "Counted lines with no rating."),
    m.JOBS.but(meaning="The jobs that those lines are in."),
    count("jobs_at_stake", "판정 변동 가능 건수", "Of those, jobs outside PMS that a rating could turn into failures."),
    hours("hours_at_stake", "관련 지연·정비시간", "The delay and repair hours of the jobs at stake."),
    m.RANK.but(meaning="1 has most jobs at stake; then by hours."),
)

RAM = (
    FLEET_RAM,
    CLASS_RAM,
    SHIP_RAM,
    SHIP_RAM_YEARLY,
    CLASS_EQUIPMENT_RAM,
    EQUIPMENT_RAM,
    EQUIPMENT_RAM_YEARLY,
    ASSET_RAM,
    TOP_PARTS,
    UNRATED_PARTS,
    LEAD_TIMES,
    REQUESTER_LEAD_TIMES,
    WINDOWS,
    SHIP_AGES,
    FUNNEL,
    FAILURES,
    JOBS,
    LINES,
)
