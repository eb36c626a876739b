"""Findings about records that join and can be read, but cannot be true."""

from fleetram_schemas.findings.kind import LOST_FAILURES, Finding

KINDS = (
    Finding(
        "implausible/returns",
        "grave",
        LOST_FAILURES,
        "Most lines of {file} are returns: {returns} of {lines} have a negative quantity.",
        "A return is no use of a part, so failures are missed. If issues are booked as negative, set "
        'negate = ["quantity"] for the file in fleetram.toml.',
        "{file} 파일의 소비 대부분이 반납입니다. {lines}건 중 {returns}건의 수량이 음수입니다.",
        "반납은 사용으로 보지 않으므로 고장이 누락됩니다. 불출을 음수로 기록하는 파일이면 fleetram.toml에 "
        'negate = ["quantity"]를 설정하십시오.',
    ),
    Finding(
        "implausible/zero_lead_times",
        "grave",
        "ao",
        "Every lead time is zero: each received requisition ({received}) came the moment it was asked for ({file}).",
        "No job waits for parts, which flatters Ao. Check that requested_at and received_at are different columns. "
        "A file with one row for a request and another for its receipt is a supply_ledger.",
        "조달기간이 모두 0입니다. 수령한 청구 {received}건의 청구일자와 수령일자가 모두 같습니다({file}).",
        "군수지연이 없는 것으로 계산되어 Ao가 높게 나옵니다. 청구일자와 수령일자가 서로 다른 열인지 확인하십시오. "
        "청구와 수령을 별도의 행에 적은 파일은 수불대장(supply_ledger)입니다.",
    ),
    Finding(
        "implausible/open_requisitions",
        "grave",
        "ao",
        "Every requisition ({requisitions}) is still open: none has a received_at ({file}).",
        "They give no lead time, so Ao rests on a guess. `fleetram check` shows whether that column is read.",
        "청구 {requisitions}건이 모두 미수령입니다. 수령일자가 있는 행이 없습니다({file}).",
        "조달기간을 알 수 없어 Ao를 믿을 수 없습니다. `fleetram check`로 수령일자 열이 읽히는지 확인하십시오.",
    ),
    Finding(
        "implausible/open_periods",
        "grave",
        "ao",
        "Every yard period ({periods}) is still open: none has a left_at ({file}).",
        "A ship is down from then to her window's end. `fleetram check` shows whether that column is read.",
        "입창 {periods}건이 모두 진행 중입니다. 퇴창일자가 있는 행이 없습니다({file}).",
        "입창일부터 분석기간 끝까지 비가동으로 계산됩니다. `fleetram check`로 퇴창일자 열이 읽히는지 확인하십시오.",
    ),
    Finding(
        "implausible/open_while_operating",
        "grave",
        "ao",
        "The yard period from {entered_at} is still open ({place}), yet she has since operated at least {hours} h.",
        "She is down from then to her window's end. If she has left, give left_at.",
        "{entered_at}의 입창에 퇴창일자가 없으나({place}), 그 뒤로 {hours}시간 이상 운용했습니다.",
        "입창일부터 분석기간 끝까지 비가동으로 계산됩니다. 퇴창했으면 퇴창일자를 입력하십시오.",
    ),
)
