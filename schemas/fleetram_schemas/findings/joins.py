"""Findings about records that fail to join."""

from fleetram_schemas.findings.kind import LOST_FAILURES, Finding

Pair = tuple[str, str]
"""English, then Korean."""


def _weak_link(
    kind: str, touches: str, fault: Pair, advice: Pair, rows: Pair = ("rows of {tables}", "{tables}")
) -> Finding:
    return Finding(
        f"weak_link/{kind}",
        "doubt",
        touches,
        f"{{failed}} of {{rows}} {rows[0]} name {fault[0]}: {{unmatched}} ({{place}}).",
        f"{advice[0]}{{mend}}",
        f"{rows[1]} {{rows}}행 중 {{failed}}행에 {fault[1]} 있습니다: {{unmatched}} ({{place}}).",
        f"{advice[1]}{{mend}}",
    )


KINDS = (
    _weak_link(
        "ship",
        LOST_FAILURES,
        ("a ship that is not in ships", "함정 목록에 없는 함명이"),
        ("They count for no ship.", "해당 행은 어느 함정에도 집계되지 않습니다."),
    ),
    _weak_link(
        "unit",
        "ao",
        ("a unit that is neither a ship nor any order's facility", "함정도, 공사명령서의 정비부대도 아닌 부대가"),
        (
            "No ship's wait for parts rests on them. If the unit is a yard, give it as facility_id in work_orders.",
            "해당 행은 함정의 군수지연에 반영되지 않습니다. 정비부대이면 공사명령서의 정비부대 열에 입력하십시오.",
        ),
    ),
    _weak_link(
        "order",
        LOST_FAILURES,
        ("a work order that work_orders lacks for that ship", "해당 함정의 공사명령서에 없는 공사번호가"),
        (
            "They do not count, so failures may be missed. Deliver the orders, or write the numbers alike.",
            "해당 소비는 집계되지 않아 고장이 누락될 수 있습니다. 공사명령서를 제출하거나 번호 표기를 맞추십시오.",
        ),
        ("yard lines", "야전/창 소비"),
    ),
    _weak_link(
        "pms",
        "",
        ("a PMS number that pms_records lacks for that ship", "해당 함정의 PMS 기록에 없는 PMS번호가"),
        (
            "Those jobs take their times from the survey. Deliver the records, or write the numbers alike.",
            "해당 정비는 설문의 정비시간을 사용합니다. PMS 기록을 제출하거나 번호 표기를 맞추십시오.",
        ),
        ("PMS lines", "PMS 소비"),
    ),
    _weak_link(
        "job",
        "ao",
        ("a job that has no line, order or report", "소비, 공사명령서, 고장보고 어디에도 없는 작업번호가"),
        (
            "A job that misses its requisition is given a mean wait. Deliver its lines, or write the numbers alike.",
            "청구와 연결되지 않은 정비에는 평균 지연시간이 적용됩니다. 소비실적을 제출하거나 번호 표기를 맞추십시오.",
        ),
        ("requisitions for jobs", "작업번호가 있는 청구"),
    ),
    _weak_link(
        "request",
        "ao",
        ("a number that was never requested for that unit and part", "해당 부대와 품목의 청구가 없는 청구번호가"),
        (
            "They give no lead time. Deliver the earlier ledger, or give a receipt the number of its request.",
            "조달기간을 알 수 없습니다. 이전 기간의 수불대장을 제출하거나 수령 행에 청구 당시의 번호를 입력하십시오.",
        ),
        ("receipts and cancellations", "수불대장의 수령·취소"),
    ),
    _weak_link(
        "rating",
        LOST_FAILURES,
        ("a part that is not in parts", "수리부속 목록에 없는 품목이"),
        (
            "Such a part counts as routine, so failures may be missed. `fleetram survey` writes the form to rate it.",
            "일반정비로 계산되어 고장이 누락될 수 있습니다. `fleetram survey`로 설문 양식을 만드십시오.",
        ),
        ("lines", "자재소비"),
    ),
    _weak_link(
        "part",
        "ao",
        ("a part that was neither rated nor used", "평가된 적도 사용된 적도 없는 품목이"),
        (
            "That is usual for spares. But if lines give the part another number, its stock and lead times are missed.",
            "예비품에는 흔한 일입니다. 다만 소비실적의 재고번호와 다르면 적재 여부와 지연시간이 반영되지 않습니다.",
        ),
    ),
    _weak_link(
        "holder",
        "ao",
        ("a facility that has no stock list", "적재목록이 없는 정비부대가"),
        (
            "Its jobs are taken to wait for every part. Deliver its list.",
            "해당 부대의 정비는 모든 품목을 미적재로 봅니다. 적재목록을 제출하십시오.",
        ),
    ),
    _weak_link(
        "equipment",
        "",
        ("equipment that is not listed for the ship's class", "해당 함형의 장비 목록에 없는 장비가"),
        (
            "It is shown apart, as one unit, and a rating made for the listed one misses it. Add it to equipment.",
            "별도의 장비 1대로 집계되며, 목록의 장비에 한정한 긴요도는 적용되지 않습니다. 장비 목록에 추가하십시오.",
        ),
    ),
    _weak_link(
        "rated_equipment",
        LOST_FAILURES,
        ("equipment that is neither listed nor on any line", "장비 목록에도 소비실적에도 없는 장비가"),
        (
            "Those ratings apply to no line. Leave equipment_id blank to rate a part on any equipment.",
            "해당 긴요도는 어느 소비에도 적용되지 않습니다. 모든 장비에 적용하려면 장비번호를 비워 두십시오.",
        ),
    ),
    _weak_link(
        "class",
        "",
        ("a class that no ship has", "함정 목록에 없는 함형이"),
        (
            "They apply to no ship. Write the class as ships does.",
            "해당 행은 어느 함정에도 적용되지 않습니다. 함형 표기를 함정 목록과 맞추십시오.",
        ),
    ),
    _weak_link(
        "mode",
        "",
        ("a mode that duty_cycles lacks for the ship's class", "해당 함형의 운용비율에 없는 운용모드가"),
        (
            "Those hours have no weight in equipment's running hours. Add the mode, or write it alike.",
            "해당 시간은 장비 운용시간의 가중치에서 빠집니다. 운용모드를 추가하거나 표기를 맞추십시오.",
        ),
    ),
    Finding(
        "unknown_ship",
        "doubt",
        "",
        "{ship_id} is not in ships. Rows that name her: {rows}, in {tables}.",
        "They count once she is added to ships. If it is another name of a listed ship, add it to aliases.",
        "함정 목록에 없는 함명입니다: {ship_id}. 해당 행은 {rows}건입니다({tables}).",
        "함정 목록에 추가하면 반영됩니다. 등록된 함정의 다른 이름이면 별칭에 추가하십시오.",
    ),
    Finding(
        "unplaced_lines",
        "doubt",
        LOST_FAILURES,
        "{lines} of {all_lines} lines have no ship or no date, and no one order gives it, such as {place}.",
        "They do not count. Fill in the lines, or deliver their orders with opened_at, each under a number of its own.",
        "소비 {all_lines}건 중 {lines}건은 함명이나 일자가 없고 공사명령서로도 알 수 없습니다(예: {place}).",
        "집계되지 않습니다. 빈칸을 채우거나, 번호가 겹치지 않고 착수일자가 있는 공사명령서를 제출하십시오.",
    ),
    Finding(
        "missing_ship",
        "doubt",
        "ao",
        "{name} has no row of hers, but {rows} rows of other ships ({ships}).",
        "She is taken to have none. If her export is missing, deliver it.",
        "{name} 자료에 다른 함정 {ships}척의 행은 {rows}건 있으나 이 함정의 행은 없습니다.",
        "해당 사항이 없는 것으로 계산됩니다. 자료가 누락되었으면 제출하십시오.",
    ),
    Finding(
        "shared_hull_number",
        "doubt",
        "",
        "Several ships have the hull number {hull_number}: {ships}.",
        "A record that gives only that number counts for none of them. Correct ships, or say in aliases whose it is.",
        "여러 함정의 함번이 {hull_number}(으)로 같습니다: {ships}.",
        "이 함번만 적힌 기록은 어느 함정에도 집계되지 않습니다. 함정 목록을 수정하거나 별칭에 함정을 지정하십시오.",
    ),
    Finding(
        "merged_rows",
        "note",
        "",
        "Rows of {name} that repeat a record under another name: {rows}.",
        "Each record counts once. If they are different records, correct aliases.",
        "{name} 자료에 같은 기록이 다른 이름으로 중복된 행이 {rows}건 있습니다.",
        "한 번만 집계됩니다. 서로 다른 기록이면 별칭을 수정하십시오.",
    ),
)
