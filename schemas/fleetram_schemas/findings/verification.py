"""Findings about the crews' verdicts on a sample."""

from fleetram_schemas.findings.kind import Finding

KINDS = (
    Finding(
        "tracing_off",
        "grave",
        "mtbf_hours ship_failures",
        "The crews' verdicts contradict the traced MTBF of {scope}. Tracing counts {traced} ship failures; by "
        "{verified_jobs} verdicts there were about {verified} ({lower} to {upper}).",
        "Brief the MTBF in verified_ram; Ai and Ao rest on the same jobs. Rate the parts in misjudged_parts anew.",
        "{scope}의 추적 MTBF가 승조원 판정과 맞지 않습니다. 추적한 함 고장은 {traced}건이지만, "
        "판정 {verified_jobs}건으로 추정하면 약 {verified}건({lower}~{upper}건)입니다.",
        "표본검증 결과(verified_ram)의 MTBF로 보고하십시오. Ai와 Ao도 같은 정비 기록에서 나온 값입니다. "
        "오판정 품목(misjudged_parts)의 긴요도를 다시 정하십시오.",
    ),
    Finding(
        "few_verdicts",
        "doubt",
        "",
        "Only {answered} of the {asked} jobs drawn for verification have a verdict other than unknown.",
        "The jobs that crews remember may be unlike the rest, which biases the verified figures. Ask for the others.",
        "표본검증으로 추출한 정비 {asked}건 중 {answered}건만 판정되었습니다('모름' 제외).",
        "승조원이 기억하는 정비만 판정되면 검증 결과가 치우칠 수 있습니다. 나머지 판정도 받으십시오.",
    ),
    Finding(
        "stale_sample",
        "doubt",
        "",
        "In class {ship_class}, {later_jobs} of {jobs} jobs came after the sample was drawn.",
        "The verified figures take them to be traced as well as the earlier ones. Extend the sample: run "
        "fleetram verify with a larger --jobs.",
        "{ship_class} 함형의 정비 {jobs}건 중 {later_jobs}건은 표본을 추출한 뒤에 들어왔습니다.",
        "검증 결과는 이 정비들도 이전과 같은 정확도로 추적되었다고 가정합니다. --jobs를 늘려 fleetram verify로 표본을 "
        "추가하십시오.",
    ),
    Finding(
        "unmatched_verdicts",
        "note",
        "",
        "Verdicts that name no job of the window, and are not used: {verdicts}, such as {place}.",
        "If their jobs lie in the window, the records have changed since the draw. Draw more with fleetram verify.",
        "분석기간의 정비와 맞지 않아 사용하지 않은 검증판정이 {verdicts}건 있습니다(예: {place}).",
        "분석기간 안의 정비라면 추출 이후 기록이 바뀐 것입니다. fleetram verify로 표본을 더 추출하십시오.",
    ),
)
