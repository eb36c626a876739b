"""Read a stock list that a user wants scored, such as a vendor's."""

from pathlib import Path

import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.studies.reading import Study, and_more, id_key, read_study
from fleetram_schemas.message import Message
from fleetram_schemas.settings import Settings
from fleetram_schemas.spares import GIVEN_LIST

_TABLE = GIVEN_LIST.name


def read_list(path: Path, settings: Settings) -> Study:
    """Its stock numbers are read as the warehouse's were."""
    if not path.is_file():
        raise FleetramError(
            Message("There is no file at {path}. Give --list a table with part_id and quantity.", path=path)
        )
    return read_study(path, {_TABLE: GIVEN_LIST}, [_TABLE], Settings(part_ids=settings.part_ids))


def by_ship(study: Study, ships: pl.DataFrame, names: pl.DataFrame, failure_parts: pl.Series) -> pl.DataFrame:
    """A row for each ship and part. Her own row wins over her class's, and that over one for every ship.

    `names` has each `name` of a ship, a class or a part, with its `kind` and the `id` that it stands for.
    """
    holders = dict(names.filter(pl.col("kind") != "part").select("name", "id").iter_rows())
    study.link(_TABLE, "holder_id", holders, Message("a ship or a class"))
    study.refuse_if_faulty()
    parts = {id_key(name): part for name, part in names.filter(kind="part").select("name", "id").iter_rows()}
    rows = study.tables[_TABLE]
    rows = rows.select(
        "quantity",
        pl.col("holder_id").replace(holders),
        typed="part_id",
        part_id=pl.Series([parts.get(id_key(name)) for name in rows["part_id"]], dtype=pl.String),
    )
    _account_for_parts(study, rows, failure_parts)
    # A superseded stock number and its successor are one part.
    units = pl.when(pl.col("quantity").count() > 0).then(pl.col("quantity").sum())
    rows = rows.group_by("holder_id", "part_id").agg(units.alias("quantity"))
    replayed = ships.filter("replayed").select("ship_id", "ship_class").sort("ship_id")
    reaches = pl.col("holder_id") == pl.col("ship_id"), pl.col("holder_id") == pl.col("ship_class")
    rank = pl.when(reaches[0]).then(0).when(reaches[1]).then(1).when(pl.col("holder_id").is_null()).then(2)
    held = replayed.join(rows, how="cross").with_columns(rank=rank).drop_nulls("rank")
    held = held.sort("rank").unique(["ship_id", "part_id"], keep="first")
    if unlisted := replayed.join(held, on="ship_id", how="anti", maintain_order="left")["ship_id"].to_list():
        which = and_more(unlisted[0], len(unlisted))
        study.warnings.append(
            Message(
                "{path} has no row for {which}; such a ship keeps her actual list", path=study.path.name, which=which
            )
        )
    return held.select("part_id", "quantity", holder_id="ship_id")


def _account_for_parts(study: Study, rows: pl.DataFrame, failure_parts: pl.Series) -> None:
    file, unknown = study.path.name, rows.filter(pl.col("part_id").is_null())["typed"]
    if len(unknown) == rows.height:
        raise FleetramError(
            Message(
                "{file}: no part_id, such as {first}, is a part in the warehouse. "
                "Use its stock numbers, or load these as aliases.",
                file=file,
                first=unknown[0],
            )
        )
    if len(unknown):
        study.warnings.append(
            Message(
                "{file}: {unknown:,} of {rows:,} rows name no part in the warehouse, such as {first}; "
                "they fill no demand and are not in the cost",
                file=file,
                unknown=len(unknown),
                rows=rows.height,
                first=unknown[0],
            )
        )
    if blank := rows["quantity"].null_count():
        study.warnings.append(
            Message(
                "{file}: {blank:,} of {rows:,} rows have no quantity, and count as one set",
                file=file,
                blank=blank,
                rows=rows.height,
            )
        )
    if others := rows.filter(~pl.col("part_id").is_in(failure_parts.implode())).height:
        study.warnings.append(
            Message(
                "{file}: {others:,} of {rows:,} rows are of parts that no failure needs; "
                "as on the actual lists, they are not in the cost",
                file=file,
                others=others,
                rows=rows.height,
            )
        )
