"""The closed vocabularies. Case, spaces, hyphens and underscores never matter in a file."""

from fleetram_schemas.declare import Words

YARD_KINDS: Words = {
    "rav": ("임시수리", "restricted availability", "임시정비"),
    "upk": ("자체수리", "upkeep", "자체정비"),
    "emergency": ("긴급정비", "긴급", "긴급수리", "긴급상가", "응급수리"),
    "other": ("기타", "기타정비", "상가", "포배열", "상가수리", "정기상가", "중간상가", "개조수리"),
    "overhaul": ("창정비", "ovhl", "정기수리"),
}
ORDER_KINDS: Words = {**YARD_KINDS, "crew": ("부대정비", "승조원정비")}
PURPOSES: Words = {
    "corrective": ("고장정비", "고장", "고장수리", "사후보전", "BM", "breakdown", "corrective maintenance"),
    "preventive": (
        "예방정비",
        "예방",
        "PMS",
        "예방보전",
        "정기보전",
        "예지보전",
        "예측정비",
        "CBM",
        "preventive maintenance",
    ),
    "docking": ("입거정비", "입거", "입거수리", "상가정비", "drydock", "dry docking"),
    "other": ("기타", "개량보전", "개조", "성능개량", "improvement", "modification", "project"),
}
ORDER_STATUSES: Words = {
    "open": (
        "진행",
        "진행중",
        "미완료",
        "미결",
        "보류",
        "이월",
        "부속대기",
        "자재대기",
        "부품대기",
        "in progress",
        "pending",
    ),
    "complete": ("완료", "완결", "종결", "completed", "closed"),
    "cancelled": ("취소", "반려", "canceled"),
}
YES_OR_NO: Words = {"yes": ("예", "y", "true", "1", "o"), "no": ("아니요", "아니오", "n", "false", "0")}
MOVEMENTS: Words = {
    "issue": ("불출", "출고", "issued"),
    "return": ("반납", "불출취소", "환입", "returned"),
    "other": ("기타", "입고", "수입", "수령", "이관", "폐품반납", "폐기", "transfer", "receipt"),
}
PHRASE_MEANINGS: Words = {
    "precaution": ("예방교체", "예방"),
    "no_fault": ("이상없음", "고장아님"),
    "failure": ("고장",),
    "deferred": ("정비이월", "이월"),
}
LINE_SOURCES: Words = {
    "pms": ("PMS", "PMS정비", "예방정비"),
    "non_pms": ("비PMS", "비PMS정비"),
    "yard": ("야전/창", "야전/창정비", "야전", "야전정비", "창", "창정비", "field", "depot"),
}
JOB_SOURCES: Words = {**LINE_SOURCES, "reported": ("고장보고", "보고")}
STATUSES: Words = {
    "complete": ("완결", "완료", "종결", "completed", "closed"),
    "open": ("미완결", "미결", "미완료", "진행", "진행중", "pending"),
    "cancelled": ("취소", "canceled"),
}
CRITICALITIES: Words = {
    "consumable": ("소모품", "단순소모품"),
    "routine": ("일반정비", "일반", "정비", "비고장", "비고장정비"),
    "equipment": ("장비고장", "장비", "장비차원", "장비차원고장"),
    "ship": ("함고장", "함", "함정", "함정고장", "함차원", "함차원고장", "함정차원"),
}
IMPACTS: Words = {
    "F1": ("임무불가", "F1(임무불가)", "mission impossible"),
    "F2": ("임무저하", "F2(임무저하)", "임무영향", "F2(임무영향)", "mission degraded"),
    "F3": ("임무무관", "F3(임무무관)", "no effect"),
}
OUTCOMES: Words = {
    "preventive": ("예방정비", "계획정비"),
    "unscheduled": ("비계획정비", "비계획"),
    "equipment_failure": ("장비고장", "장비차원고장"),
    "ship_failure": ("함고장", "함정고장", "함차원고장"),
}
OVERRIDE_OUTCOMES: Words = {**OUTCOMES, "ignored": ("제외", "무시", "ignore")}
LEVELS: Words = {level: CRITICALITIES[level] for level in ("equipment", "ship")}
ORIGINS: Words = {
    "contractor": ("외주정비", "외주", "업체", "업체정비"),
    "software": ("소프트웨어", "S/W", "SW"),
    "crew": ("부대정비", "승조원", "부대"),
}
CAUSES: Words = {
    "inherent": ("고유고장", "고유", "신뢰성고장"),
    "human": ("인적오류", "인적", "휴먼에러", "비신뢰성고장", "human error"),
}
SUPPLY_EVENTS: Words = {
    "requested": ("청구", "요청", "request"),
    "received": ("수령", "수입", "입고", "receipt"),
    "cancelled": ("취소", "청구취소", "canceled"),
    "other": ("기타", "불출", "반납", "출고", "issue", "issued", "return", "returned"),
}
ALIAS_KINDS: Words = {
    "ship": ("함정", "함", "함명"),
    "facility": ("정비부대", "시설", "정비시설"),
    "equipment": ("장비",),
    "part": ("품목", "부품", "수리부속", "재고번호"),
}
TARGET_MEASURES: Words = {
    "ao": ("운용가용도", "운용가용도(Ao)", "operational availability"),
    "ai": ("고유가용도", "고유가용도(Ai)", "inherent availability"),
    "mtbf_hours": ("MTBF", "MTBF(시간)", "평균고장간격"),
    "mttr_hours": ("MTTR", "MTTR(시간)", "평균수리시간"),
    "mldt_hours": ("MLDT", "MLDT(시간)", "평균군수지연", "평균군수지연시간"),
}
TARGET_UNITS: Words = {
    "hours": ("시간", "hour", "h", "hr", "hrs"),
    "days": ("일", "day", "d"),
    "minutes": ("분", "minute", "min"),
    "percent": ("퍼센트", "%", "비율", "ratio"),
}
TARGET_BASES: Words = {"requirement": ("요구값", "요구", "요구도", "목표"), "prediction": ("예측값", "예측", "예측치")}

# Words that only results use.
FATES: Words = {
    "unknown_ship": ("미등록 함정",),
    "outside_window": ("분석기간 외",),
    "not_completed": ("미완결",),
    "no_order": ("공사명령서 없음",),
    "returned": ("반납",),
    "consumable": ("소모품",),
    "maintenance": ("정비",),
    "failure": ("고장",),
    "cancelled_order": ("공사 취소",),
    "not_issued": ("소비 외 수불",),
}
OUTCOME_BASES: Words = {
    "override": ("판정수정",),
    "phrase": ("문구",),
    "order": ("공사명령서",),
    "report": ("고장보고",),
    "parts": ("사용 품목",),
}
REPAIR_BASES: Words = {"recorded": ("기록",), "survey": ("설문",), "imputed": ("평균 대체",), "none": ("없음",)}
DELAY_BASES: Words = {
    "requisition": ("해당 청구",),
    "stocked": ("적재품목",),
    "part_mean": ("품목 평균",),
    "echelon_mean": ("정비계단 평균",),
    "no_data": ("자료 없음",),
    "reported": ("고장보고",),
    "recorded": ("공사명령서 기록",),
}
SCOPES: Words = {"fleet": ("전체",), "class": ("함형",), "squadron": ("소속",), "ship": ("함정",)}
ROLES: Words = {"lead": ("선도함",), "follow": ("후속함",)}
ECHELONS: Words = {"ship": ("함정",), "yard": ("야전/창",)}
