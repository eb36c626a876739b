"""The crews' verdicts on a random sample of jobs, and the figures that those correct."""

from fleetram_schemas import fields as f
from fleetram_schemas import measures as m
from fleetram_schemas import words
from fleetram_schemas.declare import Column, Input, Kind, Table
from fleetram_schemas.measures import count, hours, number, ratio

VERDICTS = {**words.OUTCOMES, "unknown": ("모름", "미상", "확인불가")}

VERIFICATIONS = Input(
    "verifications",
    "표본검증",
    "The crews' verdicts on the jobs that `fleetram verify` drew.",
    (
        f.SHIP_ID.needed,
        f.SOURCE.but(words=words.LINE_SOURCES).needed,
        f.JOB_ID.needed,
        f.EQUIPMENT_ID.but(loose="").needed,
        Column(
            "verdict",
            Kind.WORD,
            "검증판정",
            "What the job really was. Blank: not yet answered.",
            loose="판정",
            words=VERDICTS,
        ),
        Column("remark", Kind.TEXT, "비고", "Anything that the crew wants to add."),
        count("draw", "추출회차", "Which draw asked for the job, from 1."),
        count("sample_jobs", "표본크기", "The jobs that this draw and the earlier ones asked for."),
        Column(
            "check_code",
            Kind.ID,
            "확인코드",
            "Ties the row to its draw. It holds the job's stratum and that stratum's size, scrambled.",
        ).needed,
    ),
    key=("check_code",),
    answer="verdict",
)


def _estimate(name: str, korean: str, meaning: str) -> tuple[Column, ...]:
    label = name.replace("_", " ")
    return (
        count(f"traced_{name}", f"추적 {korean}", f"{meaning}, as in class_ram."),
        number(name, f"검증 {korean}", "Their number, as the sample corrects it.", f"Verified {label}"),
        number(f"{name}_lower", f"검증 {korean} 하한", "Its lower confidence bound."),
        number(f"{name}_upper", f"검증 {korean} 상한", "Its upper confidence bound."),
    )


VERIFIED_RAM = Table(
    "verified_ram",
    "표본검증 결과",
    "Each class's failures and MTBF, as the crews' verdicts on a random sample correct them. Empty with no sample.",
    (
        f.SHIP_CLASS.but(meaning="The class. Blank: the whole fleet."),
        m.JOBS,
        count("drawn_jobs", "추출 건수", "Those that the forms in the warehouse ask about."),
        count("verified_jobs", "검증 건수", "Those whose verdict is an outcome."),
        count("later_jobs", "추출 이후 건수", "Jobs that came after the last draw with an answer."),
        *_estimate("ship_failures", "함 고장", "Failures of the ship"),
        *_estimate("equipment_failures", "장비 고장", "All failures, those of the ship included"),
        ratio("precision", "정밀도", "The share of the traced ship failures that really were."),
        ratio("recall", "재현율", "The share of the real ship failures that tracing found."),
        hours("traced_mtbf_hours", "추적 MTBF(시간)", "The MTBF in class_ram.", "Traced MTBF (h)").resting_on(
            "mtbf_hours"
        ),
        hours(
            "mtbf_hours", "검증 MTBF(시간)", "Operating hours per verified ship failure.", "Verified MTBF (h)"
        ).resting_on("mtbf_hours"),
        hours(
            "mtbf_lower_hours", "검증 MTBF 하한", "Its lower bound, for both the sample and chance.", "MTBF lower"
        ).resting_on("mtbf_hours"),
        hours(
            "mtbf_upper_hours", "검증 MTBF 상한", "Its upper bound. Blank if there may be no failure.", "MTBF upper"
        ).resting_on("mtbf_hours"),
        Column(
            "reason",
            Kind.WORD,
            "비고",
            "Why the figures say less than usual.",
            words={"unanswered_stratum": ("응답 없는 층 있음",), "rescaled": ("추출 당시 구성 적용",)},
        ),
    ),
    key=("ship_class",),
)
MISJUDGED_PARTS = Table(
    "misjudged_parts",
    "오판정 품목",
    "The parts that decided a traced outcome which the crews' verdict contradicts.",
    (
        m.RANK.but(meaning="1 has the most wrong jobs."),
        f.PART_ID,
        f.EQUIPMENT_ID,
        f.NAME,
        f.NAME_KO,
        Column("criticality", Kind.WORD, "긴요도", "Its rating. Blank: unrated.", words=words.CRITICALITIES),
        count("verified_jobs", "검증 건수", "Jobs with a verdict whose outcome this part decided."),
        count("wrong_jobs", "오판정 건수", "Those whose verdict differs on whether, or how gravely, anything failed."),
        f.OUTCOME.but(name="verdict", korean="검증판정", meaning="The commonest verdict on the wrong ones."),
    ),
    key=("rank",),
)

VERIFICATION = (VERIFIED_RAM, MISJUDGED_PARTS)
