"""The queries of the manual's page of recipes."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from fleetram_schemas.message import Message

# The wheel has a copy of the page.
_PAGES = (Path(__file__).with_name("recipes.md"), Path(__file__).parents[2] / "docs" / "recipes.md")
_RECIPE = re.compile(r"^## ([^\n]+)\n((?:(?!^## ).)*?)^```sql\n(.*?)^```", re.MULTILINE | re.DOTALL)
_KOREAN = {
    "Worst equipment": (
        "고장이 잦은 장비",
        "함형별로 가장 자주 고장 나는 장비입니다. 두 장비의 신뢰구간이 많이 겹치면 순위는 우연일 수 있습니다.",
    ),
    "Equipment that keeps ships down": (
        "함정을 오래 세우는 장비",
        "고장이 잦다고 손실도 큰 것은 아닙니다. ao_lost는 총시간 중 그 장비가 차지한 비율입니다(입창 제외).",
    ),
    "F1 share": (
        "임무불가(F1) 비율",
        "임무영향도를 아는 고장 중 임무불가의 비율입니다. no_impact는 임무영향도를 모르는 고장의 수입니다.",
    ),
    "PMS against unscheduled work": (
        "PMS와 비계획정비 비교",
        "PMS에 비해 그 밖의 정비가 많으면 PMS 계획을 검토하십시오. 부품을 쓰지 않은 점검은 pms_jobs에 빠져 있습니다.",
    ),
    "Class against class": (
        "함형 간 비교",
        "Ai에는 설계가, Ao에는 수리와 보급까지 반영됩니다. ao와 ao_screened의 차이가 크면 입퇴창 일자를 확인하십시오.",
    ),
    "Parts cost by year": (
        "연도별 부품 비용",
        "분석기간에 쓴 부품의 비용이며 소모품을 포함하고 반납은 뺍니다. unpriced는 단가가 없어 빠진 수량입니다.",
    ),
    "What to stock": (
        "추가로 적재할 품목",
        "적재 효과가 큰 품목입니다. 예산이 한정되면 hours_per_1000 순으로 보십시오. 효과는 합산할 수 없습니다.",
    ),
    "How well the stock list fits": (
        "적재목록의 적중률",
        "승조원이 고친 고장에 쓰인 부품 중 적재품목이었던 것의 비율입니다. 업체가 제안한 목록을 점검할 수 있습니다.",
    ),
    "Names to confirm": (
        "확인할 이름",
        "등록되지 않은 이름과 그 추정 표준명입니다. 추정이므로 이름 화면에서 하나씩 확인하십시오.",
    ),
}


@dataclass(frozen=True)
class Recipe:
    title: Message
    note: Message
    query: str


@cache
def recipes() -> list[Recipe]:
    text = next((page.read_text(encoding="utf-8") for page in _PAGES if page.is_file()), "")
    found = []
    for title, prose, query in _RECIPE.findall(text):
        note = " ".join(re.sub(r"\[([^\]]*)\]\([^)]*\)", r"\1", prose).replace("`", "").split())
        korean_title, korean_note = _KOREAN.get(title, (title, note))
        found.append(Recipe(Message(title, korean_title), Message(note, korean_note), query.strip()))
    return found
