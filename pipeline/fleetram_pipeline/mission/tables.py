"""The totals of the runs, as tables."""

from typing import Any

import numpy as np
import polars as pl

from fleetram_pipeline.mission.engine import world as w
from fleetram_pipeline.mission.engine.world import World
from fleetram_pipeline.mission.scenario import Scenario
from fleetram_schemas.mission_results import EVENTS

_CAUSES = {
    "replacement": w.IN_WORK,
    "preventive": w.IN_PREVENTIVE,
    "delay": w.DELAYED,
    "no_team": w.NO_TEAM,
    "no_spare": w.NO_SPARE,
}


def _per(amounts: np.ndarray, base: Any) -> np.ndarray:
    """NaN for a share of nothing."""
    return amounts / np.where(base > 0, base, np.nan)


def _shares(amounts: np.ndarray) -> np.ndarray:
    return _per(amounts, amounts.sum())


def _availability(down_hours: np.ndarray, all_hours: Any) -> np.ndarray:
    return np.clip(1 - _per(down_hours, all_hours), 0, 1)


def _phase_hours(world: World) -> np.ndarray:
    return np.diff(world.phases["end_hours"], prepend=0)


def items(scenario: Scenario, world: World, runs: int) -> pl.DataFrame:
    needed_hours = np.zeros(len(world.nodes))
    for phase, length in zip(world.phases, _phase_hours(world), strict=True):
        needed_hours[np.unique(world.links["member"][phase["first_link"] : phase["last_link"]])] += length
    totals = world.items
    rows = scenario.study.tables["items"].with_columns(
        failures_per_run=totals["total_failures"] / runs,
        ao=_availability(totals["down_hours"], runs * world.clock["end_hours"][0]),
        ao_when_needed=_availability(totals["down_hours"], runs * needed_hours[: len(totals)]),
        downtime_share=_shares(totals["blamed_hours"]),
        lost_share=_shares(totals["lost"]),
        spare_wait_hours=totals["spare_wait_hours"] / runs,
    )
    return rows.sort("lost_share", "downtime_share", "failures_per_run", descending=True, maintain_order=True)


def tasks(scenario: Scenario, world: World, runs: int) -> pl.DataFrame:
    real = np.array([task is not None for task in scenario.tasks])
    totals = world.phases[real]
    return scenario.study.tables["tasks"].with_columns(
        ao=_availability(totals["down_hours"], runs * _phase_hours(world)[real]),
        success=1 - totals["failed"] / runs,
        lost_share=_shares(totals["lost"]),
    )


def hours(world: World, runs: int) -> pl.DataFrame:
    [clock] = world.clock
    edges = np.minimum(np.arange(len(world.hours) + 1) * clock["step_hours"], clock["end_hours"])
    return pl.DataFrame(
        {
            "start_hours": edges[:-1],
            "end_hours": edges[1:],
            "ao": _availability(world.hours["down_hours"], runs * np.diff(edges)),
            "success": 1 - world.hours["lost"].cumsum() / runs,
        }
    )


def downtime(world: World, runs: int) -> pl.DataFrame:
    down_hours = world.clock["cause_hours"][0][list(_CAUSES.values())] / runs
    return pl.DataFrame({"cause": list(_CAUSES), "down_hours": down_hours, "downtime_share": _shares(down_hours)})


def waits(scenario: Scenario, world: World, runs: int) -> pl.DataFrame:
    """A blank echelon has no limits, and so no waits."""
    names = pl.Series([row["echelon_id"] for row in scenario.study.rows("echelons")], dtype=pl.String)
    totals = {name: world.echelons[name][: len(names)] / runs for name in w.TOTALS["echelons"].split()}
    return pl.DataFrame({"echelon_id": names, **totals})


def history(scenario: Scenario, entries: np.ndarray) -> pl.DataFrame:
    def named(names: list[str | None], field: str) -> pl.Series:
        return pl.Series(names, dtype=pl.String).gather(entries[field] % len(names))

    return pl.DataFrame(
        {
            "run": entries["run"] + 1,
            "at_hours": entries["at_hours"].copy(),
            "task_id": named([task["task_id"] if task else None for task in scenario.tasks], "phase"),
            "event": named(list(EVENTS), "event"),
            "item_id": named([*scenario.study.tables["items"]["item_id"], None], "item"),
        }
    )
