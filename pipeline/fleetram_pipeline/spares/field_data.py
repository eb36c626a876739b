"""Combine predicted failure rates with those seen in service, after Telcordia SR-332."""

import polars as pl

from fleetram_pipeline.studies.reading import Study, and_more
from fleetram_schemas.message import Message

LEAST_HOURS = 3000


def combined_mtbf(predicted_hours: pl.Expr, failures: pl.Expr, equivalent_hours: pl.Expr) -> pl.Expr:
    """The prediction weighs as much as two failures in twice its MTBF."""
    return (2 * predicted_hours + equivalent_hours) / (2 + failures)


def with_field_data(study: Study) -> pl.DataFrame:
    """The study's items, with their MTBFs as they are to be used."""
    items = study.tables["items"]
    if "field_data" not in study.tables:
        return items
    seen = study.tables["field_data"]
    thin = seen.filter(pl.col("hours") < LEAST_HOURS)
    if thin.height:
        which = and_more(thin["item_id"][0], thin.height)
        study.warn(
            thin.row(0, named=True),
            Message(
                "field data of under {least_hours:,} hours is left out, for {which}",
                least_hours=LEAST_HOURS,
                which=which,
            ),
        )
    enough = seen.filter(pl.col("hours") >= LEAST_HOURS).select(
        "item_id", "failures", equivalent=pl.col("hours") * pl.col("adjustment") * pl.col("environment")
    )
    combined = combined_mtbf(pl.col("mtbf_hours"), pl.col("failures"), pl.col("equivalent"))
    joined = items.join(enough, on="item_id", how="left", maintain_order="left")
    return joined.with_columns(mtbf_hours=combined.fill_null(pl.col("mtbf_hours"))).select(items.columns)
