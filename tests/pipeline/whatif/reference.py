"""A what-if by brute force: change the reference's jobs and yard periods, and measure what is left of them."""

from itertools import combinations
from math import factorial

from tests.pipeline.models.reference import COUNTED, DAY, HOUR, JOB_KEY, Trace, pick, where
from tests.pipeline.models.reference_ram import finished_length, outage, pieces


class Reference:
    """A lever is ("stock", part), ("max_wait_days", days), ("yard", kind, factor) or ("cure", equipment)."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.failures = where(trace.outages, outcome="ship_failure")
        for job in self.failures:
            lines = [line for line in where(trace.lines, **pick(job, JOB_KEY)) if line["fate"] in COUNTED]
            job["waits"] = [(line["part_id"], trace.wait(line)[0]) for line in lines]

    def down_hours(self, ship_id, levers) -> float:
        cured = {lever[1] for lever in levers if lever[0] == "cure"}
        factors = {lever[1]: lever[2] for lever in levers if lever[0] == "yard"}
        failures, spans, covered = where(self.failures, ship_id=ship_id), [], []
        for period in where(self.trace.tables["yard_periods"], ship_id=ship_id):
            start = period["entered_at"]
            end = start + finished_length(period) if period["left_at"] else self.trace.window_end(ship_id)
            inside = [job for job in failures if start <= job["occurred_at"] <= end]
            covered += where(inside, source="yard")
            if not (period["kind"] == "emergency" and inside and {job["equipment_id"] for job in inside} <= cured):
                spans.append((start, start + (end - start) * factors.get(period["kind"], 1), "yard"))
        for job in failures:
            if job["equipment_id"] not in cured and job not in covered:
                spans += outage(job | {"delay_hours": self.delay_hours(job, levers)})
        return sum(hours for hours, reasons in pieces(spans, self.trace.windows[ship_id]) if reasons)

    def delay_hours(self, job, levers) -> float:
        if job["source"] == "reported":
            return job["delay_hours"]
        wait = max(
            self.trace.minimum_delay_hours if ("stock", part_id) in levers and job["source"] != "yard" else hours
            for part_id, hours in job["waits"]
        )
        return min([wait, *(lever[1] * (DAY / HOUR) for lever in levers if lever[0] == "max_wait_days")])

    def shapley_shares(self, ships, levers) -> list[float]:
        """By the definition, over every set of levers."""
        n = len(levers)
        down = {
            frozenset(some): sum(self.down_hours(ship_id, some) for ship_id in ships)
            for size in range(n + 1)
            for some in combinations(levers, size)
        }
        return [
            sum(
                factorial(len(some)) * factorial(n - len(some) - 1) / factorial(n) * (hours - down[some | {lever}])
                for some, hours in down.items()
                if lever not in some
            )
            for lever in levers
        ]
