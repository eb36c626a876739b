"""Findings about a ship's hours, window and yard periods."""

from fleetram_schemas.findings.kind import HEADLINE, Finding

KINDS = (
    Finding(
        "long_emergency",
        "doubt",
        "ao",
        "The emergency period from {entered_at} lasts {days} days ({place}).",
        "Check its dates in yard_periods. ao_screened shows Ao with it cut to a usual length.",
        "{entered_at}에 시작한 긴급정비가 {days}일간 이어집니다({place}).",
        "입퇴창 일자를 확인하십시오. 통상 기간으로 줄인 값이 보정 Ao입니다.",
    ),
    Finding(
        "hours_exceed_uptime",
        "doubt",
        HEADLINE,
        "She operated {operating_hours} h, but was up for only {up_hours} h.",
        "Check her yard dates, and whether the parts rated `ship` really stop her.",
        "운용시간 {operating_hours}시간이 가동시간 {up_hours}시간보다 많습니다.",
        "입퇴창 일자와, 함고장으로 평가된 품목이 실제로 함을 멈추는지 확인하십시오.",
    ),
    Finding(
        "hours_mismatch",
        "doubt",
        "mtbf_hours",
        "In {year} her engines ran {engine_hours} h, but operation reports give {report_hours} h.",
        "MTBF uses the engine hours. Compare operating_hours with operations for that year.",
        "{year}년 주기 운전시간은 {engine_hours}시간이나 작전운용 보고는 {report_hours}시간입니다.",
        "MTBF는 주기 운전시간을 사용합니다. 해당 연도의 운용시간과 작전운용을 대조하십시오.",
    ),
    Finding(
        "hours_gap",
        "doubt",
        "mtbf_hours",
        "Days with no row of operating hours: {days}, the first {first_day}.",
        "They count as no hours, which lowers MTBF. Add their rows, with 0 if she lay still.",
        "운용시간 기록이 없는 날이 {days}일 있습니다(최초 {first_day}).",
        "0시간으로 계산되어 MTBF가 낮아집니다. 정박일은 0으로 하여 기록을 추가하십시오.",
    ),
    Finding(
        "hours_overlap",
        "doubt",
        "mtbf_hours",
        "Days with several rows for one engine: {days}, the first {first_day}.",
        "The shortest row counts. If the rows are of different engines, give plant and engine_id.",
        "같은 기관의 운용시간 기록이 겹치는 날이 {days}일 있습니다(최초 {first_day}).",
        "기간이 가장 짧은 기록을 사용합니다. 서로 다른 기관이면 추진기관과 기관번호를 입력하십시오.",
    ),
    Finding(
        "meter_fault/fall",
        "doubt",
        "mtbf_hours",
        "Readings below the one before: {stretches}. On {last_day} a meter fell from {previous_hours} to "
        "{meter_hours} h ({place}).",
        "The meter gives no hours from {first_day} to that day, which lowers MTBF. Correct the reading; for a new "
        "meter, give those days in operating_hours.",
        "직전보다 작은 검침값이 {stretches}건 있습니다({last_day}: {previous_hours} → {meter_hours}시간, {place}).",
        "{first_day}부터 그날까지의 운전시간이 빠져 MTBF가 낮아집니다. 검침값을 수정하고, 계기를 교체했으면 "
        "해당 기간을 운용시간 자료로 제출하십시오.",
    ),
    Finding(
        "meter_fault/too_fast",
        "doubt",
        "mtbf_hours",
        "Readings that add over 24 h a day: {stretches}. From {first_day} to {last_day} a meter rose from "
        "{previous_hours} to {meter_hours} h ({place}).",
        "The meter gives no hours for those days, which lowers MTBF. Correct the reading. If the readings are of "
        "different engines, give engine_id.",
        "하루 24시간을 넘게 증가한 검침값이 {stretches}건 있습니다"
        "({first_day} ~ {last_day}: {previous_hours} → {meter_hours}시간, {place}).",
        "해당 기간의 운전시간이 빠져 MTBF가 낮아집니다. 검침값을 수정하고, 서로 다른 기관이면 기관번호를 입력하십시오.",
    ),
    Finding(
        "lines_outside",
        "doubt",
        HEADLINE,
        "{lines} of her {all_lines} lines lie outside her window, {first_day} to {last_day}, such as {place}.",
        "They do not count. Deliver her operating_hours for their days, or check their dates and her in_service_on.",
        "소비 {all_lines}건 중 {lines}건이 분석기간({first_day} ~ {last_day}) 밖에 있습니다(예: {place}).",
        "집계되지 않습니다. 해당 기간의 운용시간을 제출하거나 소비일자와 취역일을 확인하십시오.",
    ),
    Finding(
        "window_short",
        "doubt",
        HEADLINE,
        "She is in service, but her window lacks the {days} days to {last_day}.",
        "Deliver her operating_hours for those days, or give her retired_on.",
        "운용 중인 함정이나 {last_day}까지의 {days}일이 분석기간에 없습니다.",
        "해당 기간의 운용시간을 제출하거나 퇴역일을 입력하십시오.",
    ),
    Finding(
        "unknown_age",
        "doubt",
        "beta",
        "She entered service on {in_service_on}, but her hours begin on {first_day}.",
        "Trends describe only the window, understate wear-out and give no overhaul advice. Give prior_hours.",
        "취역일은 {in_service_on}이나 운용시간은 {first_day}부터 있습니다.",
        "추세가 노후화를 과소평가하며 창정비 주기를 산출하지 않습니다. 이전운용시간을 입력하십시오.",
    ),
)
