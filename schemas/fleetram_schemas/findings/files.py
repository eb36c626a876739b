"""Findings about the files, and how they were read."""

from fleetram_schemas.findings.kind import HEADLINE, Finding

KINDS = (
    Finding(
        "refused_file",
        "grave",
        HEADLINE,
        "{place} was not loaded: {cause}.",
        "The figures lack its rows. Correct the file and run again.",
        "{place} 파일을 적재하지 못했습니다. 원인: {cause}.",
        "이 파일의 자료가 빠진 수치입니다. 파일을 수정한 뒤 다시 실행하십시오.",
    ),
    Finding(
        "missing_table",
        "note",
        "",
        "There are no rows of {name}, so {assumed}.",
        "Deliver {name} to sharpen the figures.",
        "{name} 자료가 없어 {assumed}.",
        "{name} 자료를 제출하면 수치가 정확해집니다.",
    ),
    Finding(
        "rejected_rows",
        "doubt",
        "",
        "Rows of {file} that were rejected: {rows}.",
        "The figures lack them. audit.rejects and `fleetram check` give each row and its cure.",
        "{file} 파일에서 {rows}개 행이 거부되었습니다.",
        "수치에 반영되지 않았습니다. audit.rejects 또는 `fleetram check`에서 행과 조치를 확인하십시오.",
    ),
    Finding(
        "conflicting_rows",
        "doubt",
        "",
        "Rows of {name} that disagree with a later one of the same key: {rows}; {earlier} gave way to {later}.",
        "The later row counts. If both should, give each a key of its own.",
        "{name} 자료에 키가 같고 내용이 다른 행이 {rows}건 있습니다({earlier} 대신 {later} 적용).",
        "나중 행을 사용합니다. 둘 다 필요하면 키를 구분하십시오.",
    ),
    Finding(
        "rows_missing",
        "doubt",
        "",
        "{file} repeats most of its earlier delivery, but lacks {rows} of its rows.",
        "They still count. If they were deleted on purpose, set snapshot = true for the file.",
        "{file} 파일은 이전 제출분의 대부분을 반복하나 {rows}개 행이 없습니다.",
        "해당 행은 계속 집계됩니다. 의도한 삭제이면 snapshot = true를 설정하십시오.",
    ),
    Finding(
        "unmatched_file",
        "doubt",
        "",
        "{place} looks like a table, but fits none.",
        "It was skipped. `fleetram check` prints a configuration to start from.",
        "{place} 파일은 표 형식이나 해당하는 테이블이 없습니다.",
        "건너뛰었습니다. `fleetram check`가 설정 예시를 보여 줍니다.",
    ),
    Finding(
        "doubtful_file",
        "doubt",
        "",
        "{place}: {cause}.",
        "`fleetram check` shows how the file is read.",
        "{place}: {cause}.",
        "`fleetram check`로 파일이 어떻게 읽히는지 확인하십시오.",
    ),
)
