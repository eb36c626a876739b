"""The figures that several tables of results share."""

from fleetram_schemas.declare import Column, Kind


def count(name: str, korean: str, meaning: str, label: str = "") -> Column:
    return Column(name, Kind.COUNT, korean, meaning, label=label)


def hours(name: str, korean: str, meaning: str, label: str = "") -> Column:
    return Column(name, Kind.HOURS, korean, meaning, label=label)


def ratio(name: str, korean: str, meaning: str, label: str = "") -> Column:
    return Column(name, Kind.RATIO, korean, meaning, label=label)


def number(name: str, korean: str, meaning: str, label: str = "") -> Column:
    return Column(name, Kind.NUMBER, korean, meaning, label=label)


YEAR = count("year", "연도", "The calendar year.")
RANK = count("rank", "순위", "1 is first.")
SHIPS = count("ships", "척수", "Ships with a window.")
TOTAL_HOURS = hours("total_hours", "총시간", "Calendar hours in the window.")
OPERATING_HOURS = hours("operating_hours", "운용시간", "Hours that the main engines ran.")
DOWN_HOURS = hours("down_hours", "비가동시간", "Hours down, each counted once however many reasons it has.").of_failures
JOBS = count("jobs", "정비건수", "Jobs of any outcome.")
FAILURES = count("failures", "고장건수", "Failed jobs, at ship or equipment level.").of_failures.but(
    rests_on="ship_failures"
)
SHIP_FAILURES = count("ship_failures", "함 고장", "Failures of the ship.").of_failures
IMPACT_COUNTS = (
    count("f1_failures", "F1 임무불가", "Of all failures, those that make the mission impossible.", "F1").of_failures,
    count("f2_failures", "F2 임무저하", "Of all failures, those that degrade the mission.", "F2").of_failures,
    count("f3_failures", "F3 임무무관", "Of all failures, those with no effect on the mission.", "F3").of_failures,
)
MTBF_HOURS = hours(
    "mtbf_hours",
    "MTBF(시간)",
    "Mean time between failures: a ship's operating hours per ship failure, or equipment's running hours per failure.",
    "MTBF (h)",
).resting_on("mtbf_hours")
MTTR_HOURS = hours(
    "mttr_hours", "MTTR(시간)", "Mean time to repair those failures, waiting left out.", "MTTR (h)"
).resting_on("mttr_hours")
AI = ratio("ai", "고유가용도(Ai)", "Inherent availability: MTBF / (MTBF + MTTR).", "Ai").resting_on("mtbf_hours")
AO = ratio(
    "ao", "운용가용도(Ao)", "Operational availability: the share of all hours that were not down.", "Ao"
).resting_on("ao")
RELIABILITY = (
    MTBF_HOURS,
    hours("mtbf_lower_hours", "MTBF 하한", "The lower two-sided confidence bound on MTBF.", "MTBF lower").resting_on(
        "mtbf_hours"
    ),
    hours("mtbf_upper_hours", "MTBF 상한", "The upper two-sided confidence bound on MTBF.", "MTBF upper").resting_on(
        "mtbf_hours"
    ),
    hours(
        "mtbf_median_hours", "MTBF(50%)", "The MTBF that can be claimed with 50% confidence.", "MTBF at 50%"
    ).resting_on("mtbf_hours"),
    hours("mtbm_hours", "MTBM(시간)", "Mean time between jobs of any outcome.", "MTBM (h)"),
    MTTR_HOURS,
    hours("mldt_hours", "평균군수지연(시간)", "Mean logistics delay of those failures.", "MLDT (h)").resting_on(
        "mldt_hours"
    ),
    AI,
)
ROBUST_BOUNDS = (
    hours(
        "mtbf_robust_lower_hours",
        "MTBF 하한(보정)",
        "As mtbf_lower_hours, widened where failures come in bursts or ships differ.",
        "MTBF lower, robust",
    ).resting_on("mtbf_hours"),
    hours(
        "mtbf_robust_upper_hours",
        "MTBF 상한(보정)",
        "As mtbf_upper_hours, widened in the same way.",
        "MTBF upper, robust",
    ).resting_on("mtbf_hours"),
)
