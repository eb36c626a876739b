"""The audit tables that are rebuilt with the results: what casts doubt on them."""

from fleetram_schemas import fields as f
from fleetram_schemas.declare import Column, Kind, Table

FINDINGS = Table(
    "findings",
    "유의사항",
    "Doubts about the current figures. The gravest come first. Rebuilt with the figures.",
    (
        Column("code", Kind.TEXT, "코드", "The kind of doubt."),
        f.SHIP_ID.but(meaning="The ship that it touches. Blank: the whole fleet."),
        f.EQUIPMENT_ID.but(meaning="The equipment that it touches, if one."),
        Column("message", Kind.TEXT, "내용", "What was found."),
        Column("advice", Kind.TEXT, "조치", "What to do about it."),
        Column("message_ko", Kind.TEXT, "내용(한글)", "What was found, in Korean.", label="Message in Korean"),
        Column("advice_ko", Kind.TEXT, "조치(한글)", "What to do about it, in Korean.", label="Advice in Korean"),
        Column(
            "severity",
            Kind.WORD,
            "심각도",
            "Grave: do not brief from these figures. Doubt: a figure may be off. Note: how the figures were made.",
            words={"grave": ("중대",), "doubt": ("의심",), "note": ("참고",)},
        ),
        Column("touches", Kind.TEXT, "관련 지표", "The columns of figures that it bears on, separated by spaces."),
    ),
    schema="audit",
)

DOUBTS = (FINDINGS,)
