"""The tables that a mission simulation gives."""

from fleetram_schemas import fields as f
from fleetram_schemas.declare import Column, Kind, Table, Words
from fleetram_schemas.measures import count, hours, number, ratio
from fleetram_schemas.message import Message
from fleetram_schemas.mission import ECHELON_ID, END_HOURS, ITEM_ID, START_HOURS, TASK_ID

SUCCESS = ratio("success", "임무 성공률", Message("The share of runs in which the system was never down."))
AO = ratio("ao", "운용가용도(Ao)", Message("The share of the mission's hours in which the system was not down."), "Ao")
FAILURES = number("failures_per_run", "임무당 고장", Message("Failures found in one mission."))
FIGURES = (
    SUCCESS,
    AO,
    ratio("aa", "성취가용도(Aa)", Message("Ao of the same runs with no delay, and no lack of teams or spares."), "Aa"),
    ratio("ai", "고유가용도(Ai)", Message("Aa of the same runs if preventive work took no time."), "Ai"),
    FAILURES,
    hours("mttr_hours", "MTTR(시간)", Message("Mean hours of work to replace a failure that was found."), "MTTR (h)"),
)
CAUSES: Words = {
    "replacement": ("교환 작업",),
    "preventive": ("예방정비",),
    "delay": ("행정군수지연",),
    "no_team": ("정비팀 부족",),
    "no_spare": ("예비품 부족",),
}
EVENTS: Words = {
    "task_starts": ("과업 시작",),
    "gap_starts": ("과업 공백 시작",),
    "fails": ("고장 발생",),
    "found": ("고장 발견",),
    "waits_for_spare": ("예비품 부족",),
    "waits_for_team": ("정비팀 부족",),
    "replacement_starts": ("교환 시작",),
    "replaced": ("교환 완료",),
    "sent_for_repair": ("수리 후송",),
    "repair_waits_for_team": ("수리 정비팀 부족",),
    "repair_starts": ("수리 시작",),
    "repaired": ("수리 완료",),
    "preventive_starts": ("예방정비 시작",),
    "preventive_ends": ("예방정비 완료",),
    "system_down": ("체계 비가동",),
    "system_up": ("체계 가동",),
}

_FIGURE = Column("figure", Kind.WORD, "지표", "The figure.", words={c.name: (c.korean,) for c in FIGURES})
_BOUNDS = (number("lower", "하한", "Its 95% interval's lower end."), number("upper", "상한", "The upper end."))
_DOWN_HOURS = number("down_hours", "임무당 비가동시간", "The system's down hours in one mission.", "Down hours per run")
_DOWNTIME_SHARE = ratio("downtime_share", "비가동시간 비중", "Its share of the system's downtime.", "Share of downtime")
_LOST_SHARE = ratio("lost_share", "임무 실패 비중", "Its share of the lost missions.", "Share of lost missions")
_SPARE_WAIT = number(
    "spare_wait_hours", "예비품 군수지연(시간)", "Hours waited for spares in one mission.", "Spare wait (h)"
)

ESTIMATES = Table(
    "estimates",
    "주요 지표",
    "The main figures, with their 95% intervals.",
    (_FIGURE, number("estimate", "추정값", "Its value over all runs."), *_BOUNDS),
    ("figure",),
)
COMPARISON = Table(
    "comparison",
    "대안 비교",
    "The other study against this one, on the same random numbers, with the 95% interval of each difference.",
    (
        _FIGURE,
        number("study", "기준안", "In this study."),
        number("other", "대안", "In the other."),
        number("difference", "차이", "The other's, less this one's."),
        *_BOUNDS,
    ),
    ("figure",),
)
ITEMS = Table(
    "items",
    "품목별 결과",
    "Each item, those that lose most missions first. Items that keep the system down together share the blame equally.",
    (
        ITEM_ID,
        f.NAME,
        FAILURES,
        AO.but(meaning=Message("The share of the mission's hours in which it was not both needed and down.")),
        ratio(
            "ao_when_needed", "필요 시 가용도", "The share of its needed hours in which it was up.", "Up when needed"
        ),
        _DOWNTIME_SHARE,
        _LOST_SHARE,
        _SPARE_WAIT,
    ),
    ("item_id",),
)
TASKS = Table(
    "tasks",
    "과업별 결과",
    "Each task, each time that it occurs. A mission is lost in the task in which the system first goes down.",
    (TASK_ID, f.NAME, START_HOURS, END_HOURS, AO, SUCCESS.but(korean="과업 성공률"), _LOST_SHARE),
    ("task_id",),
)
HOURS = Table(
    "hours",
    "시간별 가용도",
    "The mission hour by hour: availability in that hour, and the share of runs not yet lost at its end.",
    (START_HOURS, END_HOURS, AO, SUCCESS.but(korean="누적 성공률", label="Not yet lost")),
    ("start_hours",),
)
DOWNTIME = Table(
    "downtime",
    "사유별 비가동",
    "What the items that kept the system down were doing.",
    (Column("cause", Kind.WORD, "사유", "The work or the wait.", words=CAUSES), _DOWN_HOURS, _DOWNTIME_SHARE),
    ("cause",),
)
WAITS = Table(
    "waits",
    "정비자원별 지연",
    "Each echelon's waits for teams and spares in one mission, whether or not the system was down.",
    (
        ECHELON_ID,
        number("team_waits", "정비팀 부족 건수", "Jobs that found no team free."),
        number("team_wait_hours", "정비팀 지연(시간)", "Hours that they waited.", "Team wait (h)"),
        number("spare_waits", "예비품 부족 건수", "Failures that found no spare."),
        _SPARE_WAIT,
    ),
    ("echelon_id",),
)
HISTORY = Table(
    "history",
    "사건 이력",
    "The events of the first runs.",
    (
        count("run", "반복", "The run, from 1."),
        number("at_hours", "시각(시간)", "The mission clock."),
        TASK_ID,
        Column("event", Kind.WORD, "사건", "What happened.", words=EVENTS),
        ITEM_ID,
    ),
    ("run",),
)


def _bounded(column: Column) -> tuple[Column, ...]:
    ends = (("lower", "하한"), ("upper", "상한"))
    title = column.title("en")
    return column, *(
        column.but(name=f"{column.name}_{end}", korean=f"{column.korean} {korean}", label=f"{title} {end}")
        for end, korean in ends
    )


SWEEP = Table(
    "sweep",
    "민감도 분석",
    "Each variant, and its change from the study as given on the same random numbers, with 95% intervals.",
    (
        Column("variant", Kind.TEXT, "변형", "What was varied, and to what."),
        *_bounded(SUCCESS),
        *_bounded(number("success_change", "성공률 변화", "Its success, less the study's.")),
        *_bounded(AO),
        *_bounded(number("ao_change", "Ao 변화", "Its Ao, less the study's.", "Ao change")),
        FAILURES,
    ),
    ("variant",),
)
