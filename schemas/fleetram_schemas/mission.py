"""The tables of a mission study."""

from dataclasses import replace

from fleetram_schemas import fields as f
from fleetram_schemas.declare import Column, Input, Kind, Words

LAWS: Words = {
    "exponential": ("지수", "지수분포", "exp"),
    "weibull": ("와이블", "와이블분포"),
    "lognormal": ("대수정규", "대수정규분포", "로그정규"),
    "fixed": ("고정", "상수", "constant"),
}
AGEING: Words = {"always": ("상시", "항상"), "in_use": ("사용 중", "사용시", "운용중")}
MOST_HOURS = 10_000_000

TASK_ID = Column("task_id", Kind.ID, "과업번호", "The task. It may recur.", "task, 과업")
BLOCK_ID = Column("block_id", Kind.ID, "블록번호", "The block: one word.", "block, 블록", "기능")
ITEM_ID = Column("item_id", Kind.ID, "품목번호", "The item: one word.", "item, 품목", "임무시스템")
ECHELON_ID = Column("echelon_id", Kind.ID, "정비계단", "The echelon.", "echelon, 정비부대")


def _hours(name: str, korean: str, meaning: str, synonyms: str = "") -> Column:
    return Column(name, Kind.HOURS, korean, meaning, synonyms, minimum=0, maximum=MOST_HOURS)


def _law(name: str, korean: str, meaning: str) -> Column:
    return Column(name, Kind.WORD, korean, meaning, default="exponential", words=LAWS)


def _shape(name: str, korean: str, meaning: str) -> Column:
    return Column(name, Kind.NUMBER, korean, meaning, minimum=0.01, maximum=100)


START_HOURS = _hours("start_hours", "시작시간", "When it starts, on the mission clock.", "start")
END_HOURS = _hours("end_hours", "종료시간", "When it ends.", "end")

TASKS = Input(
    "tasks",
    "과업",
    "The mission, one task after another. In a gap between tasks nothing is needed.",
    (
        TASK_ID.needed,
        START_HOURS.needed,
        END_HOURS.needed,
        Column(
            "needs", Kind.TEXT, "필요기능", "The blocks or items that must all be up, separated by spaces.", "운용기능"
        ).needed,
        f.NAME.but(synonyms="과업명"),
    ),
    synonyms="임무프로파일",
)
BLOCKS = Input(
    "blocks",
    "블록",
    "The block diagrams. A block or an item may be a member of several blocks.",
    (
        BLOCK_ID.needed,
        Column("members", Kind.TEXT, "구성요소", "Its blocks or items, separated by spaces.", "구성품").needed,
        Column("required", Kind.COUNT, "필요수량", "How many must be up. Blank: all.", "k, 필요대수", minimum=1),
        Column(
            "running",
            Kind.COUNT,
            "동시운용수량",
            "How many work at once: the first that are up. The `in_use` items of the rest do not age. Blank: all.",
            "동시운용대수",
            minimum=1,
        ),
        f.NAME,
    ),
    key=("block_id",),
)
ITEMS = Input(
    "items",
    "품목",
    "What can fail, and how it is mended. Each row is one unit.",
    (
        ITEM_ID.needed,
        _law("failure_law", "고장시간분포", "The law of its life."),
        _shape("shape", "형상모수", "The Weibull's shape or the lognormal's σ."),
        Column(
            "scale_hours",
            Kind.HOURS,
            "척도모수",
            "The exponential's mean (MTBF), the Weibull's scale, the lognormal's median, or the fixed life.",
            "scale",
            positive=True,
        ).needed,
        Column(
            "ageing",
            Kind.WORD,
            "노화방식",
            "Whether it ages on the mission clock, or only while a task needs it.",
            "aging",
            default="always",
            words=AGEING,
        ),
        _law("repair_law", "수리시간분포", "The law of both its replacement and its repair."),
        _shape("repair_shape", "수리형상모수", "That law's shape or σ. Blank: as much spread as the exponential."),
        _hours("replace_hours", "교환시간", "Mean hours of work to replace it.", "교체시간").needed,
        _hours("repair_hours", "수리시간", "Mean hours of work to repair the failed unit. Blank: it is scrapped."),
        Column("replace_echelon", Kind.ID, "교환계단", "Who replaces it. Blank: no delay and no limits."),
        Column("repair_echelon", Kind.ID, "수리계단", "Who repairs the failed unit. Blank: no delay and no limits."),
        Column(
            "long_delay_share",
            Kind.RATIO,
            "장기지연비율",
            "The share of its failures that wait long, as for a part that is not aboard. Blank: none.",
            minimum=0,
            maximum=1,
        ),
        _hours("long_delay_hours", "장기지연시간", "Their wait, in place of the replacing echelon's `delay_hours`."),
        Column("spares_of", Kind.ID, "공용예비품", "Another item, whose spares it shares. Blank: it has its own."),
        f.NAME.but(synonyms="품명, 품목명"),
        Column("note", Kind.TEXT, "비고", "For people, such as where its figures come from."),
    ),
    key=("item_id",),
)
ECHELONS = Input(
    "echelons",
    "정비계단",
    "Who does the work.",
    (
        ECHELON_ID.needed,
        Column("teams", Kind.COUNT, "정비팀수", "Jobs that it can do at once. Blank: no limit.", "정비팀", minimum=0),
        _hours("delay_hours", "지연시간", "The wait before each of its jobs.", "MALDT, 행정군수지연시간").but(
            default=0
        ),
        _hours("resupply_hours", "재보급시간", "The wait for a spare that it lacks. Blank: it waits for a repair."),
    ),
    key=("echelon_id",),
    synonyms="정비부대",
)
SPARES = Input(
    "spares",
    "예비품",
    "The spares at the echelon that replaces each item. An item with no row never lacks one.",
    (
        ECHELON_ID.needed,
        ITEM_ID.needed,
        Column("quantity", Kind.COUNT, "수량", "Spares at the start.", "qty, 재고량", minimum=0).needed,
    ),
    key=("echelon_id", "item_id"),
)
PREVENTIVE = Input(
    "preventive",
    "예방정비",
    "Planned work, which takes an item down and leaves it as good as new.",
    (
        ITEM_ID.needed,
        _hours("every_hours", "정비주기", "Its period on the mission clock.").but(minimum=None, positive=True).needed,
        _hours("duration_hours", "소요시간", "How long it takes.").needed,
        _hours("first_hours", "최초시점", "When it is first due. Blank: after one period."),
    ),
    key=("item_id",),
)
RECORD = Input(
    "mission_record",
    "임무기록",
    "One row: how the ship did in service, to show beside the result. A draft writes it.",
    (
        Column(
            "recorded_success",
            Kind.RATIO,
            "기록상 성공률",
            "The share of her stretches of `stretch_hours` that had no ship failure.",
            minimum=0,
            maximum=1,
        ).needed,
        Column("stretch_hours", Kind.HOURS, "구간길이", "Operating hours in one stretch.", positive=True).needed,
        Column(
            "observed_hours", Kind.HOURS, "관측운용시간", "Operating hours that the record covers.", positive=True
        ).needed,
        Column("note", Kind.TEXT, "비고", "For people, such as the days that it covers."),
    ),
)

MISSION_INPUTS: dict[str, Input] = {
    table.name: replace(table, schema="study") for table in (TASKS, BLOCKS, ITEMS, ECHELONS, SPARES, PREVENTIVE, RECORD)
}
