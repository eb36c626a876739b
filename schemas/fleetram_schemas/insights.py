"""The tables that say where a figure is soft, and what would move it."""

from fleetram_schemas import fields as f
from fleetram_schemas import measures as m
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.measures import count, hours, number, ratio
from fleetram_schemas.registers import PHRASES
from fleetram_schemas.results import NAMES, result

DOWN_REASONS = {
    "planned_yard": ("계획정비 입창",),
    "emergency_yard": ("긴급정비 입창",),
    "repair": ("고장정비",),
    "logistics": ("군수지연",),
}

OUTAGES = result(
    "outages",
    "비가동 기간",
    "Each ship's downtime as stretches that do not overlap.",
    (f.SHIP_ID, Column("starts_at", Kind.INSTANT, "시작", "When the stretch begins.", label="From")),
    Column("ends_at", Kind.INSTANT, "종료", "When it ends.", label="To"),
    Column("reason", Kind.WORD, "사유", "The reason that its hours go to.", words=DOWN_REASONS),
    m.DOWN_HOURS,
)
DOWNTIME_DRIVERS = result(
    "downtime_drivers",
    "비가동 원인",
    "Each ship's repair, logistics and emergency yard hours by equipment and part. "
    "Failures that overlap share their hours evenly.",
    (f.SHIP_ID, f.EQUIPMENT_ID, f.PART_ID.but(meaning="The part. Blank for hours that no part explains.")),
    *NAMES,
    m.FAILURES.but(meaning="Ship failures that the repair and logistics hours come from."),
    hours("repair_hours", "고장정비시간", "Hours under repair, of failures that the part showed.").of_failures,
    hours("logistics_hours", "군수지연시간", "Hours of waiting, in jobs where it was the slowest part.").of_failures,
    m.DOWN_HOURS.but(meaning="The two together."),
    m.RANK.but(meaning="Its place within the ship, by down hours."),
    hours(
        "emergency_yard_hours",
        "긴급정비 입창",
        "Hours of emergency yard periods, each shared evenly among the ship failures in it. Not a part of down_hours.",
    ),
    count("emergency_yard_failures", "긴급정비 고장건수", "Ship failures that those hours come from."),
)
STOCKING_GAINS = result(
    "stocking_gains",
    "적재 효과",
    "What each ship would have won with one more part always aboard. Gains of several parts do not add up.",
    (f.SHIP_ID, f.PART_ID),
    *NAMES,
    m.FAILURES.but(meaning="Ship failures for which the part was not aboard."),
    hours("waited_hours", "대기시간", "What they waited for it, beyond the wait for a stocked part."),
    hours("gain_hours", "단축 시간", "The down hours that a re-run with the part on her stock list would take off."),
    ratio("ao_gain", "Ao 향상", "The Ao that this would add.", "Ao gain"),
    f.UNIT_PRICE,
    number("gain_hours_per_price", "단가당 단축 시간", "gain_hours for each unit of its price."),
    hours(
        "potential_gain_hours",
        "최대 단축 시간",
        "As gain_hours, counting also the waits on jobs' own requisitions, which a stock list does not rewrite.",
    ),
    ratio("potential_ao_gain", "최대 Ao 향상", "The Ao that this would add.", "Potential Ao gain"),
    Column("now_stocked", Kind.FLAG, "현재 적재", "Whether it has since been put on her stock list."),
    m.RANK.but(meaning="Its place within the ship, by potential_gain_hours."),
)
SCHEDULED_PARTS = result(
    "scheduled_parts",
    "주기교환 의심 품목",
    "Parts that fail more regularly than luck explains, and so may have been replaced on a schedule.",
    (f.SHIP_ID, f.EQUIPMENT_ID, f.PART_ID),
    m.FAILURES,
    Column("mean_interval_days", Kind.DAYS, "평균 간격(일)", "The mean time between them."),
    number("variation", "변동계수", "The intervals' standard deviation over their mean, in days or operating hours."),
)
SURVEY_SENSITIVITY = result(
    "survey_sensitivity",
    "설문 민감도",
    "How far each ship's figures rest on the survey.",
    (f.SHIP_ID,),
    m.SHIP_FAILURES,
    m.MTBF_HOURS,
    m.AO,
    count(
        "failures_if_unrated",
        "고장(미평가 포함)",
        "Ship failures if every unrated part were rated ship.",
        "Failures, unrated in",
    ),
    hours("mtbf_if_unrated_hours", "MTBF(미평가 포함)", "MTBF in that case.", "MTBF, unrated in").but(
        rests_on="mtbf_hours"
    ),
    ratio("ao_if_unrated", "Ao(미평가 포함)", "Ao in that case.", "Ao, unrated in").but(rests_on="ao"),
    count(
        "failures_if_scheduled",
        "고장(주기교환 제외)",
        "Ship failures if scheduled_parts showed none.",
        "Failures, scheduled out",
    ).of_failures,
    hours("mtbf_if_scheduled_hours", "MTBF(주기교환 제외)", "MTBF in that case.", "MTBF, scheduled out").resting_on(
        "mtbf_hours"
    ),
    ratio("ao_if_scheduled", "Ao(주기교환 제외)", "Ao in that case.", "Ao, scheduled out").resting_on("ao"),
)
PROPOSED_PHRASES = result(
    "proposed_phrases",
    "제안 문구",
    "Wording in descriptions that would change jobs if it were accepted in `phrases`. Each is weighed on its own.",
    (PHRASES["phrase"].but(required=False),),
    PHRASES["means"].but(meaning="What it would mean. Blank for wording that is merely common among failures."),
    m.JOBS.but(meaning="The jobs that it would make or unmake as failures, or defer. With no meaning: the failures."),
    Column("example", Kind.TEXT, "예시", "The commonest description among those jobs."),
    Column("other_example", Kind.TEXT, "다른 예시", "The next commonest."),
    m.FAILURES.but(meaning="The fleet's failures if it were accepted, those of ships included."),
    m.SHIP_FAILURES.but(meaning="The fleet's ship failures in that case."),
    m.MTBF_HOURS.but(meaning="The fleet's MTBF in that case."),
    m.AO.but(meaning="The fleet's Ao in that case."),
    m.RANK.but(meaning="Those with a meaning come first; then by jobs."),
)

INSIGHTS = (DOWNTIME_DRIVERS, STOCKING_GAINS, SURVEY_SENSITIVITY, SCHEDULED_PARTS, OUTAGES, PROPOSED_PHRASES)
