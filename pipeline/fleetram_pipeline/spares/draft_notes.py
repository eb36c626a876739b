"""What the reader of a drafted spares study should know: all that was assumed."""

import polars as pl

from fleetram_schemas.message import Message

ALL_FAILURES = Message("here a failure of any equipment stops the ship, so Ao is lower than in the warehouse")


def of_any_draft(
    ships: pl.DataFrame, parts: pl.DataFrame, usual_price: float, stocked_depot: str | None
) -> list[Message]:
    notes = []
    if unpriced := parts["unit_price"].null_count():
        price = f"{usual_price:,.10g}"
        notes.append(
            Message(
                "{unpriced:,} of the {parts:,} parts have no price, and are given {price}; correct them",
                unpriced=unpriced,
                parts=parts.height,
                price=price,
            )
        )
    if unseen := parts.filter("listed", failures=0).height:
        notes.append(
            Message(
                "{unseen:,} listed parts have not failed yet, and share the rate of those that failed once",
                unseen=unseen,
            )
        )
    if stocked_depot:
        notes.append(
            Message(
                "{stocked_depot} holds the stock of every yard, which other classes may draw on too",
                stocked_depot=stocked_depot,
            )
        )
    if ships["lead_hours"].has_nulls() or parts["purchase_hours"].has_nulls():
        notes.append(
            Message("with no received requisition to go by, order_ship_days or purchase_days is blank; fill it in")
        )
    return notes


def of_stops(parts: pl.DataFrame, raised: int, depot: str) -> list[Message]:
    """`raised` is the number of rows of the ships' lists that held less than a set."""
    failures, stops, in_yards = (f"{parts[name].sum():,}" for name in ("failures", "stops", "yard_failures"))
    notes = [
        Message(
            "of {failures} failures of parts, {stops} were in crews' ship failures, and only those stop a ship "
            "(stopping_share); {in_yards} were mended by yards, and draw on {depot} (depot_share)",
            failures=failures,
            stops=stops,
            in_yards=in_yards,
            depot=depot,
        )
    ]
    if parts["resupply_hours"].count():
        notes.append(
            Message(
                "a ship waits each part's resupply_days, whatever {depot} holds; "
                "her order_ship_days counts only for an item whose resupply_days is blank",
                depot=depot,
            )
        )
    if raised:
        notes.append(
            Message(
                "{raised:,} rows of the ships' lists hold less than one job takes, and count as one set; "
                "the warehouse too supposes that a listed part is there",
                raised=raised,
            )
        )
    return notes
