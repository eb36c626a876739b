"""The tables of statistics. Ages and rates are in the ship's operating hours, per ship and not per unit."""

from fleetram_schemas import fields as f
from fleetram_schemas import measures as m
from fleetram_schemas.declare import Column, Kind, Table
from fleetram_schemas.measures import count, hours, number, ratio
from fleetram_schemas.results import ECHELON, result

TRENDS = {"improving": ("개선",), "worsening": ("악화",), "none": ("추세 없음",), "too_few": ("자료 부족",)}
_REASONS = {
    "no_hours": ("운용시간 없음",),
    "no_failures": ("고장 없음",),
    "too_few": ("자료 부족",),
    "ties": ("같은 값뿐임",),
    "no_fit": ("적합 불가",),
    "fit_disagrees": ("검정과 적합 불일치",),
    "poor_fit": ("적합도 낮음",),
    "beyond_ages_seen": ("관측 함령 범위 밖",),
    "unknown_age": ("함령 미상",),
    "weak_trend": ("추세 근거 약함",),
    "yard_trend": ("입창 정비에서만 악화",),
    "none_ended": ("완료 건 없음",),
    "many_open": ("미완료 다수",),
    "long_open": ("장기 미완료",),
    "short_window": ("분석기간 짧음",),
    "no_variation": ("변동 없음",),
    "few_outages": ("비가동 건수 적음",),
}


def _word(name: str, korean: str, meaning: str, words: dict[str, tuple[str]], label: str = "") -> Column:
    return Column(name, Kind.WORD, korean, meaning, words=words, label=label)


def _reason(*codes: str) -> Column:
    return _word("reason", "비고", "Why figures are blank, or say less than usual.", {c: _REASONS[c] for c in codes})


_TREND = (
    m.FAILURES.but(meaning="Ship failures; for equipment, all of its own."),
    m.OPERATING_HOURS,
    hours("oldest_age_hours", "최고 함령", "The oldest ship's age in operating hours at her window's end."),
    number("laplace_u", "Laplace U", "Laplace's statistic: positive if failures come late.", "Laplace U"),
    ratio("laplace_p", "Laplace p", "Its two-sided p-value.", "Laplace p"),
    _word("trend", "추세", "What Laplace's test shows.", TRENDS),
    ratio("laplace_adjusted_p", "보정 p", "laplace_p, adjusted for false discoveries within this table.", "Adjusted p"),
    _word("trend_adjusted", "추세(보정)", "The trend by the adjusted p-value.", TRENDS, "Trend, adjusted"),
    number("mil_hdbk_chi_square", "MIL-HDBK-189 χ²", "The MIL-HDBK-189 statistic, on 2N degrees.", "MIL-HDBK-189 χ²"),
    ratio("mil_hdbk_p", "MIL-HDBK-189 p", "Its two-sided p-value.", "MIL-HDBK-189 p"),
    number("lewis_robinson_z", "Lewis–Robinson Z", "U, corrected for bursts of failures.", "Lewis–Robinson Z"),
    ratio("lewis_robinson_p", "Lewis–Robinson p", "Its two-sided p-value.", "Lewis–Robinson p"),
    number("beta", "β", "The power law's shape: over 1 is wear-out.", "β"),
    number("beta_se", "β 표준오차", "Its standard error.", "β standard error"),
    number("beta_lower", "β 하한", "Its lower confidence bound.", "β lower"),
    number("beta_upper", "β 상한", "Its upper confidence bound.", "β upper"),
    number("lambda_", "λ", "The power law's scale: a ship expects λ·t^β failures by age t.", "λ"),
    number("cramer_von_mises", "Cramér–von Mises", "How far the failures lie from the fitted law.", "Cramér–von Mises"),
    ratio("fit_p", "적합도 p", "Its p-value: small means that the power law fits badly.", "Goodness of fit p"),
    hours("mean_mtbf_hours", "평균 MTBF", "Operating hours per failure over the whole window.", "Mean MTBF").resting_on(
        "mtbf_hours"
    ),
    hours(
        "current_mtbf_hours", "현재 MTBF", "The power law's MTBF at the oldest ship's age.", "Current MTBF"
    ).resting_on("mtbf_hours"),
    hours("current_mtbf_lower_hours", "현재 MTBF 하한", "Its lower confidence bound.", "Current MTBF lower").resting_on(
        "mtbf_hours"
    ),
    hours("current_mtbf_upper_hours", "현재 MTBF 상한", "Its upper confidence bound.", "Current MTBF upper").resting_on(
        "mtbf_hours"
    ),
    hours("next_failure_hours", "다음 고장까지", "The oldest ship's expected operating hours to her next failure."),
    hours(
        "mtbf_hours",
        "적용 MTBF",
        "The MTBF to use: the current one with a trend by `trend_rule`, else the mean.",
        "MTBF to use",
    ).resting_on("mtbf_hours"),
    _word("mtbf_basis", "MTBF 근거", "Which it is.", {"mean": ("평균",), "power_law": ("멱법칙",)}, "MTBF basis"),
    number(
        "next_year_failures", "향후 1년 예상 고장", "Failures expected in a year at each ship's usual hours."
    ).resting_on("mtbf_hours"),
    count("next_year_lower", "예상 하한", "The lower end of their prediction interval.").resting_on("mtbf_hours"),
    count("next_year_upper", "예상 상한", "Its upper end.").resting_on("mtbf_hours"),
    _reason(
        *("no_hours", "no_failures", "too_few", "ties", "no_fit", "fit_disagrees"),
        *("poor_fit", "beyond_ages_seen", "unknown_age", "weak_trend", "yard_trend"),
    ),
)
_SISTERS = (
    number(
        "sister_chi_square",
        "동형함 χ²",
        "The likelihood ratio of a rate for each ship against one for all.",
        "Sisters χ²",
    ),
    count("sister_degrees", "자유도", "Its degrees of freedom."),
    ratio(
        "sister_p",
        "동형함 차이 p",
        "Its p-value: small means that their rates differ, if only by age.",
        "Sisters differ p",
    ),
    ratio("sister_adjusted_p", "동형함 차이 보정 p", "That, adjusted for false discoveries.", "Sisters adjusted p"),
    ratio(
        "sister_age_p",
        "동형함 차이 p(함령 반영)",
        "sister_p with age allowed for by the power law: small means that their ages do not explain the difference.",
        "Sisters differ beyond age p",
    ),
)
_OVERHAUL = hours(
    "overhaul_hours",
    "경제적 창정비 주기",
    "If it is clearly wearing out, in service too, the overhaul interval of least cost per hour.",
    "Overhaul interval (h)",
)
_AGE = hours("age_hours", "함령(운용시간)", "An age at which something failed, in operating hours.")
_MCF = (
    m.SHIPS.but(meaning="Ships watched at that age."),
    m.FAILURES.but(meaning="Failures at that age."),
    number("mcf", "평균 누적 고장", "Mean failures per ship so far, over the ages that were watched.", "MCF"),
    number(
        "mcf_se",
        "표준오차",
        "Its robust standard error, at least Poisson under ten ships. Blank until two ships were watched together.",
        "MCF standard error",
    ),
    number("mcf_lower", "하한", "Its lower confidence limit.", "MCF lower"),
    number("mcf_upper", "상한", "Its upper confidence limit.", "MCF upper"),
)
_LAWS = {"exponential": ("지수",), "lognormal": ("대수정규",), "weibull": ("와이블",)}
_REPAIRS = (
    count(
        "repairs", "표본 수", "Failures with a recorded or surveyed repair time above 0. Imputed times stay out."
    ).of_failures,
    count(
        "recorded_repairs", "실측 표본 수", "Those with a recorded time; the rest are the survey's estimates."
    ).of_failures,
    _word("law", "정비시간 분포", "The law of least AIC.", _LAWS, "Repair-time law"),
    number("shape", "형상모수", "The lognormal's σ or the Weibull's shape; 1 for the exponential."),
    hours("scale_hours", "척도모수", "The exponential's mean, the lognormal's median or the Weibull's scale."),
    hours("median_hours", "정비시간 중앙값", "The law's median.", "Median repair (h)"),
    hours("p95_hours", "정비시간 95백분위", "Its 95th percentile.", "95th percentile (h)"),
    *(number(f"{law}_aic", f"{ko} AIC", f"The {law} law's AIC.", f"{law.title()} AIC") for law, (ko,) in _LAWS.items()),
    _reason("too_few", "ties"),
)
_WAITS = (
    count("ended", "완료 건수", "Waits that have ended."),
    count("still_open", "미완료 건수", "Waits that have not, counted as censored."),
    hours("mean_hours", "단순 평균(시간)", "The plain mean of those that ended.", "Plain mean (h)"),
    hours("km_mean_hours", "KM 평균(시간)", "The Kaplan–Meier mean, up to the longest wait seen.", "KM mean (h)"),
    hours("km_median_hours", "KM 중앙값(시간)", "The Kaplan–Meier median.", "KM median (h)"),
    hours("km_p90_hours", "KM 90백분위(시간)", "The Kaplan–Meier 90th percentile.", "KM 90th percentile (h)"),
    _reason("none_ended", "many_open", "long_open"),
)
_SHIP, _CLASS, _EQUIPMENT = (f.SHIP_ID,), (f.SHIP_CLASS,), (f.SHIP_CLASS, f.EQUIPMENT_ID)

STATISTICS: tuple[Table, ...] = (
    result("ship_trends", "함정별 추세", "The trend of each ship's failures.", _SHIP, f.SHIP_CLASS, *_TREND),
    result("class_trends", "함형별 추세", "The trend of each class's ship failures.", _CLASS, *_SISTERS, *_TREND),
    result(
        "class_equipment_trends",
        "장비별 추세",
        "The trend of each class's equipment.",
        _EQUIPMENT,
        _OVERHAUL,
        *_SISTERS,
        *_TREND,
    ),
    result("class_mcf", "함형별 누적 고장", "Each class's mean cumulative ship failures.", (*_CLASS, _AGE), *_MCF),
    result(
        "class_equipment_mcf",
        "장비별 누적 고장",
        "Each equipment's mean cumulative failures.",
        (*_EQUIPMENT, _AGE),
        *_MCF,
    ),
    result(
        "equipment_rates",
        "동형함 고장률",
        "Each operating ship's failure rate for each equipment, beside her sisters'.",
        (f.SHIP_ID, f.EQUIPMENT_ID),
        f.SHIP_CLASS,
        m.FAILURES,
        m.OPERATING_HOURS,
        number("rate", "고장률", "Failures per 1,000 operating hours.", "Rate per 1,000 h").resting_on("mtbf_hours"),
        number(
            "shrunken_rate", "보정 고장률", "That rate, drawn towards the class's as far as her own record is thin."
        ).resting_on("mtbf_hours"),
        number(
            "shrunken_lower", "보정 고장률 하한", "Its lower bound: 0 with no failure, blank if her class had none."
        ).resting_on("mtbf_hours"),
        number("shrunken_upper", "보정 고장률 상한", "Its upper bound.").resting_on("mtbf_hours"),
        m.RANK.but(
            meaning="Her place among her sisters for this equipment; 1 has the highest shrunken_lower."
        ).of_failures,
    ),
    result("ship_repair_times", "함정별 정비시간", "The repair times of each ship's ship failures.", _SHIP, *_REPAIRS),
    result(
        "class_repair_times", "함형별 정비시간", "The repair times of each class's ship failures.", _CLASS, *_REPAIRS
    ),
    result(
        "class_equipment_repair_times",
        "장비별 정비시간",
        "The repair times of each equipment's failures.",
        _EQUIPMENT,
        *_REPAIRS,
    ),
    result(
        "lead_time_estimates",
        "지연시간 추정",
        "Lead times, with open requisitions taken into account.",
        (ECHELON, f.REQUESTER_ID.but(meaning="The requester. Blank: the whole echelon.")),
        *_WAITS,
    ),
    result(
        "restore_time_estimates",
        "복구시간 추정",
        "Times to restore any failure, delay and repair together, with those still down taken into account.",
        (f.SHIP_CLASS, f.SHIP_ID.but(meaning="The ship. Blank: the whole class.")),
        *_WAITS,
    ),
    result(
        "ao_intervals",
        "Ao 신뢰구간",
        "An interval for each ship's Ao: by a seeded block bootstrap, or by gamma limits under 20 outages.",
        _SHIP,
        m.AO,
        ratio("ao_lower", "Ao 하한", "Its lower bound.", "Ao lower").resting_on("ao"),
        ratio("ao_upper", "Ao 상한", "Its upper bound.", "Ao upper").resting_on("ao"),
        count("block_days", "블록 길이(일)", "The length of the blocks that were resampled. Blank if none were."),
        _reason("short_window", "no_variation", "few_outages"),
    ),
)
