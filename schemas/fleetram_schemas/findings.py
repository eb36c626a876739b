"""Every kind of finding. The model `findings/<code>.sql` finds it, and gives the values in braces."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    code: str
    touches: str
    """The figures that it casts doubt on, separated by spaces."""
    message: str
    advice: str
    message_ko: str
    advice_ko: str


_ALL = "mtbf_hours ao"

FINDINGS = {
    finding.code: finding
    for finding in (
        Finding(
            "refused_file",
            _ALL,
            "{place} was not loaded: {cause}.",
            "The figures lack its rows. Correct the file and run again.",
            "{place} 파일을 적재하지 못했습니다. 원인(영문): {cause}.",
            "이 파일의 자료가 빠진 수치입니다. 파일을 수정한 뒤 다시 실행하십시오.",
        ),
        Finding(
            "long_emergency",
            "ao",
            "The emergency period from {entered_at} lasts {days} days ({place}).",
            "Check its dates in yard_periods. ao_screened shows Ao with it cut to a usual length.",
            "{entered_at}에 시작한 긴급정비가 {days}일간 이어집니다({place}).",
            "입퇴창 일자를 확인하십시오. 통상 기간으로 줄인 값이 보정 Ao입니다.",
        ),
        Finding(
            "hours_exceed_uptime",
            _ALL,
            "She operated {operating_hours} h, but was up for only {up_hours} h.",
            "Check her yard dates, and whether the parts rated `ship` really stop her.",
            "운용시간 {operating_hours}시간이 가동시간 {up_hours}시간보다 많습니다.",
            "입퇴창 일자와, 함고장으로 평가된 품목이 실제로 함을 멈추는지 확인하십시오.",
        ),
        Finding(
            "hours_mismatch",
            "mtbf_hours",
            "In {year} her engines ran {engine_hours} h, but operation reports give {report_hours} h.",
            "MTBF uses the engine hours. Compare operating_hours with operations for that year.",
            "{year}년 주기 운전시간은 {engine_hours}시간이나 작전운용 보고는 {report_hours}시간입니다.",
            "MTBF는 주기 운전시간을 사용합니다. 해당 연도의 운용시간과 작전운용을 대조하십시오.",
        ),
        Finding(
            "hours_gap",
            "mtbf_hours",
            "Days with no row of operating hours: {days}, the first {first_day}.",
            "They count as no hours, which lowers MTBF. Add their rows, with 0 if she lay still.",
            "운용시간 기록이 없는 날이 {days}일 있습니다(최초 {first_day}).",
            "0시간으로 계산되어 MTBF가 낮아집니다. 정박일은 0으로 하여 기록을 추가하십시오.",
        ),
        Finding(
            "hours_overlap",
            "mtbf_hours",
            "Days with several rows for one engine: {days}, the first {first_day}.",
            "The shortest row counts. If the rows are of different engines, give plant and engine_id.",
            "같은 기관의 운용시간 기록이 겹치는 날이 {days}일 있습니다(최초 {first_day}).",
            "기간이 가장 짧은 기록을 사용합니다. 서로 다른 기관이면 추진기관과 기관번호를 입력하십시오.",
        ),
        Finding(
            "window_short",
            _ALL,
            "She is in service, but her window lacks the {days} days to {last_day}.",
            "Deliver her operating_hours for those days, or give her retired_on.",
            "운용 중인 함정이나 {last_day}까지의 {days}일이 분석기간에 없습니다.",
            "해당 기간의 운용시간을 제출하거나 퇴역일을 입력하십시오.",
        ),
        Finding(
            "records_gap",
            _ALL,
            "From {first_day} to {last_day} she operated on {days} days and used no part.",
            "An export may be missing, which would flatter MTBF and Ao. Deliver consumption for those days.",
            "{first_day}부터 {last_day}까지 {days}일을 운용했으나 자재소비가 없습니다.",
            "자료가 누락되면 MTBF와 Ao가 높게 나옵니다. 해당 기간의 자재소비실적을 제출하십시오.",
        ),
        Finding(
            "long_job",
            "mtbf_hours",
            "Jobs whose lines lie far apart: {jobs}; those of {job_id} span {days} days.",
            "A reused job number merges failures. Give each job its own, or set yearly_ids for job_id.",
            "소비일자가 멀리 떨어진 작업이 {jobs}건 있습니다({job_id}: {days}일).",
            "작업번호를 재사용하면 고장이 합쳐집니다. 번호를 구분하거나 yearly_ids를 설정하십시오.",
        ),
        Finding(
            "unmatched_return",
            "mtbf_hours",
            "Returns that match no line: {lines}, such as {place}.",
            "The part still counts as used. Give the return the job, equipment and part of its line.",
            "대응하는 소비가 없는 반납이 {lines}건 있습니다(예: {place}).",
            "해당 부품은 사용된 것으로 계산됩니다. 반납에 원래의 작업번호, 장비, 재고번호를 입력하십시오.",
        ),
        Finding(
            "awaiting_parts",
            "ao",
            "Open lines for ship-critical parts: {lines}, the oldest from {consumed_at} ({place}).",
            "They count only once complete, so Ao may fall. Close or cancel them.",
            "함고장 품목의 미완결 소비가 {lines}건 있습니다(최초 {consumed_at}, {place}).",
            "완결되어야 반영되므로 Ao가 낮아질 수 있습니다. 완결 또는 취소 처리하십시오.",
        ),
        Finding(
            "still_down",
            "ao",
            "Reported failure {job_id}, of {occurred_at}, is not yet restored.",
            "It is down to the window's end. If it was restored, give restored_at.",
            "{occurred_at}의 고장보고 {job_id} 건이 아직 복구되지 않았습니다.",
            "분석기간 끝까지 비가동으로 계산됩니다. 복구되었으면 복구일자를 입력하십시오.",
        ),
        Finding(
            "no_restore_times",
            "ao",
            "Reported failures from a file with no restored_at column: {failures}.",
            "They are down only for their repair_hours, if any, which flatters Ao. Add the column.",
            "복구일자 열이 없는 파일의 고장보고가 {failures}건 있습니다.",
            "정비시간만 비가동으로 계산되어 Ao가 높게 나옵니다. 복구일자 열을 추가하십시오.",
        ),
        Finding(
            "possible_double",
            "mtbf_hours",
            "Reported failure {job_id} lies within the outage of traced failure {traced_job_id}.",
            "Both count. If they are one failure, override one of them as ignored.",
            "고장보고 {job_id} 건이 추적된 고장 {traced_job_id}의 비가동 기간 안에 있습니다.",
            "둘 다 집계됩니다. 같은 고장이면 판정수정에서 하나를 제외하십시오.",
        ),
        Finding(
            "unmatched_override",
            "",
            "The override of {source} job {job_id} ({place}) matches no job.",
            "It changes nothing. Check its source, job and equipment against the table `jobs`.",
            "작업 {job_id}({source})의 판정수정({place})에 해당하는 정비가 없습니다.",
            "수치에 반영되지 않았습니다. 정비구분, 작업번호, 장비번호를 확인하십시오.",
        ),
        Finding(
            "unknown_age",
            "beta",
            "She entered service on {in_service_on}, but her hours begin on {first_day}.",
            "Trends describe only the window, understate wear-out and give no overhaul advice. Give prior_hours.",
            "취역일은 {in_service_on}이나 운용시간은 {first_day}부터 있습니다.",
            "추세가 노후화를 과소평가하며 창정비 주기를 산출하지 않습니다. 이전운용시간을 입력하십시오.",
        ),
        Finding(
            "unknown_ship",
            "",
            "{ship_id} is not in ships. Rows that name her: {rows}, in {tables}.",
            "They count once she is added to ships. If the name is mistyped, correct it.",
            "{ship_id}은(는) 함정 목록에 없습니다. 해당 행: {rows}건({tables}).",
            "함정 목록에 추가하면 반영됩니다. 오타이면 수정하십시오.",
        ),
        Finding(
            "unrated_parts",
            "mtbf_hours",
            "Parts with no rating: {parts}, on {lines} of {counted} counted lines. Most rests on {examples}.",
            "They count as routine, so failures may be missed. `fleetram survey` writes the form for the crews.",
            "긴요도 미평가 품목이 {parts}종 있습니다(정비 해당 소비 {counted}건 중 {lines}건, 예: {examples}).",
            "일반정비로 계산되어 고장이 누락될 수 있습니다. `fleetram survey`로 설문 양식을 만드십시오.",
        ),
        Finding(
            "imputed_repair",
            "mttr_hours ai aa",
            "No repair time is known for {jobs} of {all_jobs} jobs, and {failures} of {all_failures} ship failures.",
            "Traced jobs take the mean of similar ones; reported ones count wholly as delay, which flatters Aa. "
            "Give repair_hours in parts, work_orders or the reports.",
            "정비시간이 없는 정비가 {all_jobs}건 중 {jobs}건입니다(함 고장 {all_failures}건 중 {failures}건).",
            "추적된 정비는 유사 정비의 평균을 사용하고, 고장보고는 전부 군수지연으로 보아 Aa가 높게 나옵니다. "
            "수리부속, 공사명령서, 고장보고에 정비시간을 입력하십시오.",
        ),
        Finding(
            "no_lead_times",
            "ao",
            "Jobs with an unstocked part and no lead time to go by: {jobs} of {all_jobs}.",
            "They are given the shortest wait, which flatters Ao. Deliver requisitions.",
            "미적재 품목의 지연시간 자료가 없는 정비가 {all_jobs}건 중 {jobs}건입니다.",
            "최소 지연시간이 적용되어 Ao가 높게 나옵니다. 청구수불을 제출하십시오.",
        ),
        Finding(
            "missing_table",
            "",
            "There are no rows of {name}, so {assumed}.",
            "Deliver {name} to sharpen the figures.",
            "{name} 자료가 없어 {assumed_ko}.",
            "{name} 자료를 제출하면 수치가 정확해집니다.",
        ),
        Finding(
            "rejected_rows",
            "",
            "Rows of {file} that were rejected: {rows}.",
            "The figures lack them. audit.rejects and `fleetram check` give each row and its cure.",
            "{file}에서 {rows}개 행이 거부되었습니다.",
            "수치에 반영되지 않았습니다. audit.rejects 또는 `fleetram check`에서 행과 조치를 확인하십시오.",
        ),
        Finding(
            "conflicting_rows",
            "",
            "Rows of {name} that disagree with a later one of the same key: {rows}; {earlier} gave way to {later}.",
            "The later row counts. If both should, give each a key of its own.",
            "{name}에서 키가 같고 내용이 다른 행이 {rows}건 있습니다({earlier} 대신 {later} 적용).",
            "나중 행을 사용합니다. 둘 다 필요하면 키를 구분하십시오.",
        ),
        Finding(
            "rows_missing",
            "",
            "{file} repeats most of its earlier delivery, but lacks {rows} of its rows.",
            "They still count. If they were deleted on purpose, set snapshot = true for the file.",
            "{file}은(는) 이전 제출분의 대부분을 반복하나 {rows}개 행이 없습니다.",
            "해당 행은 계속 집계됩니다. 의도한 삭제이면 snapshot = true를 설정하십시오.",
        ),
        Finding(
            "unmatched_file",
            "",
            "{place} looks like a table, but fits none.",
            "It was skipped. `fleetram check` prints a configuration to start from.",
            "{place}은(는) 표 형식이나 해당하는 테이블이 없습니다.",
            "건너뛰었습니다. `fleetram check`가 설정 예시를 보여 줍니다.",
        ),
        Finding(
            "doubtful_file",
            "",
            "{place}: {cause}.",
            "`fleetram check` shows how the file is read.",
            "{place} 파일을 확인하십시오. 내용(영문): {cause}.",
            "`fleetram check`로 파일이 어떻게 읽히는지 확인하십시오.",
        ),
    )
}
