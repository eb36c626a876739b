"""Why a statistic is blank, or says less than usual: each `reason` code as a sentence."""

from collections.abc import Callable, Iterable

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Row

SENTENCES = {
    "short_window": ("Ao has no bounds, as the window is too short", "분석기간이 짧아 Ao 신뢰구간이 없습니다"),
    "no_variation": (
        "Ao has no bounds, as the ship was never down or never up",
        "전 기간 가동 또는 비가동이어서 Ao 신뢰구간이 없습니다",
    ),
    "few_outages": (
        "Ao's bounds rest on few outages, and allow for one more long one",
        "비가동 건수가 적어 긴 비가동이 한 건 더 있을 가능성을 Ao 신뢰구간에 반영했습니다",
    ),
    "none_ended": ("No wait has ended, so there is no estimate", "완료된 청구가 없어 추정값이 없습니다"),
    "many_open": (
        "So many waits are still open that the means are too low",
        "미완료 청구가 많아 평균이 실제보다 낮습니다",
    ),
    "long_open": (
        "The KM mean leans on waits open for longer than any that ended, which may have been cancelled",
        "취소되었을 수 있는 장기 미완료 청구가 KM 평균에 크게 반영되었습니다",
    ),
    "ties": ("The failures fall at too few ages to fit a curve", "고장 시점이 거의 같아 곡선을 적합하지 못했습니다"),
    "no_fit": ("No power law fits", "멱법칙을 적합하지 못했습니다"),
    "fit_disagrees": (
        "The test and the fitted curve point opposite ways",
        "검정 결과와 적합 곡선의 방향이 서로 다릅니다",
    ),
    "poor_fit": ("The power law fits badly", "멱법칙의 적합도가 낮습니다"),
    "beyond_ages_seen": (
        "A forecast is left out, as it lies too far beyond the records",
        "관측 범위를 크게 벗어나는 예측은 제외했습니다",
    ),
    "unknown_age": (
        "A ship's age is unknown, so β understates wear",
        "함령을 알 수 없어 β가 노후화를 과소평가합니다",
    ),
    "weak_trend": (
        "The wear is not clear enough to advise an overhaul",
        "창정비를 권고할 만큼 노후화가 뚜렷하지 않습니다",
    ),
    "yard_trend": (
        "No overhaul is advised, as the failures met in service do not show the trend: it may come from yard bookings",
        "운용 중 고장에는 추세가 없어 창정비를 권고하지 않습니다. 입창 때 몰아서 기록한 고장 때문일 수 있습니다",
    ),
    "unanswered_stratum": (
        "Some kind of job has no verdict yet, and keeps its traced count",
        "아직 판정이 없는 정비 유형은 추적 건수를 그대로 사용했습니다",
    ),
    "rescaled": (
        "Parts were rated anew and the jobs have changed since the draw, whose mix of jobs is taken to hold still",
        "추출 이후 부품 긴요도와 정비 건수가 바뀌어 추출 당시의 정비 구성이 유지된다고 가정했습니다",
    ),
}


def reasons_note(t: Voice, rows: Iterable[Row], name: Callable[[Row], str], column: str = "reason") -> str:
    """To stand under a table: each reason once, with the rows that it is about."""
    named: dict[str, list[str]] = {}
    for row in rows:
        if row[column]:
            named.setdefault(row[column], []).append(name(row))
    return " ".join(f"{t(*SENTENCES[code])}: {', '.join(names)}." for code, names in named.items())
