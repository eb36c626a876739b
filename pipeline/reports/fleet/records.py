"""What the figures rest on: supply times, the cleaning of the records, findings, definitions and the run itself."""

import json

from pipeline.display import shown
from pipeline.reports import charts
from pipeline.reports.blocks import Beside, Cell, Facts, Grid, Row, Section, Text, grid
from pipeline.reports.fleet.figures import Figures, columns
from pipeline.reports.fleet.reasons import reasons_note
from pipeline.reports.fleet.terms import DEFINITIONS
from schemas import audit
from schemas.catalog import RESULTS
from schemas.findings import FINDINGS
from schemas.measures import count, number
from schemas.records import INPUTS

_RECORDS = (
    count("work_orders", "공사명령서", "Work orders delivered."),
    count("pms_records", "PMS 기록", "PMS records delivered.", "PMS records"),
)
_STATUS = audit.FILES["status"].but(words={"loaded": ("적재",), "refused": ("거부",)})
_TABLE = audit.TABLE_NAME.but(words={name: (table.korean,) for name, table in INPUTS.items()})
_WAITED = number("waited_days", "총 지연일수", "Ended waits, added up.", "Days waited in all")
_MOST_CHARTED = 15


def supply_and_cleaning(f: Figures) -> Section:
    t = f.t
    waits = f.rows(
        "SELECT *, round(ended * mean_hours / 24) AS waited_days FROM lead_time_estimates "
        "ORDER BY echelon, requester_id NULLS LAST"
    )
    slowest = sorted((w for w in waits if w["requester_id"] and w["ended"]), key=lambda w: -w["mean_hours"])[
        :_MOST_CHARTED
    ]
    days = [wait["mean_hours"] / 24 for wait in slowest]
    echelon = RESULTS["lead_time_estimates"]["echelon"]

    def requester(wait: Row) -> str:
        return str(wait["requester_id"] or f"{t('(all)', '(전체)')} {shown(wait['echelon'], echelon, t.lang)}")

    funnel = columns("funnel", "lines_received lines_cleaned lines_counted lines_failure jobs failures")
    ships = f.query("cleaning")
    totals = [sum(ship[column.name] for ship in ships) for column in funnel]
    return Section(
        "records",
        t("Supply and records", "군수지연과 자료"),
        [
            Beside(
                [
                    [
                        charts.bars(
                            t("Mean lead time, by requester", "부대별 평균 군수지연"),
                            [wait["requester_id"] for wait in slowest],
                            {"": (charts.AMBER, days)},
                            t("Days from request to receipt", "청구부터 수령까지 일수"),
                            [f"{value:.1f}" for value in days],
                            note=t(f"The {_MOST_CHARTED} slowest.", f"상위 {_MOST_CHARTED}개 부대입니다.")
                            * (len(slowest) == _MOST_CHARTED),
                        )
                    ],
                    [
                        charts.bars(
                            t("From consumption lines to failures", "자재소비실적에서 고장까지"),
                            [*map(t.title, funnel)],
                            {"": (charts.NAVY, totals)},
                            "",
                            [f"{total:,}" for total in totals],
                        )
                    ],
                ]
            ),
            grid(
                t,
                t("Lead times", "군수지연시간"),
                [
                    *columns("lead_time_estimates", "requester_id echelon ended still_open"),
                    _WAITED,
                    *columns("lead_time_estimates", "mean_hours km_mean_hours km_median_hours km_p90_hours"),
                ],
                [{**wait, "requester_id": wait["requester_id"] or t("(all)", "(전체)")} for wait in waits],
                reasons_note(t, waits, requester),
            )
            or Text(
                t(
                    "There are no requisitions, so no lead times.",
                    "청구수불 자료가 없어 군수지연시간을 산출하지 못했습니다.",
                )
            ),
            grid(
                t,
                t("The records of each ship", "함정별 자료 정제"),
                [RESULTS["funnel"]["ship_id"], *_RECORDS, *funnel],
                ships if any(totals) else [],
            ),
            grid(
                t,
                t("Cleaning, by source", "정비구분별 자료 정제"),
                RESULTS["funnel"].columns,
                f.rows("FROM funnel ORDER BY ship_id, source"),
            ),
        ],
        "flowing",
    )


def findings(f: Figures) -> Section:
    t = f.t
    title = t("Findings", "유의사항")
    if not f.findings:
        return Section("findings", title, [Text(t("There are none.", "유의사항이 없습니다."))], "flowing")
    opening = t(
        "Doubts about the figures, by kind. They have changed no figure.",
        "수치 해석 시 유의할 점을 유형별로 정리했습니다. 수치에는 반영하지 않았습니다.",
    )
    kinds = [_one_kind(f, code, same) for code, same in f.grouped(f.findings, "code").items()]
    return Section("findings", title, [Text(opening), *kinds], "flowing")


def _one_kind(f: Figures, code: str, same: list[Row]) -> Grid | None:
    t = f.t
    touched = ", ".join(
        t.title(RESULTS["ship_trends" if name == "beta" else "ship_ram"][name])
        for name in FINDINGS[code].touches.split()
    )
    about = t(f"Bears on {touched}", f"{touched} 관련") if touched else t("About the records", "자료 관련")
    return grid(
        t,
        f"{about} · {code}",
        [audit.FINDINGS["ship_id"], audit.FINDINGS["message"].but(label="Finding")],
        [{**row, "ship_id": row["ship_id"] or t("(all)", "(전체)")} for row in same],
        " ".join(dict.fromkeys(row["advice"] for row in same)),
    )


def about(f: Figures) -> Section:
    t, run = f.t, f.run
    terms = [(t(term, korean_term), Cell(t(meaning, korean))) for term, korean_term, meaning, korean in DEFINITIONS]
    settings = [
        (name, Cell(json.dumps(value, ensure_ascii=False)))
        for name, value in f.settings.model_dump(exclude={"files", "marking", "lang"}, exclude_none=True).items()
    ]
    half = (len(settings) + 1) // 2
    asked = " ".join(f"--{end} {run[f'{end}_day']}" for end in ("from", "to") if run[f"{end}_day"])
    source = f"{run['run_id']} {asked}".rstrip()
    made = t(
        f"Made by fleetram {run['version']} from run {source}. Failures are traced from the parts consumed, by the "
        "method of Sohn, Chang and Won; a repair that used no part is counted only if it was reported.",
        f"fleetram {run['version']}, 실행 {source}의 결과입니다. 손정목·장정무·원유동의 방법에 따라 자재소비실적으로 "
        "고장을 추적하며, 부품을 사용하지 않은 수리는 고장보고가 있을 때만 집계됩니다.",
    )
    counts = [] if f.is_part else [audit.FILES["rows_read"], audit.FILES["rows_rejected"]]
    return Section(
        "about",
        t("Terms and sources", "용어와 근거"),
        [
            Text(made),
            Facts(t("Terms", "용어"), terms, "prose"),
            Beside([[Facts(t("Settings", "설정"), settings[:half])], [Facts("\u00a0", settings[half:])]]),
            grid(
                t,
                t("Input files", "입력 파일"),
                [audit.FILES["file"], _TABLE, _STATUS, audit.FILES["run_id"], *counts],
                f.query("files"),
            ),
        ],
    )
