"""The tables of a spares study."""

from fleetram_schemas.declare import Column, Input, Kind
from fleetram_schemas.fields import PART_ID

SITE_ID = Column("site_id", Kind.ID, "부대", "A place that operates, stocks or repairs.", "site, 부대명, 정비부대")
ITEM_ID = Column("item_id", Kind.ID, "품목번호", "The item.", "item, 품목, 품목코드")
ITEM_NAME = Column("name", Kind.TEXT, "품명", "The name that people use.", "item name, 품목명, 명칭")
SYSTEMS = Column("systems", Kind.COUNT, "운용대수", "Systems operated there.", "배치수량, 장비대수", minimum=0)
YEAR = Column("year", Kind.COUNT, "연차", "The year of deployment: 1, 2, 3.", "배치연차", minimum=1, maximum=30)
MTBF_HOURS = Column(
    "mtbf_hours", Kind.HOURS, "MTBF(시간)", "Operating hours between failures of one unit.", "mtbf", label="MTBF (h)"
)
UNIT_PRICE = Column("unit_price", Kind.NUMBER, "단가", "The price of one.", "price, unit cost, 가격", positive=True)
QUANTITY = Column("quantity", Kind.COUNT, "수량", "How many.", "qty", minimum=0, maximum=1e9)
ERRORS_SEEN = Column("errors", Kind.COUNT, "인적오류 건수", "Failures caused by human error.", "오류건수", minimum=0)
_FUNCTION_ID = Column("function_id", Kind.ID, "기능", "A function of the system.", "function, 기능번호")


def _amount(name: str, kind: Kind, korean: str, meaning: str, synonyms: str = "", default: float = 0) -> Column:
    """A column whose default is 0 may be 0; any other must be more."""
    return Column(
        name, kind, korean, meaning, synonyms, default=default, minimum=None if default else 0, positive=default > 0
    )


def _share(name: str, korean: str, meaning: str, label: str = "") -> Column:
    return Column(name, Kind.RATIO, korean, meaning, label=label, minimum=0, maximum=1)


def _table(name: str, korean: str, meaning: str, key: str, *columns: Column) -> Input:
    return Input(name, korean, meaning, columns, tuple(key.split()), schema="study")


SITES = _table(
    "sites",
    "지원부대",
    "The support tree.",
    "site_id",
    SITE_ID.needed,
    Column(
        "parent_id", Kind.ID, "상위부대", "The site that supplies it. Blank: it is at the top.", "parent, parent site"
    ),
    SYSTEMS.but(default=0),
    Column(
        "hours_per_year", Kind.HOURS, "연간운용시간", "Each system's operating hours a year.", minimum=0, maximum=8784
    ),
    _amount(
        "order_ship_days", Kind.DAYS, "청구수송일수", "Days to get a unit that its parent has.", "ost, 주문수송기간"
    ),
    _amount("admin_hours", Kind.HOURS, "행정지연시간", "Hours that each failure loses to paperwork."),
    _amount("preventive_hours", Kind.HOURS, "예방정비시간", "Hours a year that each system is down for planned work."),
    Column(
        "other_hours",
        Kind.HOURS,
        "기타비가동시간",
        "Hours a year that each system is down for what no spare changes, such as emergency yard periods.",
        minimum=0,
        maximum=8784,
    ),
    _share("recorded_ao", "기록상 Ao", "Its Ao in service, to show beside the model's.", "Recorded Ao"),
)
ITEMS = _table(
    "items",
    "품목",
    "What the system is made of. A common item has a row under each parent, alike but for `quantity`.",
    "item_id parent_item_id",
    ITEM_ID.needed,
    Column(
        "parent_item_id", Kind.ID, "상위품목", "The item that it is part of. Blank: an LRU.", "parent, 상위품목번호"
    ),
    QUANTITY.but(
        meaning="How many are in one parent, or in one system.", synonyms="qty, 구성수량", default=1, minimum=1
    ),
    MTBF_HOURS.needed.but(positive=True),
    UNIT_PRICE.needed,
    _amount("replace_quantity", Kind.COUNT, "교체수량", "Units changed at each failure.", "교체단위수량", 1),
    _amount("replace_hours", Kind.HOURS, "교체시간", "Hours that a system is down while it is changed."),
    _amount("purchase_days", Kind.DAYS, "조달기간", "Days to buy one in place of a scrapped one.", "조달일수"),
    _amount("planned_per_year", Kind.NUMBER, "연간계획교체", "Units changed a year by cycle or age, in each system."),
    Column(
        "essential",
        Kind.WORD,
        "임무필수",
        "An essential item gets at least one spare.",
        "필수품목",
        default="no",
        words={"yes": ("예", "y", "true", "1", "o"), "no": ("아니요", "아니오", "n", "false", "0", "x")},
    ),
    Column("criticality_number", Kind.NUMBER, "치명도", "Its Cr: the highest is bought first.", "cr", minimum=0),
    ITEM_NAME,
    _share(
        "stopping_share",
        "체계정지비율",
        "Of the LRU's failures that are mended at the system's own site, the share that stop the system. Blank: 1. "
        "Once any item has one, a budget plan counts backorders in sets.",
    ),
    _share(
        "depot_share",
        "상위정비비율",
        "The share of the LRU's failures that the top site mends from its own stock. They stop no system. Blank: 0.",
    ),
    Column(
        "resupply_days",
        Kind.DAYS,
        "보충소요일수",
        "Days that a site waits for one from its parent, the parent's shortages included. "
        "Blank: the site's `order_ship_days`, with those shortages on top.",
        minimum=0,
    ),
)
REPAIRS = _table(
    "repairs",
    "수리능력",
    "What each site repairs. The rest goes to its parent; at the top it is scrapped. No row: it repairs none.",
    "item_id site_id",
    ITEM_ID.needed,
    SITE_ID.needed,
    Column("repair_fraction", Kind.RATIO, "수리율", "The share that is repaired there.", minimum=0, maximum=1).needed,
    _amount("repair_days", Kind.DAYS, "수리기간", "Days that a repair takes, the wait for parts left out.", "수리일수"),
)
STOCK = _table(
    "stock",
    "보유재고",
    "Spares already held, which cost nothing.",
    "item_id site_id",
    ITEM_ID.needed,
    SITE_ID.needed,
    QUANTITY.needed.but(synonyms="qty, 보유수량"),
)
DEPLOYMENT = _table(
    "deployment",
    "연차별배치",
    "The systems at a site from that year on. A site with rows here has none before its first.",
    "site_id year",
    SITE_ID.needed,
    YEAR.needed,
    SYSTEMS.needed,
)
FIELD_DATA = _table(
    "field_data",
    "야전자료",
    "Failures seen in service, to combine with the predicted MTBF.",
    "item_id",
    ITEM_ID.needed,
    Column("failures", Kind.COUNT, "고장건수", "Failures seen.", minimum=0).needed,
    Column("hours", Kind.HOURS, "운용시간", "Operating hours, summed over all its units.", minimum=0).needed,
    _amount("adjustment", Kind.NUMBER, "보정계수", "V: the observed item's predicted rate over this one's.", "v", 1),
    _amount("environment", Kind.NUMBER, "환경계수", "πE: the observed environment's factor over this one's.", "πE", 1),
)
SIMILAR_ITEMS = _table(
    "similar_items",
    "유사품목",
    "For `spares draft --predicted`: the part in service whose failures stand for an item's.",
    "item_id",
    ITEM_ID.needed,
    Column("part_id", Kind.PART, "재고번호", "That part's stock number.", "niin, nsn").needed,
    FIELD_DATA["adjustment"],
    FIELD_DATA["environment"],
)
FUNCTIONS = _table(
    "functions",
    "기능가중치",
    "For human error: the system's functions.",
    "function_id",
    _FUNCTION_ID.needed,
    Column("weight", Kind.RATIO, "가중치", "Its importance. The weights add up to 1.", minimum=0, maximum=1).needed,
)
EFFECTS = _table(
    "effects",
    "기능영향",
    "For human error: what an item's loss does to a function.",
    "item_id function_id",
    ITEM_ID.needed,
    _FUNCTION_ID.needed,
    Column(
        "severity",
        Kind.WORD,
        "영향도",
        "A counts 1, B 0.8, C 0.5 and X 0.",
        words={"A": ("A",), "B": ("B",), "C": ("C",), "X": ("X",)},
    ).needed,
)
ERRORS = _table(
    "errors",
    "인적오류",
    "For human error: what a trial saw.",
    "item_id",
    ITEM_ID.needed,
    ERRORS_SEEN.needed,
    SYSTEMS.needed.but(meaning="Systems in the trial.", minimum=1),
    Column("days", Kind.DAYS, "운용일수", "Days that it lasted.", positive=True).needed,
    Column("tasks_per_day", Kind.NUMBER, "일일작업횟수", "Times a day that each is handled.", positive=True).needed,
    Column("task_minutes", Kind.NUMBER, "작업시간(분)", "Minutes that one task takes.", positive=True).needed,
)
GIVEN_LIST = _table(
    "stock_list",
    "적재목록",
    "For `spares backtest --list`: a list to score, such as a vendor's.",
    "holder_id part_id",
    Column(
        "holder_id",
        Kind.ID,
        "보유부대",
        "The ship or the class that holds it. Blank: every ship.",
        "holder, ship_id, ship, ship_class, class, 함명, 함정명, 함형, 적재부대",
    ),
    PART_ID.needed.but(synonyms=f"{PART_ID.synonyms}, item_id, 품목번호"),
    QUANTITY.but(
        meaning="Units aboard each ship. Blank: one set.", synonyms="qty, 적재수량, 보유수량, 인가량, 인가수량"
    ),
)
TABLES = {
    table.name: table
    for table in (SITES, ITEMS, REPAIRS, STOCK, DEPLOYMENT, FIELD_DATA, SIMILAR_ITEMS, FUNCTIONS, EFFECTS, ERRORS)
}
