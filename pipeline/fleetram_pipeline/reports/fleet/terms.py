"""Each measure in a sentence: its English and Korean names, then its English and Korean meanings."""

DEFINITIONS = (
    (
        "Ship failure",
        "함 고장",
        "An unplanned job that used a part which the survey rates as stopping the ship, or a failure reported as such.",
        "설문에서 함 차원 고장으로 평가된 부품을 사용한 비계획 정비, 또는 함 고장으로 보고된 건입니다.",
    ),
    (
        "Equipment failure",
        "장비 고장",
        "Any job outside PMS that used a part rated as showing a failure; ship failures are among them.",
        "PMS 외의 정비 중 고장으로 평가된 부품을 사용한 건이며, 함 고장을 포함합니다.",
    ),
    (
        "F1, F2, F3",
        "F1, F2, F3",
        "A failure makes the mission impossible (F1), degrades it (F2) or has no effect on it (F3).",
        "고장의 임무영향도로, 임무불가(F1), 임무저하(F2), 임무무관(F3)입니다.",
    ),
    (
        "MTBF",
        "MTBF",
        "Operating hours per ship failure; for equipment, its running hours per failure.",
        "함 고장 1건당 운용시간이며, 장비는 고장 1건당 장비 작동시간입니다.",
    ),
    (
        "MTBF, ship h",
        "함 운용시간 기준 MTBF",
        "For one unit, its MTBF if it ran whenever the ship did; the duty ratio is the share in which it does. For all "
        "units, the ship's operating hours between failures of any of them.",
        "1대 기준은 함 운용시간 내내 작동한다고 본 MTBF이며, 실제로 작동하는 비율이 운용비율입니다. 전 대수 기준은 "
        "어느 한 대라도 고장 나는 간격을 함 운용시간으로 잰 값입니다.",
    ),
    (
        "Lower, upper",
        "하한, 상한",
        "Confidence bounds: how far from the truth chance alone could have put a figure. MTBF's are robust: wider "
        "where failures come in bursts or ships differ.",
        "우연만으로 수치가 참값에서 벗어날 수 있는 범위(신뢰구간)입니다. MTBF의 구간은 고장이 몰려서 나거나 함정 간 "
        "차이가 크면 그만큼 넓힌 보정값입니다.",
    ),
    (
        "MTBF at 50%",
        "MTBF(50%)",
        "The MTBF that can be claimed with 50% confidence; it can be given with no failure.",
        "신뢰수준 50%의 MTBF 하한으로, 고장이 없어도 산출됩니다.",
    ),
    ("MTBM", "MTBM", "Operating hours per job of any kind.", "모든 정비 1건당 운용시간입니다."),
    (
        "MTTR",
        "MTTR",
        "The mean hours of repair work on a failure, waiting left out.",
        "군수지연을 제외한 고장 1건당 평균 정비시간입니다.",
    ),
    (
        "MLDT",
        "MLDT",
        "The mean hours that a failure waits for its slowest part.",
        "고장 1건당 가장 늦은 부품을 기다린 평균 시간입니다.",
    ),
    (
        "Ai",
        "고유가용도(Ai)",
        "MTBF / (MTBF + MTTR): availability if nothing but repair work took time.",
        "MTBF / (MTBF + MTTR)로, 고장정비 시간만 반영한 가용도입니다.",
    ),
    (
        "Aa",
        "성취가용도(Aa)",
        "As Ao, with the hours spent only on waiting for parts left out.",
        "군수지연만으로 보낸 시간을 제외하고 계산한 가용도입니다.",
    ),
    (
        "Ao",
        "운용가용도(Ao)",
        "The share of hours neither in a yard nor down with a ship failure; for equipment, of unit-hours under no job.",
        "총시간 중 입창과 함 고장 비가동을 제외한 비율이며, 장비는 정비로 멈춘 시간을 제외한 비율입니다.",
    ),
    ("Standby", "대기시간", "Hours up but not operating.", "가동할 수 있으나 운용하지 않은 시간입니다."),
    (
        "Ao screened",
        "보정 Ao",
        "Ao with implausibly long emergency periods cut to the fleet's usual length.",
        "비정상적으로 긴 긴급정비 기간을 통상 기간으로 줄여 계산한 Ao입니다.",
    ),
    (
        "Provisional Ao",
        "잠정 Ao",
        "Ao with the waits for parts taken as down, of jobs that are not counted yet as their part is not fitted.",
        "부품이 장착되지 않아 아직 집계되지 않은 작업의 군수지연까지 비가동으로 본 Ao입니다.",
    ),
    (
        "Verified MTBF",
        "검증 MTBF",
        "MTBF with the count of ship failures corrected by the crews' verdicts on a random sample of jobs.",
        "무작위 표본에 대한 승조원 판정으로 함 고장 건수를 보정하여 계산한 MTBF입니다.",
    ),
    (
        "Function Ao",
        "기능 가용도",
        "The share of hours in which enough units of an equipment were up.",
        "필요 대수 이상의 장비가 가동 가능했던 시간의 비율입니다.",
    ),
    (
        "Trend, β, λ",
        "추세, β, λ",
        "A ship expects λ·t^β failures by age t; β over 1 means that failures come ever faster.",
        "함령 t까지의 기대 고장 수는 λ·t^β이며, β가 1보다 크면 고장이 점점 잦아집니다.",
    ),
    (
        "MTBF to use",
        "적용 MTBF",
        "With a trend that is clear after allowing for chance, the current MTBF: the power law's, at the oldest ship's "
        "age. Otherwise the window's mean.",
        "다중검정 보정 후에도 추세가 뚜렷하면 최고 함령에서의 멱법칙 값(현재 MTBF), 아니면 분석기간의 평균 MTBF입니다.",
    ),
    (
        "Overhaul interval",
        "경제적 창정비 주기",
        "The operating hours between overhauls at which repairs and overhauls together cost least per hour.",
        "고장정비와 창정비를 합한 시간당 비용이 가장 적어지는 운용시간 간격입니다.",
    ),
    (
        "p",
        "p",
        "How often chance alone would give such a result; a small goodness of fit p means that the curve fits badly.",
        "우연만으로 이런 결과가 나올 확률이며, 적합도 p가 작으면 곡선이 자료와 맞지 않습니다.",
    ),
    (
        "Sisters differ",
        "동형함 차이",
        "A small p means that a class's ships fail at different rates; beyond age, that age does not explain it.",
        "p가 작으면 동형함 간 고장률이 다르며, 함령 반영 p도 작으면 그 차이는 함령으로 설명되지 않습니다.",
    ),
    (
        "Shrunken rate",
        "보정 고장률",
        "Failures per 1,000 operating hours, drawn towards the class's rate where a ship's own record is thin.",
        "운용 1,000시간당 고장 수를, 자료가 적은 함정일수록 함형 평균에 가깝게 보정한 값입니다.",
    ),
    (
        "KM",
        "KM",
        "A Kaplan–Meier estimate, which counts the waits that have not yet ended.",
        "아직 수령하지 못한 청구까지 반영하는 Kaplan–Meier 추정값입니다.",
    ),
)
