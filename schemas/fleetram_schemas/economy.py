"""The tables that say what ships cost, how supply and yards serve them, and which planned maintenance helps."""

from fleetram_schemas import fields as f
from fleetram_schemas import measures as m
from fleetram_schemas.answers import MONTH
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.logs import PMS_RECORDS
from fleetram_schemas.measures import count, hours, number, ratio
from fleetram_schemas.registers import EQUIPMENT, YARD_PERIODS
from fleetram_schemas.results import ECHELON, NAMES, OPEN_REQUISITIONS, result

_COSTS = (
    number("parts_cost", "부품비", "Net quantity times price, consumables too. Blank if no line has a price."),
    number("labour_cost", "노무비", "The labour cost of work orders. Blank if none has one."),
    number("total_cost", "총비용", "The two together, as far as they are known."),
    number("cost_per_operating_hour", "운용시간당 비용", "That total over the operating hours."),
    ratio("priced_share", "단가 확인 비율", "The share of the lines that have a price."),
    ratio("costed_order_share", "노무비 확인 비율", "The share of the work orders that have a labour cost."),
    Column("currency", Kind.TEXT, "통화", "The setting `currency`."),
)
_EFFECTS = {
    "fewer_failures": ("고장 감소",),
    "more_failures": ("고장 증가",),
    "unclear": ("차이 불분명",),
    "too_few": ("고장 건수 부족",),
    "too_frequent": ("비교 기간 부족",),
}

ECONOMY = (
    result(
        "system_ram",
        "계통별 RAM",
        "Each equipment of a class with all that lies below it. Those with no parent add up to the class.",
        (f.SHIP_CLASS, f.EQUIPMENT_ID.but(meaning="The system, or the equipment.")),
        *NAMES,
        EQUIPMENT["parent_id"],
        count("members", "구성 장비 수", "Kinds of equipment in it. A heading that no record names is not one."),
        m.OPERATING_HOURS,
        m.JOBS,
        m.FAILURES,
        m.SHIP_FAILURES,
        hours(
            "mtbf_hours",
            "계통 MTBF(함 운용시간)",
            "The ships' operating hours per failure of anything in it, however many units there are.",
            "System MTBF (ship h)",
        ).resting_on("mtbf_hours"),
        m.MTTR_HOURS,
        hours(
            "ship_down_hours", "함 비가동시간", "The ships' repair, logistics and emergency yard hours due to it."
        ).of_failures,
        *_COSTS,
    ),
    result(
        "ship_costs",
        "함정·연도별 비용",
        "What each ship's parts and yard labour cost, by year.",
        (f.SHIP_ID, m.YEAR),
        f.SHIP_CLASS,
        m.OPERATING_HOURS,
        *_COSTS,
    ),
    result(
        "equipment_costs",
        "장비별 비용",
        "The same for each equipment of a ship, over her whole window.",
        (f.SHIP_ID, f.EQUIPMENT_ID),
        f.SHIP_CLASS,
        m.OPERATING_HOURS,
        *_COSTS,
    ),
    result(
        "supply_monthly",
        "월별 보급 실적",
        "How long the requisitions that each requester raised in a month waited.",
        (f.REQUESTER_ID, MONTH),
        ECHELON,
        count("requisitions", "청구 건수", "Requisitions raised in the month."),
        OPEN_REQUISITIONS.but(meaning="Of those, the ones still open."),
        hours("median_wait_hours", "지연시간 중앙값", "Half came within this. Blank while open ones leave it unknown."),
        hours("p90_wait_hours", "지연시간 90백분위", "The same for nine in ten.", "90th percentile wait (h)"),
    ),
    result(
        "yard_performance",
        "입창 계획 대비 실적",
        "Each yard period against its plan.",
        (f.SHIP_ID, YARD_PERIODS["entered_at"]),
        f.YARD_KIND,
        YARD_PERIODS["left_at"],
        YARD_PERIODS["planned_left_at"],
        Column("days", Kind.DAYS, "실제 일수", "How long she was in; up to her window's end, if she still is."),
        Column("planned_days", Kind.DAYS, "계획 일수", "How long she was meant to be. Blank with no plan."),
        Column("overrun_days", Kind.DAYS, "초과 일수", "Days over the plan; negative if she left early."),
    ),
    result(
        "ship_maintenance",
        "함정별 정비 부담",
        "How much work each ship takes, and how often her crew had the parts.",
        (f.SHIP_ID,),
        f.SHIP_CLASS,
        m.OPERATING_HOURS,
        count("crew_jobs", "부대정비 건수", "The crew's jobs that used parts, in PMS or outside it."),
        ratio("parts_aboard_share", "부품 보유율", "The share with every part aboard. Blank with no stock list."),
        number("labour_per_operating_hour", "운용시간당 공수", "The labour hours of work orders per operating hour."),
        number("repair_per_operating_hour", "운용시간당 정비시간", "The repair hours of all jobs per operating hour."),
        count("corrective_jobs", "비계획정비 건수", "Failures and other unscheduled jobs."),
        count("preventive_jobs", "예방정비 건수", "Preventive jobs. Only those that used parts are jobs."),
        hours("mtbm_corrective_hours", "비계획정비 MTBM", "Operating hours per corrective job.", "MTBM, corrective"),
        hours("mtbm_preventive_hours", "예방정비 MTBM", "Operating hours per preventive job.", "MTBM, preventive"),
    ),
    result(
        "maintenance_effects",
        "계획정비 효과",
        "The crew's failures in the 30 days after each PMS task. It is an association, and proves no cause.",
        (
            f.SHIP_CLASS,
            f.EQUIPMENT_ID,
            PMS_RECORDS["task_id"].but(meaning="The task's number, or else its description."),
        ),
        PMS_RECORDS["description"].but(meaning="One of its records' descriptions."),
        count("times_done", "실시 횟수", "Its PMS records, with parts or without."),
        hours("task_hours", "정비시간 합계", "The hours that those records give."),
        count("failures_after", "실시 후 고장", "The crew's failures in the 30 days after it.").of_failures,
        number(
            "failures_expected", "기대 고장", "Those expected, were each year's spread over its operating hours."
        ).of_failures,
        number("ratio", "기대 대비 배수", "The first over the second. Below 1, fewer failures follow the task."),
        number("ratio_lower", "배수 하한", "Its lower confidence bound. Blank if too little is known."),
        number("ratio_upper", "배수 상한", "Its upper confidence bound."),
        number("q_value", "보정 p값", "The p-value, adjusted for the number of tasks that were tested.", "q"),
        Column(
            "verdict",
            Kind.WORD,
            "판정",
            "Fewer or more if q is at most 0.05. Too frequent: hardly a day lies outside the 30.",
            words=_EFFECTS,
        ),
    ),
)
