"""The tables that the spares commands give."""

from fleetram_schemas.declare import Column, Kind, Table
from fleetram_schemas.fields import SHIP_ID
from fleetram_schemas.measures import count, hours, number, ratio
from fleetram_schemas.message import Message
from fleetram_schemas.spares import (
    ERRORS_SEEN,
    ITEM_ID,
    ITEM_NAME,
    MTBF_HOURS,
    QUANTITY,
    SITE_ID,
    SYSTEMS,
    UNIT_PRICE,
    YEAR,
)

COST = number("cost", "비용", "The price of what is bought.")
BACKORDERS = number("backorders", "재고부족량", Message("The mean number of LRUs that operated systems wait for."))
AO = ratio("ao", "운용가용도(Ao)", Message("Supply availability, less the share of hours in maintenance."), "Ao")
MIN_SITE_AO = ratio("min_site_ao", "최저 부대 Ao", "The Ao of the worst site in its worst year.", "Worst site's Ao")
HEADLINE = (COST, BACKORDERS, AO, MIN_SITE_AO)
_HELD = count("held", "보유", "Held already.")
_BOUGHT = count("bought", "구매", "Bought as spares.")
_PLANNED = count("planned", "계획교체", "Bought for planned changes.")

SITES = Table(
    "sites",
    "부대별 가용도",
    "Each site that operates systems, in each year.",
    (
        SITE_ID,
        YEAR,
        SYSTEMS,
        BACKORDERS,
        ratio(
            "supply_availability", "보급가용도", Message("The share of systems that no wait for an LRU has stopped.")
        ),
        hours("corrective_hours", "고장정비시간", "Each system's hours a year of changing LRUs."),
        hours("admin_hours", "행정지연시간", "Each system's hours a year of paperwork."),
        hours("preventive_hours", "예방정비시간", "Each system's hours a year of planned work, if counted."),
        hours("other_hours", "기타비가동시간", "Each system's hours a year down for other causes, if any are given."),
        AO,
    ),
    ("site_id", "year"),
)
RECORDED_AO = ratio("recorded_ao", "기록상 Ao", "The Ao in service.", "Recorded Ao")
MODELLED_AO = ratio("modelled_ao", "모델 Ao", "The model's Ao with the stock as held.", "Modelled Ao")
RECORD = Table(
    "record",
    "기록과 모델 비교",
    "Each site that has a recorded Ao.",
    (SITE_ID, RECORDED_AO, MODELLED_AO, ratio("difference", "차이", "Modelled less recorded.")),
    ("site_id",),
)
ITEMS = Table(
    "items",
    "품목별 결과",
    "Each item, over all sites.",
    (
        ITEM_ID,
        ITEM_NAME,
        MTBF_HOURS.but(meaning="The MTBF as used, field data included."),
        UNIT_PRICE,
        number("demand_per_year", "연간소요", "Units taken out a year; the mean over the years."),
        _HELD,
        _BOUGHT,
        _PLANNED,
        COST,
        BACKORDERS,
    ),
    ("item_id",),
)
STOCK = Table(
    "stock",
    "부대별 재고",
    "Each item at each site that has any, once all is bought.",
    (ITEM_ID, SITE_ID, ITEM_NAME, QUANTITY.but(meaning="Held and bought."), _HELD, _BOUGHT, COST),
    ("item_id", "site_id"),
)
PURCHASES = Table(
    "purchases",
    "연차별 구매",
    "What to have bought by the start of each year, beyond the year before.",
    (YEAR, ITEM_ID, ITEM_NAME, QUANTITY.but(meaning="Spares and planned changes."), _BOUGHT, _PLANNED, COST),
    ("year", "item_id"),
)
CURVE = Table("curve", "비용-가용도 곡선", "Efficient plans at other costs, and this one.", HEADLINE)
SENSITIVITY = Table(
    "sensitivity",
    "민감도",
    "The result with one input multiplied by a factor.",
    (
        Column("input", Kind.TEXT, "입력", "What is varied."),
        number("factor", "배수", "What it is multiplied by."),
        *HEADLINE,
        ratio("ao_same_stock", "재고 고정 시 Ao", "The Ao if the stock stays as first planned.", "Ao, same stock"),
        Column("note", Kind.TEXT, "비고", "Why there is no plan."),
    ),
)
STAGES = Table(
    "stages",
    "단계별 구매",
    "The purchase, stage by stage.",
    (
        Column(
            "stage",
            Kind.WORD,
            "단계",
            "The first 2%; the last 1%, for human error and then for what was left over; or beyond the money.",
            words={
                "first": ("1차 구매",),
                "human_error": ("인적오류",),
                "left_over": ("후순위",),
                "unfunded": ("미반영",),
            },
        ),
        ITEM_ID,
        ITEM_NAME,
        number("percentile_rank", "백분위", "Of its criticality number; 100 is the highest."),
        QUANTITY,
        COST,
    ),
)
HUMAN_ERROR = Table(
    "items",
    "인적오류 소요",
    "Each item that people have broken.",
    (
        ITEM_ID,
        ERRORS_SEEN,
        number("effect", "기능영향도(K)", "K: the sum of weight × severity.", "Effect K"),
        number("hep", "인적오류확률(HEP)", "Errors per task.", "HEP"),
        ratio("reliability", "인간신뢰도", "exp(−HEP × all task hours)."),
        number("need", "소요", "errors × K × (1 − reliability) × fleet / systems."),
        QUANTITY.but(meaning="The need, rounded up."),
        number("plain_need", "단순 환산", "errors × fleet / systems, for comparison.", "Plain scaling"),
    ),
    ("item_id",),
)
LIST = Column(
    "list",
    Kind.WORD,
    "적재목록",
    "The stock list that is replayed.",
    words={
        "planned": ("최적화",),
        "actual": ("실제",),
        "amended": ("실제 보완",),
        "most_used": ("다빈도순",),
        "given": ("지정 목록",),
    },
)
_REPLAY = (
    count("parts", "품목수", "Different parts on the list."),
    COST.but(meaning="The price of the list."),
    count("demands", "소요건수", "Parts that the crew's failed jobs needed after the split."),
    count("hits", "적중건수", "Those that the shelf could fill at once."),
    ratio("hit_rate", "적중률", "Hits per demand."),
    AO.but(meaning="Ao after the split, with the replayed waits."),
)
BACKTEST_LISTS = Table("lists", "목록별 결과", "Each kind of list, over all ships.", (LIST, *_REPLAY), ("list",))
BACKTEST_SHIPS = Table(
    "ships", "함정별 결과", "Each ship with each list.", (SHIP_ID, LIST, *_REPLAY), ("ship_id", "list")
)
BACKTEST_STOCK = Table(
    "stock",
    "적재목록",
    "The lists themselves.",
    (
        SHIP_ID,
        LIST,
        Column("part_id", Kind.PART, "재고번호", "The part."),
        number("quantity", "수량", "Units aboard."),
        COST,
    ),
    ("ship_id", "list", "part_id"),
)
