"""Give a predicted study the failures of a class in service, as field data."""

from graphlib import TopologicalSorter

import polars as pl

from fleetram_pipeline.ingest.text import parse_ids
from fleetram_pipeline.studies.reading import PLACE, Study
from fleetram_schemas.message import Message
from fleetram_schemas.settings import Settings


def field_data(
    study: Study, crews: pl.DataFrame, parts: pl.DataFrame, shelves: pl.DataFrame, settings: Settings
) -> pl.DataFrame:
    """A part that the class lists but never used has run all those hours with no failure."""
    listed = shelves.filter(pl.col("holder_id").is_in(crews["ship_id"].implode())).select("part_id")
    known = parts.select("part_id", "failures").join(listed.unique(), on="part_id", how="full", coalesce=True)
    known = known.select(key=pl.col("part_id").str.to_uppercase(), failures=pl.col("failures").fill_null(0))
    units = _units_in_a_system(study)
    items = pl.DataFrame({"item_id": list(units), "units": list(units.values())})
    items = items.with_columns(part_id=parse_ids(items["item_id"], settings.part_ids == "niin", repair=False))
    items = items.with_columns(adjustment=1.0, environment=1.0)
    if "similar_items" in study.tables:
        study.link("similar_items", "part_id", known["key"], Message("a part that the class has used or listed"))
        study.refuse_if_faulty()
        items = items.update(study.tables["similar_items"], on="item_id")
    matched = items.with_columns(key=pl.col("part_id").str.to_uppercase()).join(known, on="key", maintain_order="left")
    if unmatched := items.join(matched, on="item_id", how="anti")["item_id"].to_list():
        study.warnings.append(
            Message(
                "{unmatched:,} of {items:,} items match no part of the class, such as {first}; see similar_items",
                unmatched=len(unmatched),
                items=items.height,
                first=unmatched[0],
            )
        )
    if matched.height:
        study.warnings.append(
            Message(
                "the records do not say how many of a part a ship has fitted, so the hours in field_data take it to be "
                "as many as in the predicted system; correct them where it is not"
            )
        )
    hours = pl.col("units") * float(crews["operating_hours"].sum())
    found = matched.select("item_id", "failures", hours.alias("hours"), "adjustment", "environment")
    if "field_data" not in study.tables:
        return found
    study.warnings.append(Message("the predicted study's own field_data is kept, and wins over the class's records"))
    return pl.concat([study.tables["field_data"].drop(PLACE), found]).unique(
        "item_id", keep="first", maintain_order=True
    )


def _units_in_a_system(study: Study) -> dict[str, int]:
    places: dict[str, dict[str | None, int]] = {}
    for row in study.rows("items"):
        places.setdefault(row["item_id"], {})[row["parent_item_id"]] = row["quantity"]
    units: dict[str | None, int] = {None: 1}
    for item in filter(None, TopologicalSorter[str | None](places).static_order()):
        units[item] = sum(units[parent] * quantity for parent, quantity in places[item].items())
    return {item: units[item] for item in places}
