"""The method once more, by brute force: from a ``Trace`` to the tables of results (rules 6 to 8)."""

from collections import Counter
from collections.abc import Callable, Iterator
from datetime import date, datetime
from itertools import pairwise
from statistics import fmean, median

from tests.pipeline.models.reference import (
    COUNTED,
    DAY,
    FAILED,
    HOUR,
    JOB_KEY,
    REMOVED,
    Trace,
    daily_rate,
    days,
    first,
    grouped,
    known,
    lead_hours,
    midnight,
    pick,
    where,
)

Span = tuple[datetime, datetime, str]
REASONS = ("planned_yard_hours", "emergency_yard_hours", "repair_hours", "logistics_hours")
JOB_COLUMNS = ("occurred_at", "outcome", "impact", "repair_hours", "repair_basis", "delay_hours", "delay_basis")


def pieces(spans: list[Span], period: list[date]) -> Iterator[tuple[float, list[str]]]:
    """Cut the period wherever a span starts or ends; give each piece's hours and the reasons that hold in it."""
    start, end = midnight(period[0]), midnight(period[-1] + DAY)
    cuts = sorted({start, end, *(instant for span in spans for instant in span[:2] if start < instant < end)})
    for a, b in pairwise(cuts):
        yield (b - a) / HOUR, [reason for since, until, reason in spans if since <= a and b <= until]


def outage(job: dict, waits: bool = True) -> list[Span]:
    at = job["repair_from"]
    repair = (at, at + HOUR * (job["repair_hours"] or 0), "repair_hours")
    return [(at - HOUR * job["delay_hours"], at, "logistics_hours"), repair] if waits else [repair]


def finished_length(period: dict):
    return (period["left_at"] - period["entered_at"]) or DAY


def ship_spans(trace: Trace, ship_id: str, screened: bool) -> list[Span]:
    limit = DAY * trace.long_emergency_days
    finished = [finished_length(row) for row in where(trace.tables["yard_periods"], kind="emergency") if row["left_at"]]
    usual = median([length for length in finished if length <= limit] or [limit])
    spans, covering = [], []
    for row in where(trace.tables["yard_periods"], ship_id=ship_id):
        start, emergency = row["entered_at"], row["kind"] == "emergency"
        end = start + finished_length(row) if row["left_at"] else trace.window_end(ship_id)
        covering.append((start, end))
        if screened and emergency and end - start > limit:
            end = start + usual
        spans.append((start, end, "emergency_yard_hours" if emergency else "planned_yard_hours"))
    for job in where(trace.outages, ship_id=ship_id, outcome="ship_failure"):
        if not (job["source"] == "yard" and any(start <= job["occurred_at"] <= end for start, end in covering)):
            spans += outage(job)
    return spans


def job_sums(jobs: list[dict], counting: tuple[str, ...]) -> Counter:
    failures = [job for job in jobs if job["outcome"] in counting]
    return Counter(
        jobs=len(jobs),
        n=len(failures),
        n_timed=len(known(failures, "repair_hours")),
        repair_sum=sum(known(failures, "repair_hours")),
        delay_sum=sum(known(failures, "delay_hours")),
        equipment_failures=sum(job["outcome"] in FAILED for job in jobs),
        **{f"{impact.lower()}_failures": len(where(jobs, impact=impact)) for impact in ("F1", "F2", "F3")},
    )


def jobs_in(trace: Trace, period: list[date], **values: str) -> list[dict]:
    return [job for job in where(trace.jobs, **values) if job["occurred_at"].date() in period]


def ship_sums(trace: Trace, key: dict, period: list[date]) -> Counter:
    ship_id = key["ship_id"]
    sums = job_sums(jobs_in(trace, period, ship_id=ship_id), ("ship_failure",))
    sums.update(total_hours=24 * len(period), operating_hours=sum(trace.hours_on(ship_id, day) for day in period))
    for hours, reasons in pieces(ship_spans(trace, ship_id, screened=False), period):
        if reasons:
            sums[min(reasons, key=REASONS.index)] += hours
            sums.update(down_hours=hours, overlap_hours=hours * (len(reasons) - 1))
    sums["screened"] = sum(hours for hours, why in pieces(ship_spans(trace, ship_id, screened=True), period) if why)
    sums["standby_hours"] = max(0, sums["total_hours"] - sums["down_hours"] - sums["operating_hours"])
    return sums


def duty_ratio(trace: Trace, key: dict) -> float:
    modes = where(trace.tables["duty_cycles"], **pick(key, ("ship_class", "equipment_id")))
    weights = [
        sum(
            daily_rate(row)
            for row in where(trace.tables["operations"], ship_id=key["ship_id"], mode=mode["mode"])
            for day in days(row["first_day"], row["last_day"])
            if day in trace.windows[key["ship_id"]]
        )
        for mode in modes
    ]
    return fmean(known(modes, "hours_per_day"), weights if any(weights) else None) / 24 if modes else 1


def equipment_sums(trace: Trace, key: dict, period: list[date]) -> Counter:
    listed = first(trace.tables["equipment"], **pick(key, ("ship_class", "equipment_id")))
    installed = listed.get("units_installed") or 1
    running = listed.get("units_running") or installed
    required = listed.get("units_required") or running
    own = pick(key, ("ship_id", "equipment_id"))
    sums = job_sums(jobs_in(trace, period, **own), FAILED)
    unit_hours = running * sum(trace.hours_on(key["ship_id"], day) for day in period)
    sums.update(unit_hours=unit_hours, running_hours=unit_hours * duty_ratio(trace, key))
    sums.update(total_hours=24 * len(period), installed_hours=24 * len(period) * installed)
    spans = [
        span
        for job in where(trace.outages, **own)
        for span in outage(job, trace.preventive_waits or job["outcome"] != "preventive")
    ]
    for hours, reasons in pieces(spans, period):
        down = min(len(reasons), installed)
        sums.update(down_hours=hours * down, working_hours=hours * (installed - down >= required))
    return sums


def ratio(top: float, bottom: float) -> float | None:
    return top / bottom if bottom else None


def reliability(sums: Counter, hours: float) -> dict:
    mtbf, mttr = ratio(hours, sums["n"]) or None, ratio(sums["repair_sum"], sums["n_timed"])
    ai = None if mtbf is None or mttr is None else mtbf / (mtbf + mttr)
    return pick(sums, ("jobs", "f1_failures", "f2_failures", "f3_failures", "down_hours")) | {
        "mtbf_hours": mtbf,
        "mtbm_hours": ratio(hours, sums["jobs"]) or None,
        "mttr_hours": mttr,
        "mldt_hours": ratio(sums["delay_sum"], sums["n"]),
        "ai": 1 if hours and not sums["n"] else ai,
    }


def ship_figures(sums: Counter) -> dict:
    total, up = sums["total_hours"], round(sums["total_hours"] - sums["down_hours"], 9)
    plain = ("total_hours", "operating_hours", "standby_hours", "overlap_hours", "equipment_failures", *REASONS)
    return (
        reliability(sums, sums["operating_hours"])
        | pick(sums, plain)
        | {
            "ship_failures": sums["n"],
            "ao": up / total,
            "aa": ratio(up, round(total - sums["logistics_hours"], 9)),
            "ao_screened": 1 - sums["screened"] / total,
        }
    )


def equipment_figures(sums: Counter) -> dict:
    return (
        reliability(sums, sums["running_hours"])
        | pick(sums, ("unit_hours", "running_hours"))
        | {
            "failures": sums["n"],
            "mtbf_ship_hours": ratio(sums["unit_hours"], sums["n"]) or None,
            "ao": 1 - sums["down_hours"] / sums["installed_hours"],
            "function_ao": sums["working_hours"] / sums["total_hours"],
        }
    )


def three_grains(trace: Trace, keys: list[dict], add_up: Callable, figures: Callable) -> tuple[list[dict], ...]:
    """Rows for each key's whole window, for each of its years, and for its class."""
    whole, yearly, classes = [], [], {}
    for key in keys:
        window = trace.windows[key["ship_id"]]
        own = {column: value for column, value in key.items() if column != "ship_class"}
        sums = add_up(trace, key, window)
        whole.append(own | figures(sums))
        for year in {day.year for day in window}:
            period = [day for day in window if day.year == year]
            yearly.append(own | {"year": year} | figures(add_up(trace, key, period)))
        classes.setdefault(tuple(item for item in key.items() if item[0] != "ship_id"), Counter()).update(sums)
    return whole, yearly, [dict(key) | figures(sums) for key, sums in classes.items()]


def funnel(trace: Trace) -> Iterator[dict]:
    for lines in grouped([line for line in trace.lines if line["ship_id"] in trace.windows], "ship_id", "source"):
        key = pick(lines[0], ("ship_id", "source"))
        jobs = where(trace.jobs, **key)
        yield key | {
            "lines_received": len(lines),
            "lines_cleaned": sum(line["fate"] not in REMOVED for line in lines),
            "lines_counted": sum(line["fate"] in COUNTED for line in lines),
            "lines_failure": len(where(lines, fate="failure")),
            "jobs": len(jobs),
            "failures": sum(job["outcome"] in FAILED for job in jobs),
        }


def top_parts(trace: Trace) -> Iterator[dict]:
    uses = [
        line | {"ship_class": first(trace.tables["ships"], ship_id=line["ship_id"])["ship_class"]}
        for line, *_ in grouped(where(trace.lines, fate="failure"), *JOB_KEY, "part_id")
        if first(trace.jobs, **pick(line, JOB_KEY)).get("outcome") in FAILED
    ]
    key = ("ship_class", "equipment_id", "part_id")
    for lines in grouped(uses, *key):
        yield pick(lines[0], key) | {"failures": len(lines), "quantity": sum(map(trace.net_quantity, lines))}


def results(trace: Trace) -> dict[str, list[dict]]:
    """Rows by table name, in no order."""
    ships = [
        pick(ship, ("ship_id", "ship_class")) for ship in trace.tables["ships"] if ship["ship_id"] in trace.windows
    ]
    named = trace.tables["equipment"] + [job | first(ships, ship_id=job["ship_id"]) for job in trace.jobs]
    fitted = [
        ship | {"equipment_id": equipment_id}
        for ship in ships
        for equipment_id in set(known(where(named, ship_class=ship["ship_class"]), "equipment_id"))
    ]
    tables = {
        "lines": [pick(line, ("line_id", *JOB_KEY, "fate")) for line in trace.lines],
        "jobs": [pick(job, (*JOB_KEY, *JOB_COLUMNS, "delay_part_id")) for job in trace.jobs],
        "funnel": list(funnel(trace)),
        "top_parts": list(top_parts(trace)),
        "lead_times": [
            pick(rows[0], ("echelon", "part_id"))
            | {"requisitions": len(rows), "mean_hours": fmean(map(lead_hours, rows))}
            for rows in grouped(trace.received(), "echelon", "part_id")
        ],
    }
    for names, keys, add_up, figures in (
        (("ship_ram", "ship_ram_yearly", "class_ram"), ships, ship_sums, ship_figures),
        (("equipment_ram", "equipment_ram_yearly", "class_equipment_ram"), fitted, equipment_sums, equipment_figures),
    ):
        tables |= zip(names, three_grains(trace, keys, add_up, figures), strict=True)
    for row in tables["equipment_ram"] + tables["equipment_ram_yearly"]:
        row["duty_ratio"] = duty_ratio(trace, row | first(ships, ship_id=row["ship_id"]))
    return tables
