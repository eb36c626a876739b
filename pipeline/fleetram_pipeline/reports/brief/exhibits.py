"""The brief's tables. The page shows their first rows, and the workbook all of them."""

from collections import Counter

from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Row
from fleetram_pipeline.reports.brief.figures import BriefFigures
from fleetram_pipeline.reports.fleet.labels import DOWN_PAINTS, EQUIPMENT
from fleetram_pipeline.reports.workbook import NativeChart, Summary
from fleetram_pipeline.view.comparison import CHANGE, ao_change, mtbf_change
from fleetram_pipeline.view.periods import months_later
from fleetram_schemas.answers import MONTH
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.fields import SHIP_CLASS, SHIP_ID


def _column(name: str, kind: Kind, english: str, korean: str) -> Column:
    return Column(name, kind, korean, english, label=english)


_MONTHS = 24
_AO = _column("ao", Kind.RATIO, "Available", "운용가용도")
_TARGET = _column("target", Kind.RATIO, "Target", "목표")
_SHIPS = _column("ships", Kind.COUNT, "Ships", "척수")
_VERDICT = RESULTS["target_results"]["verdict"].but(label="Target is")
_DAYS_LOST = _column("days_lost", Kind.DAYS, "Days lost", "비가동일")
REASONS = (
    _column("planned_yard_hours", Kind.DAYS, "Planned yard work", "계획정비 입창"),
    _column("emergency_yard_hours", Kind.DAYS, "Emergency yard work", "긴급정비 입창"),
    _column("repair_hours", Kind.DAYS, "Repairs", "고장정비"),
    _column("logistics_hours", Kind.DAYS, "Waiting for parts", "부품 조달 지연"),
)
"""They keep the names of the hours that they are made from, but hold days."""
ANY_WAIT = _column("logistics_hours", Kind.DAYS, "Waiting for repair", "정비 대기")


def reasons_of(b: BriefFigures) -> tuple[Column, ...]:
    return (*REASONS[:-1], ANY_WAIT) if b.f.has_recorded_waits else REASONS


def periods(b: BriefFigures) -> Summary:
    t, now = b.t, b.fleet
    unjudged = dict.fromkeys(("ao_change", "mtbf_change"))
    rows = [{**now, **unjudged, "period": b.period.name(t), "which": t("This period")}]
    for which, standing in b.comparison.earlier(t):
        was = standing.fleet
        changes = {"ao_change": ao_change(now, was), "mtbf_change": mtbf_change(now, was)}
        rows.append({**was, **changes, "period": standing.period.name(t), "which": which})
    if b.period != b.f.view.window:
        whole = {"period": b.f.view.window.name(t), "which": t("All the records")}
        rows.append({**now, **b.f.fleet, **unjudged, **whole})
    columns = [
        _column("which", Kind.TEXT, "Period", "구분"),
        _column("period", Kind.TEXT, "Dates", "기간"),
        _SHIPS,
        _AO,
        CHANGE.but(name="ao_change", label="Since then", korean="이후 변화"),
        _column("ship_failures", Kind.COUNT, "Failures", "함 고장"),
        _column("mtbf_hours", Kind.HOURS, "Hours apart", "고장 간격(시간)"),
        CHANGE.but(name="mtbf_change", label="Since then", korean="이후 변화"),
    ]
    return Summary(t("Against earlier periods"), columns, b.f.view.without_unknown_levels(rows), doubt=b.doubt)


def months(b: BriefFigures) -> Summary:
    last = b.period.last_day
    query = "FROM fleet_ram_monthly WHERE month BETWEEN ? AND ? ORDER BY month"
    found = b.f.rows(query, months_later(last.replace(day=1), 1 - _MONTHS), last)
    target = b.target(b.fleet)
    rows = [row | {"target": target, "scope": "fleet", "scope_id": "fleet"} for row in found]
    title = b.t("Availability, month by month")
    series = {"ao": charts.NAVY} | ({} if target is None else {"target": charts.RUST})
    return Summary(title, [MONTH, _AO, _TARGET, _SHIPS], rows, [NativeChart(title, series, "line")], b.doubt)


def readiness(b: BriefFigures) -> Summary:
    title = b.t("How many ships were available at once")
    columns = [
        _column("ships_up", Kind.COUNT, "At least this many ships", "가동 척수(이상)"),
        _column("share", Kind.RATIO, "Share of the time", "시간 비율"),
    ]
    return Summary(
        title, columns, b.readiness if len(b.ships) > 1 else [], [NativeChart(title, {"share": charts.NAVY})]
    )


def groups(b: BriefFigures) -> Summary:
    """Squadrons and classes, where there are several, the least available first."""
    t, rows = b.t, []
    for scope, kind in (("squadron", t("Squadron")), ("class", t("Class"))):
        if len(found := b.now.of(scope)) > 1:
            rows += [{**_judged(b, row), "group": f"{kind} {b.f.scope_name(row)}"} for row in found]
    rows.sort(key=lambda row: (row["ao"] is None, row["ao"]))
    title = t("Squadrons and classes")
    columns = [_column("group", Kind.ID, "Group", "구분"), _SHIPS, _AO, _TARGET, _VERDICT]
    return Summary(title, columns, rows, [NativeChart(title, {"ao": charts.NAVY, "target": charts.SKY})], b.doubt)


def ships(b: BriefFigures) -> Summary:
    costliest = {row["ship_id"]: row["name"] for row in reversed(b.lost_to)}
    rows = [
        {**_in_days(_judged(b, ship)), "ship_id": ship["scope_id"], "name": costliest.get(ship["scope_id"])}
        for ship in b.worst_first
    ]
    equipment = EQUIPMENT.but(label="Equipment that cost her most", korean="최대 원인 장비")
    chart = NativeChart(b.t("Days lost, by reason"), DOWN_PAINTS, "stacked")
    title = b.t("The least available ships, and why")
    if len(b.ships) == 1:
        title = b.t("Why she was down")
    return Summary(title, [SHIP_ID, _AO, _TARGET, _DAYS_LOST, *reasons_of(b), equipment], rows, [chart], b.doubt)


def equipment(b: BriefFigures) -> Summary:
    """Planned yard work is no equipment's fault."""
    reasons, rows = reasons_of(b)[1:], []
    for same in b.f.grouped(b.lost_to, "ship_class", "equipment_id").values():
        hours = Counter[str]()
        for row in same:
            hours.update({reason.name: row[reason.name] for reason in reasons})
        rows.append(_in_days({**same[0], **hours, "ships": len(same), "ship_ids": [row["ship_id"] for row in same]}))
    rows.sort(key=lambda row: -row["days_lost"])
    paints = {reason.name: DOWN_PAINTS[reason.name] for reason in reasons}
    chart = NativeChart(b.t("Days lost, by equipment"), paints, "stacked")
    title = b.t("The equipment that cost most days")
    return Summary(title, [EQUIPMENT, SHIP_CLASS, _SHIPS, _DAYS_LOST, *reasons], rows, [chart], b.equipment_doubt)


def _judged(b: BriefFigures, row: Row) -> Row:
    return {**row, "target": b.target(row), "verdict": b.verdict(row)}


def _in_days(row: Row) -> Row:
    days = {reason.name: row[reason.name] / 24 for reason in REASONS if reason.name in row}
    return {**row, **days, "days_lost": sum(days.values())}
