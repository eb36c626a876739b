"""Spares for human error, after Baek and Ha, "Additional CSP calculation method considering Human Error"."""

import polars as pl

from fleetram_pipeline.studies.reading import Study, place
from fleetram_schemas.message import Message
from fleetram_schemas.spares import EFFECTS, FUNCTIONS

_SEVERITIES = {"A": 1.0, "B": 0.8, "C": 0.5, "X": 0.0}


def human_error_spares(study: Study, fleet: int) -> pl.DataFrame:
    """The paper takes a chance per task for a rate per hour; so does `reliability`."""
    tasks = pl.col("systems") * pl.col("days") * pl.col("tasks_per_day")
    _check(study, tasks)
    effects = (
        study.tables["effects"]
        .join(study.tables["functions"], on="function_id")
        .group_by("item_id")
        .agg(effect=(pl.col("weight") * pl.col("severity").replace_strict(_SEVERITIES)).sum())
    )
    return (
        study.tables["errors"]
        .join(effects, on="item_id", maintain_order="left")
        .with_columns(hep=pl.col("errors") / tasks, plain_need=pl.col("errors") * fleet / pl.col("systems"))
        .with_columns(reliability=(-pl.col("hep") * tasks * pl.col("task_minutes") / 60).exp())
        .with_columns(need=pl.col("plain_need") * pl.col("effect") * (1 - pl.col("reliability")))
        .with_columns(quantity=pl.col("need").round(9).ceil().cast(pl.Int64))
    )


def _check(study: Study, tasks: pl.Expr) -> None:
    study.require([FUNCTIONS, EFFECTS])
    study.link_to("errors", "item_id", "effects", "item_id")
    for row in study.tables["errors"].filter(pl.col("errors") > tasks).iter_rows(named=True):
        study.fault(row, "errors", Message("is more than systems × days × tasks_per_day; correct one of them"))
    study.refuse_if_faulty()
    functions = study.tables["functions"]
    if abs((total := float(functions["weight"].sum())) - 1) > 0.001:
        first = place(functions.row(0, named=True))
        study.warnings.append(
            Message("{first} and on: the weights add up to {total:g}, not 1", first=first, total=total)
        )
