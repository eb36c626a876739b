"""The audit tables that are rebuilt with the results: what casts doubt on them."""

from fleetram_schemas import fields as f
from fleetram_schemas import words
from fleetram_schemas.declare import Column, Kind, Table
from fleetram_schemas.message import OR, Message, joined
from fleetram_schemas.records import INPUTS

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

_LINK = Column("link", Kind.TEXT, "연결", "A column, and the table in which its values should be found.")
LINKS = Table(
    "links",
    "자료 연결",
    "How well each join between tables holds. The weakest come first. Rebuilt with the figures.",
    (
        _LINK,
        Column("rows", Kind.COUNT, "행 수", "Rows with a value in that column."),
        Column("matched", Kind.COUNT, "일치", "Those whose value was found."),
        Column("share", Kind.RATIO, "일치율", "Matched rows, as a share of the rows."),
    ),
    schema="audit",
)
UNMATCHED = Table(
    "unmatched",
    "불일치 값",
    "The values that fail to join, those on most rows first. Rebuilt with the figures.",
    (
        _LINK,
        Column("value", Kind.TEXT, "값", "The value that was not found."),
        f.SHIP_ID.but(meaning="For a job's number, the ship among whose records it was looked for."),
        Column("rows", Kind.COUNT, "행 수", "Rows that have it."),
        Column("nearest", Kind.TEXT, "추정 값", "The known value that was likely meant, if there is just one."),
        Column(
            "alias_kind",
            Kind.WORD,
            "별칭 종류",
            "The kind of the row of `aliases` that would mend it. Blank: correct the file.",
            words=words.ALIAS_KINDS,
        ),
        Column("place", Kind.TEXT, "위치", "The file and row of one such row."),
    ),
    schema="audit",
)

DOUBTS = (FINDINGS, LINKS, UNMATCHED)
_TARGETS = {"facilities": Message("facilities"), "its request": Message("its request")}


def link_name(link: str) -> Message:
    """Such as `consumption.job_id -> work_orders`, and the same in the Korean names of tables and columns."""
    source, target = link.split(" -> ")
    table, column = source.split(".")
    targets = joined(OR, (_TARGETS.get(name) or INPUTS[name].named for name in target.split(" or ")))
    return Message(
        "{table}.{column} -> {targets}",
        context="a link",
        table=INPUTS[table].named,
        column=INPUTS[table][column].named,
        targets=targets,
    )
