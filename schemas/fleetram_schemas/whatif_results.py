"""The tables that a what-if gives."""

from fleetram_schemas import fields as f
from fleetram_schemas import measures as m
from fleetram_schemas.declare import Column, Kind, Table
from fleetram_schemas.measures import hours, number, ratio

GAIN_HOURS = hours("gain_hours", "단축 시간", "Down hours won, over the whole window. Below 0: lost.", "Gain (h)")

LEVERS = Table(
    "levers",
    "조치별 효과",
    "Each lever's share of the gain. The shares add up to it.",
    (
        Column(
            "lever",
            Kind.WORD,
            "조치",
            "What is changed.",
            words={
                "stock": ("품목 적재",),
                "max_wait_days": ("군수지연 상한(일)",),
                "yard": ("입창기간 조정",),
                "cure": ("고장 제거",),
            },
        ),
        Column("target", Kind.TEXT, "대상", "The part, the kind of yard period, or the equipment."),
        f.NAME,
        f.NAME_KO,
        number("value", "값", "The days, or the factor."),
        GAIN_HOURS.but(meaning="Its Shapley share: what it adds, on average over all orders of the levers."),
        ratio("ao_gain", "Ao 증가", "That share, over all the ships' hours.", "Ao gain"),
        hours("alone_hours", "단독 효과(시간)", "What it would win with no other lever.", "Alone (h)"),
    ),
    key=("lever", "target"),
)
SHIPS = Table(
    "ships",
    "함정별 효과",
    "Each ship's downtime as recorded, and under all the levers together.",
    (
        f.SHIP_ID,
        f.SHIP_CLASS,
        m.TOTAL_HOURS,
        hours("down_hours_before", "비가동시간(실적)", "Her down hours in ship_ram.", "Down hours before"),
        m.DOWN_HOURS.but(korean="비가동시간(가정)", meaning="Her down hours in the replay."),
        GAIN_HOURS,
        ratio("ao_before", "Ao(실적)", "Her Ao in ship_ram.", "Ao before"),
        m.AO.but(korean="Ao(가정)", meaning="Her Ao in the replay."),
    ),
    key=("ship_id",),
)
