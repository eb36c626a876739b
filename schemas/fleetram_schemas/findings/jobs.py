"""Findings about lines, jobs and failures."""

from fleetram_schemas.findings.kind import HEADLINE, Finding

KINDS = (
    Finding(
        "records_gap",
        "doubt",
        HEADLINE,
        "From {first_day} to {last_day} she operated on {days} days and used no part.",
        "An export may be missing, which would flatter MTBF and Ao. Deliver consumption for those days.",
        "{first_day}부터 {last_day}까지 {days}일을 운용했으나 자재소비가 없습니다.",
        "자료가 누락되면 MTBF와 Ao가 높게 나옵니다. 해당 기간의 자재소비실적을 제출하십시오.",
    ),
    Finding(
        "long_job",
        "doubt",
        "mtbf_hours",
        "Jobs whose lines lie far apart: {jobs}; those of {job_id} span {days} days.",
        "A reused job number merges failures. Give each job its own, or set yearly_ids for job_id.",
        "소비일자가 멀리 떨어진 작업이 {jobs}건 있습니다({job_id}: {days}일).",
        "작업번호를 재사용하면 고장이 합쳐집니다. 번호를 구분하거나 yearly_ids를 설정하십시오.",
    ),
    Finding(
        "unmatched_return",
        "doubt",
        "mtbf_hours",
        "Returns that match no line: {lines}, such as {place}.",
        "The part still counts as used. Give the return the job, equipment and part of its line.",
        "대응하는 소비가 없는 반납이 {lines}건 있습니다(예: {place}).",
        "해당 부품은 사용된 것으로 계산됩니다. 반납에 원래의 작업번호, 장비, 재고번호를 입력하십시오.",
    ),
    Finding(
        "awaiting_parts",
        "doubt",
        "ao",
        "Open lines for ship-critical parts: {lines}, the oldest from {consumed_at} ({place}).",
        "They count only once complete, so Ao may fall. Close or cancel them.",
        "함고장 품목의 미완결 소비가 {lines}건 있습니다(최초 {consumed_at}, {place}).",
        "완결되어야 반영되므로 Ao가 낮아질 수 있습니다. 완결 또는 취소 처리하십시오.",
    ),
    Finding(
        "still_down",
        "doubt",
        "ao",
        "Reported failure {job_id}, of {occurred_at}, is not yet restored.",
        "It is down to the window's end. If it was restored, give restored_at.",
        "{occurred_at}의 고장보고 {job_id} 건이 아직 복구되지 않았습니다.",
        "분석기간 끝까지 비가동으로 계산됩니다. 복구되었으면 복구일자를 입력하십시오.",
    ),
    Finding(
        "no_restore_times",
        "doubt",
        "ao",
        "Reported failures from a file with no restored_at column: {failures}.",
        "They are down only for their repair_hours, if any. That flatters Ao; a ship with no known downtime has no "
        "Ao. Add the column.",
        "복구일자 열이 없는 파일의 고장보고가 {failures}건 있습니다.",
        "정비시간만 비가동으로 계산되어 Ao가 높게 나오며, 비가동 기록이 전혀 없으면 Ao를 산출하지 않습니다. "
        "복구일자 열을 추가하십시오.",
    ),
    Finding(
        "no_ship_level",
        "doubt",
        HEADLINE,
        "None of the {failures} reported failures is at level ship ({file}).",
        "They do not enter a ship's MTBF or Ao. If some stopped the ship, give `level`, in a column or under "
        "`constants`.",
        "고장보고 {failures}건 가운데 고장차원이 함고장인 것이 없습니다({file}).",
        "함정의 MTBF와 Ao에는 반영되지 않습니다. 함을 멈춘 고장이 있으면 고장차원 열이나 `constants`에 지정하십시오.",
    ),
    Finding(
        "possible_double",
        "doubt",
        "mtbf_hours",
        "Reported failure {job_id} lies within the outage of traced failure {traced_job_id}.",
        "Both count. If they are one failure, override one of them as ignored.",
        "고장보고 {job_id} 건이 추적된 고장 {traced_job_id}의 비가동 기간 안에 있습니다.",
        "둘 다 집계됩니다. 같은 고장이면 판정수정에서 하나를 제외하십시오.",
    ),
    Finding(
        "same_moment",
        "doubt",
        "mtbf_hours",
        "Reported ship failures that share their instant with another: {failures}. Such instants: {moments}, the first "
        "{first_moment}.",
        "Each counts, which lowers MTBF. If they are one event, keep one at level ship and put the rest at equipment.",
        "같은 시각에 보고된 함 고장이 {failures}건 있습니다(해당 시각 {moments}개, 최초 {first_moment}).",
        "모두 집계되어 MTBF가 낮아집니다. 하나의 사건이면 한 건만 함고장으로 두고 나머지는 장비고장으로 바꾸십시오.",
    ),
    Finding(
        "stock_ran_out",
        "doubt",
        "ao",
        "In {uses} of {all_uses} uses of a listed part, the job drew more than the list holds; ship failures among "
        "them: {failures}. {job_id} drew {used} of {part_id}, against {held}.",
        "A listed part is taken never to run out, which flatters Ao. Deliver those jobs' requisitions, with job_id, "
        "or correct the list's quantity.",
        "적재품목을 사용한 {all_uses}건 중 {uses}건(함 고장 {failures}건)은 사용량이 적재수량보다 많습니다"
        "(예: 작업 {job_id}, 품목 {part_id}, 사용 {used}, 적재 {held}).",
        "적재품목은 소진되지 않는다고 가정하므로 Ao가 높게 나옵니다. 해당 작업의 청구를 작업번호와 함께 제출하거나 "
        "적재수량을 수정하십시오.",
    ),
    Finding(
        "unmatched_override",
        "doubt",
        "",
        "The override of {source} job {job_id} ({place}) matches no job.",
        "It changes nothing. Check its source, job and equipment against the table `jobs`.",
        "판정수정({place})에 해당하는 정비가 없습니다: {source} 작업 {job_id}.",
        "수치에 반영되지 않았습니다. 정비구분, 작업번호, 장비번호를 확인하십시오.",
    ),
    Finding(
        "unmatched_target",
        "doubt",
        "",
        "The target at {place} covers no ship.",
        "It is not judged. Check its class, ship and equipment against the table `equipment_ram`.",
        "목표({place})에 해당하는 함정이 없습니다.",
        "달성 여부를 판정하지 않았습니다. 함형, 함명, 장비번호를 장비별 RAM 표와 대조하십시오.",
    ),
    Finding(
        "undated_labour",
        "note",
        "",
        "The labour of {ship_id} is left out of her costs for work orders with no date: {orders}, as at {place}.",
        "Give those orders the day on which they opened or closed.",
        "{ship_id}: 일자가 없는 공사명령서 {orders}건의 공수와 노무비를 비용에서 뺐습니다(예: {place}).",
        "해당 공사명령서에 착수일자나 완료일자를 적으십시오.",
    ),
    Finding(
        "nothing_rated",
        "grave",
        "mtbf_hours ai ao",
        "No part on the {lines} counted lines is rated, so no failure can be traced.",
        "`fleetram survey parts_to_rate.xlsx` writes a form for the crews. Put it in the inbox once it is filled in, "
        "and run again.",
        "정비 해당 소비 {lines}건의 품목 가운데 긴요도가 평가된 것이 없어 고장을 추적할 수 없습니다.",
        "`fleetram survey 긴요도설문.xlsx --lang ko` 명령으로 승조원 설문 양식을 만드십시오. 작성한 양식을 입력 폴더에 "
        "넣고 다시 실행하십시오.",
    ),
    Finding(
        "unrated_parts",
        "doubt",
        "mtbf_hours",
        "Parts with no rating: {parts}, on {lines} of {counted} counted lines. Most rests on {examples}.",
        "They count as routine, so failures may be missed. `fleetram survey` writes the form for the crews.",
        "긴요도 미평가 품목이 {parts}종 있습니다(정비 해당 소비 {counted}건 중 {lines}건, 예: {examples}).",
        "일반정비로 계산되어 고장이 누락될 수 있습니다. `fleetram survey`로 설문 양식을 만드십시오.",
    ),
    Finding(
        "imputed_repair",
        "doubt",
        "mttr_hours ai aa",
        "No repair time is known for {jobs} of {all_jobs} jobs, and {failures} of {all_failures} ship failures.",
        "Traced jobs take the mean of similar ones; reported ones count wholly as delay, which flatters Aa. "
        "Give repair_hours in parts, work_orders or the reports.",
        "정비시간이 없는 정비가 {all_jobs}건 중 {jobs}건입니다(함 고장 {all_failures}건 중 {failures}건).",
        "추적된 정비는 유사 정비의 평균을 사용하고, 고장보고는 전부 군수지연으로 보아 Aa가 높게 나옵니다. "
        "수리부속, 공사명령서, 고장보고에 정비시간을 입력하십시오.",
    ),
    Finding(
        "cancelled_requisitions",
        "note",
        "",
        "Requisitions in the ledger that were cancelled before they came in full: {requisitions}, such as {place}.",
        "They give no lead time. If one was raised again, its wait counts from the new request.",
        "수불대장에 전량 수령 전에 취소된 청구가 {requisitions}건 있습니다(예: {place}).",
        "조달기간 계산에서 제외됩니다. 다시 청구한 경우에는 새 청구일부터 계산합니다.",
    ),
    Finding(
        "no_lead_times",
        "doubt",
        "ao",
        "Jobs with an unstocked part and no lead time to go by: {jobs} of {all_jobs}.",
        "They are given the shortest wait, which flatters Ao. Deliver the received requisitions, or the supply ledger, "
        "of both the ships and the yards.",
        "미적재 품목의 지연시간 자료가 없는 정비가 {all_jobs}건 중 {jobs}건입니다.",
        "최소 지연시간이 적용되어 Ao가 높게 나옵니다. 함정과 정비부대 양쪽의 청구수불 또는 수불대장을 제출하십시오.",
    ),
)
