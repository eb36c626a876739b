"""What an analyst would write instead: the ship and equipment tables of the demo fleet, in plain pandas.

It trusts its input, keeps no records and has no statistics: `python benchmarks/analyst.py INBOX OUT`.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

DAY, HOUR = pd.Timedelta(days=1), pd.Timedelta(hours=1)
JOB = ["ship_id", "source", "job_id", "equipment_id"]
UNIT = ["ship_id", "equipment_id"]


def read(name, dates=(), usecols=None):
    return pd.read_csv(INBOX / f"{name}.csv", usecols=usecols, parse_dates=list(dates), dtype={"part_id": str})


def by_day(rows):
    """Spread each row's hours evenly over its days."""
    days = (rows.last_day - rows.first_day).dt.days + 1
    rows = rows.assign(days=days, hours=rows.hours / days).loc[rows.index.repeat(days)]
    return rows.assign(day=rows.first_day + rows.groupby(level=0).cumcount() * DAY).reset_index(drop=True)


def within(rows, column, ships):
    return rows[rows[column].between(rows.ship_id.map(ships.opens), rows.ship_id.map(ships.closes), inclusive="left")]


def ships_and_hours(lines):
    ships = read("ships", ["in_service_on"]).set_index("ship_id")
    hours = read("operating_hours", ["first_day", "last_day"])
    years = lines.consumed_at.dt.year
    first = hours.groupby("ship_id").first_day.min().clip(lower=pd.Timestamp(years.min(), 1, 1))
    ships["opens"] = pd.concat([first, ships.in_service_on], axis=1).max(axis=1)
    ships["closes"] = hours.groupby("ship_id").last_day.max().clip(upper=pd.Timestamp(years.max(), 12, 31)) + DAY
    ships["total_hours"] = (ships.closes - ships.opens) / HOUR
    days = within(by_day(hours), "day", ships).sort_values(["days", "first_day"], ascending=[True, False])
    plants = days.drop_duplicates(["ship_id", "plant", "engine_id", "day"]).groupby(["ship_id", "day", "plant"]).hours
    ships["operating_hours"] = plants.max().groupby(["ship_id", "day"]).sum().clip(upper=24).groupby("ship_id").sum()
    return ships


def counted_lines(lines, ships):
    orders = read("work_orders", usecols=["ship_id", "order_id", "kind", "facility_id", "equipment_id", "repair_hours"])
    checks = read("pms_records", usecols=["ship_id", "pms_id", "equipment_id", "repair_hours"])
    orders = orders.rename(columns={"order_id": "job_id"}).assign(source="yard")
    checks = checks.rename(columns={"pms_id": "job_id"}).assign(source="pms")
    lines = lines[lines.status == "complete"]
    lines = lines.assign(job_id=lines.job_id.fillna(lines.consumed_at.dt.date[lines.job_id.isna()].astype(str)))
    lines = lines.merge(pd.concat([orders, checks]), on=JOB[:3], how="left", suffixes=("", "_of_job"))
    lines["equipment_id"] = lines.equipment_id.fillna(lines.equipment_id_of_job).fillna("unassigned")
    net = lines.groupby([*JOB, "part_id"]).quantity.transform("sum")
    lines = lines[(lines.quantity > 0) & (net > 0) & ((lines.source != "yard") | lines.kind.notna())]
    lines = within(lines, "consumed_at", ships)
    parts = read("parts", usecols=["part_id", "equipment_id", "criticality", "repair_hours"])
    parts = parts.rename(columns={"repair_hours": "survey_hours"})
    general = parts[parts.equipment_id.isna()].set_index("part_id")
    lines = lines.merge(parts.dropna(subset="equipment_id"), on=["part_id", "equipment_id"], how="left")
    for column in ("survey_hours", "criticality"):
        lines[column] = lines[column].where(lines.criticality.notna(), lines.part_id.map(general[column]))
    return lines[(lines.source == "pms") | (lines.criticality != "consumable")].reset_index(drop=True)


def delays(lines, ships):
    asked = read("requisitions", ["requested_at", "received_at"]).dropna(subset="received_at")
    asked["lead"] = (asked.received_at - asked.requested_at) / HOUR
    asked["yard"] = ~asked.requester_id.isin(ships.index)
    asked["ship_id"] = asked.ship_id.fillna(asked.requester_id)
    yard = lines.source == "yard"
    lines = lines.assign(yard=yard, holder_id=lines.facility_id.where(yard, lines.ship_id))
    own = lines.reset_index().merge(asked.dropna(subset="job_id"), on=["ship_id", "job_id", "part_id"])
    own = own[own.received_at < own.consumed_at.dt.normalize() + DAY].groupby("index").lead.max()
    stock = read("stock_lists", usecols=["holder_id", "part_id"]).drop_duplicates().assign(wait=0.5)
    stocked = lines.merge(stock, on=["holder_id", "part_id"], how="left").wait
    part_mean = lines.join(asked.groupby(["yard", "part_id"]).lead.mean(), on=["yard", "part_id"]).lead
    echelon_mean = yard.map(asked.groupby("yard").lead.mean())
    return own.reindex(lines.index).fillna(stocked).fillna(part_mean).fillna(echelon_mean).clip(lower=0.5)


def traced_jobs(lines):
    rated = lines.source != "pms"
    lines = lines.assign(
        failed=rated & lines.criticality.isin(["equipment", "ship"]),
        stops_ship=(lines.criticality == "ship") & ((lines.source == "non_pms") | (lines.kind == "emergency")),
    )
    worst = {name: (name, "max") for name in ("failed", "stops_ship", "repair_hours", "survey_hours", "delay")}
    jobs = lines.groupby(JOB, as_index=False).agg(occurred_at=("consumed_at", "min"), **worst)
    known = (jobs.repair_hours / jobs.groupby(JOB[:3]).delay.transform("size")).fillna(jobs.survey_hours)
    means = (known.groupby(keys).transform("mean") for keys in ([jobs.source, jobs.equipment_id], jobs.source))
    jobs["repair_hours"] = known.fillna(next(means)).fillna(next(means)).fillna(known.mean())
    return jobs.assign(starts=jobs.occurred_at - jobs.delay * HOUR, ends=jobs.occurred_at + jobs.repair_hours * HOUR)


def reported_jobs(ships):
    reports = read("reported_failures", ["failed_at", "restored_at"]).rename(columns={"failed_at": "occurred_at"})
    repaired = reports.occurred_at + reports.repair_hours * HOUR
    ends = pd.concat([reports.restored_at, repaired], axis=1).max(axis=1).fillna(reports.ship_id.map(ships.closes))
    stops_ship = reports.level == "ship"
    return reports.assign(source="reported", failed=True, stops_ship=stops_ship, starts=reports.occurred_at, ends=ends)


def down_hours(spans, keys, ships, most):
    """Unit-hours down: a sweep over the starts and ends, with at most `most` units down at once."""
    opens, closes = spans.ship_id.map(ships.opens), spans.ship_id.map(ships.closes)
    ends = {1: spans.starts.clip(opens, closes), -1: spans.ends.clip(opens, closes)}
    edges = pd.concat(spans[keys].assign(at=at, step=step, most=most) for step, at in ends.items())
    edges = edges.sort_values([*keys, "at"], ignore_index=True)
    down = np.minimum(edges.step.cumsum(), edges.most)
    return edges.assign(hours=down * (edges["at"].shift(-1) - edges["at"]) / HOUR).groupby(keys).hours.sum()


def figures(table, hours, failures):
    table["failures"] = failures.size().reindex(table.index, fill_value=0)
    table["mtbf_hours"] = hours.where(hours > 0) / table.failures.where(table.failures > 0)
    table["mttr_hours"] = failures.repair_hours.mean()
    table["ai"] = (table.mtbf_hours / (table.mtbf_hours + table.mttr_hours)).where(table.failures > 0, 1)


def ship_table(ships, jobs):
    yards = read("yard_periods", ["entered_at", "left_at"]).rename(columns={"entered_at": "starts", "left_at": "ends"})
    yards["ends"] = yards.ends.mask(yards.ends == yards.starts, yards.starts + DAY).fillna(
        yards.ship_id.map(ships.closes)
    )
    failures = jobs[jobs.stops_ship]
    pairs = failures[failures.source == "yard"][["ship_id", "occurred_at"]].reset_index().merge(yards, on="ship_id")
    exposed = failures.drop(pairs["index"][pairs.occurred_at.between(pairs.starts, pairs.ends)])
    table = ships.copy()
    figures(table, table.operating_hours, within(failures, "occurred_at", ships).groupby("ship_id"))
    spans = pd.concat([exposed, yards], ignore_index=True)
    return table.assign(ao=1 - down_hours(spans, ["ship_id"], ships, 1) / table.total_hours)


def equipment_table(ships, jobs):
    listed = read("equipment")
    listed = listed[~listed.equipment_id.isin(listed.parent_id)]
    named = jobs.join(ships.ship_class, on="ship_id")[["ship_class", "equipment_id"]].drop_duplicates()
    kinds = listed.merge(named, how="outer").fillna({"units_installed": 1, "units_running": 1})
    table = ships.reset_index().merge(kinds, on="ship_class").set_index(UNIT)
    operations = read("operations", ["first_day", "last_day"])
    operations["ship_id"] = operations.ship_id.map(ships.reset_index().set_index("hull_number").ship_id)
    modes = within(by_day(operations), "day", ships)
    modes = modes.groupby(["ship_id", "mode"], as_index=False).hours.sum().join(ships.ship_class, on="ship_id")
    duty = modes.merge(read("duty_cycles"), on=["ship_class", "mode"]).eval("run = hours * hours_per_day / 24")
    duty = duty.groupby(UNIT)[["run", "hours"]].sum()
    hours = table.operating_hours * table.units_running * (duty.run / duty.hours).reindex(table.index).fillna(1)
    figures(table, hours, within(jobs[jobs.failed], "occurred_at", ships).groupby(UNIT))
    down = down_hours(jobs, UNIT, ships, jobs.join(table.units_installed, on=UNIT).units_installed)
    return table.assign(ao=1 - down.reindex(table.index).fillna(0) / (table.total_hours * table.units_installed))


if __name__ == "__main__":
    INBOX, out = map(Path, sys.argv[1:])
    lines = read("consumption", ["consumed_at"], lambda name: name != "line_id")
    ships = ships_and_hours(lines)
    lines = counted_lines(lines, ships)
    lines["delay"] = delays(lines, ships)
    jobs = pd.concat([traced_jobs(lines), reported_jobs(ships)], ignore_index=True)
    kept = ["failures", "mtbf_hours", "mttr_hours", "ai", "ao"]
    out.mkdir(exist_ok=True)
    ship_table(ships, jobs)[kept].to_csv(out / "ship_ram.csv")
    equipment_table(ships, jobs)[kept].to_csv(out / "equipment_ram.csv")
