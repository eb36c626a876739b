"""Ship against ship, then a page for each."""

from datetime import date, datetime

from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import (
    DOUBT_MARK,
    Block,
    Chart,
    Items,
    Row,
    Section,
    SideBySide,
    Text,
    Tiles,
    listing,
)
from fleetram_pipeline.reports.fleet.classes import mtbf_chart
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import DOWN_PAINTS, EQUIPMENT, PART_NAME, STOCK_NUMBER, down_names
from fleetram_pipeline.reports.fleet.reasons import SENTENCES, reasons_note
from fleetram_schemas.measures import count, ratio
from fleetram_schemas.results import SHIP_RAM

_SOURCES = (
    count("crew_failures", "부대정비 고장", "Ship failures that the crew repaired.", "Repaired by crew"),
    count("yard_failures", "야전/창 고장", "Ship failures that a yard repaired.", "Repaired in yard"),
    count("reported_failures", "고장보고", "Reported ship failures.", "Reported"),
)
_SHARES = [ratio(f"f{n}_share", f"F{n} 비율", "Its share of all failures.", f"F{n} share") for n in (1, 2, 3)]
_MOST_CHARTED, _MOST_PAGES, _LISTED = 30, 60, 8


def section(f: Figures) -> Section:
    t, ships = f.t, f.ships
    # A fleet of hundreds is all in the tables; charts and pages go to the ships that need them.
    by_ao = sorted(ships, key=lambda ship: ship["ao"])
    charted, paged = ([ship for ship in ships if ship in by_ao[:most]] for most in (_MOST_CHARTED, _MOST_PAGES))
    labels = [ship["ship_id"] for ship in charted]
    paged_ids = {ship["ship_id"] for ship in paged}

    def table(title: str, shown_columns: list, note: str = "") -> Block | None:
        return listing(
            t,
            title,
            [SHIP_RAM["ship_id"], *shown_columns],
            ships,
            note,
            lambda row: f.ship_anchor(row) * (row["ship_id"] in paged_ids),
            f.doubt,
        )

    def of(name: str) -> list[float | None]:
        return [ship[name] for ship in charted]

    def hours_chart(title: str, name: str, paint: charts.Paint) -> Chart | None:
        ends = [t("no failure", "고장 없음") if value is None else shown(value, SHIP_RAM[name]) for value in of(name)]
        return charts.bars(
            title, labels, {"": (paint, of(name))}, t("Hours for each ship failure", "함 고장당 시간"), ends
        )

    rated = ("f1_failures", "f2_failures", "f3_failures")
    impacts = {
        t("F1 mission impossible", "F1 임무불가"): (charts.RUST, of(rated[0])),
        t("F2 degraded", "F2 임무저하"): (charts.NAVY, of(rated[1])),
        t("F3 no effect", "F3 임무무관"): (charts.SKY, of(rated[2])),
    }
    if any(unrated := [ship["equipment_failures"] - sum(ship[name] for name in rated) for ship in charted]):
        impacts[t("not rated", "미평가")] = (charts.GREY, unrated)
    cut = t(
        f"Charts show the {_MOST_CHARTED} least available ships, and the {_MOST_PAGES} least available have a page. "
        "--ship gives any ship's.",
        f"그림은 가용도 하위 {_MOST_CHARTED}척, 함정별 쪽은 하위 {_MOST_PAGES}척만 표시합니다. --ship으로 개별 "
        "보고서를 만들 수 있습니다.",
    )
    time = f"total_hours operating_hours standby_hours down_hours {' '.join(DOWN_PAINTS)}"
    return Section(
        "ships",
        t("Ships", "함정"),
        [
            Text(cut, "note") if len(ships) > _MOST_CHARTED else None,
            table(
                t("Reliability and availability", "신뢰도와 가용도"),
                [
                    *columns(
                        "ship_ram",
                        "ship_class mtbf_hours mtbf_lower_hours mtbf_upper_hours mtbm_hours mttr_hours ai aa ao",
                    ),
                    *columns("ao_intervals", "ao_lower ao_upper"),
                    SHIP_RAM["ao_screened"],
                    *columns("ship_trends", "trend"),
                ],
                reasons_note(t, ships, lambda ship: ship["ship_id"], "ao_reason"),
            ),
            table(t("Hours", "운용 현황"), [*columns("windows", "first_day last_day"), *columns("ship_ram", time)]),
            SideBySide(
                [
                    [mtbf_chart(f, charted, "ship_id")],
                    [
                        charts.bars(
                            t("All failures, by impact", "임무영향도별 장비 고장"),
                            labels,
                            impacts,
                            t("Failures", "고장 건수"),
                            [f"{ship['equipment_failures']:,}" for ship in charted],
                        )
                    ],
                ]
            ),
            SideBySide(
                [
                    [hours_chart(t("Repair time (MTTR)", "평균정비시간 (MTTR)"), "mttr_hours", charts.NAVY)],
                    [hours_chart(t("Wait for parts (MLDT)", "평균군수지연시간 (MLDT)"), "mldt_hours", charts.AMBER)],
                ]
            ),
            table(
                t("Failures", "고장 현황"),
                [
                    SHIP_RAM["ship_failures"],
                    *_SOURCES,
                    *columns("ship_ram", f"equipment_failures {' '.join(rated)}"),
                    *_SHARES,
                ],
            ),
            table(
                t("How far the survey matters", "설문 민감도"),
                columns(
                    "survey_sensitivity",
                    "mtbf_if_unrated_hours mtbf_hours mtbf_if_scheduled_hours ao_if_unrated ao ao_if_scheduled",
                ),
                t(
                    "Unrated in: if every unrated part stopped the ship. Scheduled out: if parts changed at "
                    "regular intervals were no failures.",
                    "미평가 포함: 미평가 품목을 모두 함고장으로 본 경우. 주기교환 제외: 일정 간격으로 교체된 "
                    "품목을 고장에서 뺀 경우.",
                ),
            ),
            *(_one_ship(f, ship) for ship in paged),
        ],
    )


def _one_ship(f: Figures, ship: Row) -> Section:
    t, name = f.t, ship["ship_id"]
    years = f.rows("FROM ship_ram_yearly WHERE ship_id = ? ORDER BY year", name)
    series = {"Ao": ([row["year"] for row in years], [row["ao"] for row in years])}
    yearly = "year operating_hours ship_failures mtbf_hours mttr_hours ao"
    if ship["ao_screened"] > ship["ao"]:
        yearly += " ao_screened"
        series[t.title(SHIP_RAM["ao_screened"])] = (series["Ao"][0], [row["ao_screened"] for row in years])
    drivers = [
        {**row, "ship_class": ship["ship_class"], "part": row["name"]}
        for row in f.rows(f"FROM downtime_drivers WHERE ship_id = ? AND rank <= {_LISTED} ORDER BY rank", name)
    ]
    gains = f.rows(
        f"FROM stocking_gains WHERE ship_id = ? AND potential_gain_hours > 0 ORDER BY rank LIMIT {_LISTED}", name
    )
    findings = f.grouped([row for row in f.findings if row["ship_id"] == name], "code").values()
    quiet = t(
        "She had no ship failure in the window, so she has no MTBF or MTTR; only a lower bound on MTBF can be given.",
        "분석기간 중 함 고장이 없어 MTBF와 MTTR은 산출되지 않으며, MTBF 하한만 제시합니다.",
    )
    return Section(
        f.ship_anchor(ship),
        t(
            f"{name} · class {ship['ship_class']} · {ship['first_day']} to {ship['last_day']}",
            f"{name} · {ship['ship_class']} 함형 · {ship['first_day']} ~ {ship['last_day']}",
        ),
        [
            Tiles(f.tiles(ship)),
            Text(f"{t(*SENTENCES[ship['ao_reason']])}.", "note") if ship["ao_reason"] else None,
            None if ship["ship_failures"] else Text(quiet),
            Items(
                f"{DOUBT_MARK} {t('Findings', '유의사항')}", [_finding_line(f, same) for same in findings], "warning"
            ),
            _timeline(f, ship) or Text(t("She was never down.", "비가동 기간이 없습니다.")),
            SideBySide(
                [
                    [
                        charts.lines(t("Ao by year", "연도별 운용가용도"), series, "", years=True, y_limits=(0, 1))
                        if len(years) > 1
                        else None
                    ],
                    [
                        listing(
                            t,
                            t("By year", "연도별 현황"),
                            columns("ship_ram_yearly", yearly),
                            years,
                        )
                    ],
                ]
            ),
            listing(
                t,
                t("What kept her down longest, outside the yard", "비가동 원인 상위 (입창 제외)"),
                [
                    EQUIPMENT,
                    PART_NAME.but(name="part"),
                    STOCK_NUMBER,
                    *columns("downtime_drivers", "failures repair_hours logistics_hours down_hours"),
                ],
                [{**row, "name": f.equipment_name(row)} for row in drivers],
                link=f.equipment_anchor,
            ),
            listing(
                t,
                t("What stocking a part would have won", "품목 적재 시 효과"),
                [
                    PART_NAME,
                    STOCK_NUMBER,
                    *columns(
                        "stocking_gains",
                        "failures waited_hours gain_hours potential_gain_hours potential_ao_gain unit_price "
                        "now_stocked",
                    ),
                ],
                gains,
                t(
                    "Each part on its own, over the whole window. The potential gain also counts waits on jobs' "
                    "own requisitions.",
                    "분석기간 전체에 대한 품목별 단독 효과입니다. 최대 단축 시간은 해당 작업용 청구의 대기시간까지 "
                    "포함합니다.",
                ),
            ),
        ],
    )


def _finding_line(f: Figures, same: list[Row]) -> str:
    more = f.t(f" ({len(same) - 1} more like it.)", f" (같은 유형 {len(same) - 1}건 더 있음)") if len(same) > 1 else ""
    return f"{same[0]['message']}{more} {same[0]['advice']}"


def _timeline(f: Figures, ship: Row) -> Chart | None:
    def day(moment: datetime) -> float:
        return (moment - datetime.min).total_seconds() / 86400 + 1

    outages = f.grouped(f.rows("FROM outages WHERE ship_id = ?", ship["ship_id"]), "reason")
    lanes = {
        label: (
            paint,
            [(day(row["starts_at"]), row["down_hours"] / 24) for row in outages[column.removesuffix("_hours")]],
        )
        for (column, paint), label in zip(DOWN_PAINTS.items(), down_names(f.t), strict=True)
    }
    first, last = ship["first_day"].toordinal(), ship["last_day"].toordinal() + 1
    days = [date.fromordinal(number) for number in range(first, last + 1)]
    for form, ticks in (
        ("%Y", [d for d in days if (d.month, d.day) == (1, 1)]),
        ("%Y-%m", [d for d in days if d.day == 1]),
        ("%Y-%m-%d", days),
    ):
        if len(ticks) >= 3 or ticks is days:
            labels = {float(tick.toordinal()): tick.strftime(form) for tick in ticks[:: len(ticks) // 10 + 1]}
            break
    note = f.t(
        "Short outages are drawn wider than they were, to be seen.", "짧은 기간은 보이도록 실제보다 넓게 그렸습니다."
    )
    return charts.timeline(
        f.t("When she was down", "비가동 기간"), lanes, (first, last), labels, note * (len(days) > 200)
    )
