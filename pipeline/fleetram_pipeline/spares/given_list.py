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
            Message(
                f"There is no file at {path}. Give --list a table with part_id and quantity.",
                f"파일이 없습니다: {path}. --list 옵션에 재고번호와 수량이 든 표를 지정하십시오.",
            )
        )
    return read_study(path, {_TABLE: GIVEN_LIST}, [_TABLE], Settings(part_ids=settings.part_ids))


def by_ship(study: Study, ships: pl.DataFrame, names: pl.DataFrame, failure_parts: pl.Series) -> pl.DataFrame:
    """A row for each ship and part. Her own row wins over her class's, and that over one for every ship.

    `names` has each `name` of a ship, a class or a part, with its `kind` and the `id` that it stands for.
    """
    holders = dict(names.filter(pl.col("kind") != "part").select("name", "id").iter_rows())
    study.link(_TABLE, "holder_id", holders, Message("a ship or a class", "함정이나 함형"))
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
                f"{study.path.name} has no row for {which}; such a ship keeps her actual list",
                f"{study.path.name} 파일에 행이 없는 함정({which.korean})은 실제 적재목록을 그대로 씁니다",
            )
        )
    return held.select("part_id", "quantity", holder_id="ship_id")


def _account_for_parts(study: Study, rows: pl.DataFrame, failure_parts: pl.Series) -> None:
    file, unknown = study.path.name, rows.filter(pl.col("part_id").is_null())["typed"]
    if len(unknown) == rows.height:
        raise FleetramError(
            Message(
                f"{file}: no part_id, such as {unknown[0]}, is a part in the warehouse. "
                "Use its stock numbers, or load these as aliases.",
                f"{file}: 재고번호({unknown[0]} 등)가 웨어하우스의 부품과 하나도 맞지 않습니다. "
                "웨어하우스의 재고번호를 쓰거나 이 번호들을 별칭으로 적재하십시오.",
            )
        )
    if len(unknown):
        study.warnings.append(
            Message(
                f"{file}: {len(unknown):,} of {rows.height:,} rows name no part in the warehouse, such as "
                f"{unknown[0]}; they fill no demand and are not in the cost",
                f"{file}: {rows.height:,}행 중 {len(unknown):,}행({unknown[0]} 등)은 웨어하우스에 없는 부품이어서 "
                "적중과 비용에 넣지 않았습니다",
            )
        )
    if blank := rows["quantity"].null_count():
        study.warnings.append(
            Message(
                f"{file}: {blank:,} of {rows.height:,} rows have no quantity, and count as one set",
                f"{file}: {rows.height:,}행 중 {blank:,}행은 수량이 없어 한 세트로 보았습니다",
            )
        )
    if others := rows.filter(~pl.col("part_id").is_in(failure_parts.implode())).height:
        study.warnings.append(
            Message(
                f"{file}: {others:,} of {rows.height:,} rows are of parts that no failure needs; "
                "as on the actual lists, they are not in the cost",
                f"{file}: {rows.height:,}행 중 {others:,}행은 고장정비에 쓰이지 않는 부품이어서, "
                "실제 목록에서처럼 비용에 넣지 않았습니다",
            )
        )
