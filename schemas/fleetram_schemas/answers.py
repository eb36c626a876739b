"""The tables that answer a commander's questions on availability: by month, by squadron, and against targets."""

from fleetram_schemas import fields as f
from fleetram_schemas import measures as m
from fleetram_schemas import words
from fleetram_schemas.declare import Column, Kind, Table
from fleetram_schemas.measures import count, hours, number, ratio
from fleetram_schemas.registers import SHIPS, TARGETS
from fleetram_schemas.results import FLEET_RAM, SHIP_RAM, result

MONTH = Column("month", Kind.DAY, "월", "The month's first day.")
_SQUADRON = SHIPS["squadron"].but(meaning="The squadron. A ship with none is in `unassigned`.")
_SCOPE = Column("scope", Kind.WORD, "범위", "What the row is about.", words=words.SCOPES)
_SCOPE_ID = Column("scope_id", Kind.ID, "대상", "Its name; `fleet` for the fleet.", label="Name")


def _monthly(name: str, korean: str, meaning: str, key: tuple[Column, ...], like: Table = FLEET_RAM) -> Table:
    figures = (column for column in like.columns if column.name not in like.key)
    return result(name, korean, meaning, (*key, MONTH), m.YEAR, *figures)


ANSWERS = (
    _monthly("fleet_ram_monthly", "전체 월별 RAM", "All ships, pooled, by month.", ()),
    _monthly("class_ram_monthly", "함형·월별 RAM", "Each class's ships, pooled, by month.", (f.SHIP_CLASS,)),
    _monthly("squadron_ram_monthly", "소속·월별 RAM", "Each squadron's ships, pooled, by month.", (_SQUADRON,)),
    _monthly("ship_ram_monthly", "함정·월별 RAM", "Each ship's figures by month.", (f.SHIP_ID,), SHIP_RAM),
    result("squadron_ram", "소속별 RAM", "Each squadron's ships, pooled.", (_SQUADRON,), *FLEET_RAM.columns),
    result(
        "lead_follow_ram",
        "선도함·후속함 RAM",
        "The lead ship of each class, and those that follow her, pooled.",
        (
            f.SHIP_CLASS,
            Column("role", Kind.WORD, "구분", "The lead ship is the first in service.", words=words.ROLES),
        ),
        *FLEET_RAM.columns,
    ),
    result(
        "inherent_ram",
        "인적오류 제외 MTBF",
        "MTBF with and without the failures of human cause.",
        (_SCOPE, _SCOPE_ID),
        m.OPERATING_HOURS,
        m.SHIP_FAILURES,
        count("human_failures", "인적오류 고장", "Of those, the ones of human cause.").of_failures,
        m.MTBF_HOURS.but(meaning="Operating hours per ship failure."),
        hours(
            "mtbf_inherent_hours",
            "인적오류 제외 MTBF(시간)",
            "Operating hours per ship failure that is not of human cause.",
            "MTBF without human causes (h)",
        ).resting_on("mtbf_hours"),
    ),
    result(
        "readiness",
        "가동 척수",
        "How often at least so many ships were up.",
        (
            _SCOPE.but(words={word: names for word, names in words.SCOPES.items() if word != "ship"}),
            _SCOPE_ID,
            count("ships_up", "가동 척수", "A number of ships. One that is outside her window is not up."),
        ),
        ratio(
            "share",
            "시간 비율",
            "Of the time in which any of its ships is watched, the part with at least that many up. "
            "Blank if a ship's downtime is unknown.",
        ).resting_on("ao"),
    ),
    result(
        "target_results",
        "목표 달성",
        "Each ship and class against the targets that cover it.",
        (
            f.SHIP_CLASS,
            f.SHIP_ID.but(meaning="The ship. Blank: her class, pooled."),
            f.EQUIPMENT_ID.but(meaning="The equipment. Blank: the ship as a whole."),
            TARGETS["measure"],
            TARGETS["basis"],
        ),
        number("target", "목표값", "Her own target, or else her class's, or else the fleet's."),
        number("achieved", "실적값", "The figure over the whole window."),
        number("achieved_lower", "실적 하한", "Its lower confidence bound."),
        number("achieved_upper", "실적 상한", "Its upper confidence bound."),
        Column(
            "verdict",
            Kind.WORD,
            "판정",
            "Met or missed if the whole interval says so.",
            words={"met": ("달성",), "missed": ("미달",), "unclear": ("판단 보류",)},
        ),
    ),
)
