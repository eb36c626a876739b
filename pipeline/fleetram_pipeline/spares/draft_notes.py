"""What the reader of a drafted spares study should know: all that was assumed."""

import polars as pl

from fleetram_schemas.message import Message

ALL_FAILURES = Message(
    "here a failure of any equipment stops the ship, so Ao is lower than in the warehouse",
    "이 초안에서는 어느 장비가 고장 나도 함정이 멈추므로 Ao가 웨어하우스의 값보다 낮습니다",
)


def of_any_draft(
    ships: pl.DataFrame, parts: pl.DataFrame, usual_price: float, stocked_depot: str | None
) -> list[Message]:
    notes = []
    if unpriced := parts["unit_price"].null_count():
        price = f"{usual_price:,.10g}"
        notes.append(
            Message(
                f"{unpriced:,} of the {parts.height:,} parts have no price, and are given {price}; correct them",
                f"부품 {parts.height:,}종 중 {unpriced:,}종은 단가가 없어 임의의 값({price})을 넣었습니다. "
                "값을 고치십시오",
            )
        )
    if unseen := parts.filter("listed", failures=0).height:
        notes.append(
            Message(
                f"{unseen:,} listed parts have not failed yet, and share the rate of those that failed once",
                f"적재목록의 부품 {unseen:,}종은 아직 고장 기록이 없어, "
                "한 번 고장 난 부품들의 고장률을 나누어 적용했습니다",
            )
        )
    if stocked_depot:
        notes.append(
            Message(
                f"{stocked_depot} holds the stock of every yard, which other classes may draw on too",
                f"{stocked_depot}의 재고는 모든 야전/창 정비부대의 재고를 합한 것이며, 다른 함형도 함께 쓸 수 있습니다",
            )
        )
    if ships["lead_hours"].has_nulls() or parts["purchase_hours"].has_nulls():
        notes.append(
            Message(
                "with no received requisition to go by, order_ship_days or purchase_days is blank; fill it in",
                "수령한 청구 기록이 없어 청구수송일수 또는 조달기간이 비어 있습니다. 값을 입력하십시오",
            )
        )
    return notes


def of_stops(parts: pl.DataFrame, raised: int, depot: str) -> list[Message]:
    """`raised` is the number of rows of the ships' lists that held less than a set."""
    failures, stops, in_yards = (f"{parts[name].sum():,}" for name in ("failures", "stops", "yard_failures"))
    notes = [
        Message(
            f"of {failures} failures of parts, {stops} were in crews' ship failures, and only those stop a ship "
            f"(stopping_share); {in_yards} were mended by yards, and draw on {depot} (depot_share)",
            f"부품 고장 {failures}건 중 승조원이 정비한 함 고장의 {stops}건만 함정을 멈추며(체계정지비율), "
            f"야전/창에서 정비한 {in_yards}건은 {depot}의 재고를 씁니다(상위정비비율)",
        )
    ]
    if parts["resupply_hours"].count():
        notes.append(
            Message(
                f"a ship waits each part's resupply_days, whatever {depot} holds; "
                "her order_ship_days counts only for an item whose resupply_days is blank",
                f"함정은 {depot}의 재고와 관계없이 부품별 보충소요일수만큼 기다립니다. "
                "청구수송일수는 보충소요일수가 빈 품목에만 적용됩니다",
            )
        )
    if raised:
        notes.append(
            Message(
                f"{raised:,} rows of the ships' lists hold less than one job takes, and count as one set; "
                "the warehouse too supposes that a listed part is there",
                f"함정 적재목록 중 {raised:,}행은 수량이 정비 1회 소요보다 적지만 한 세트로 보았습니다. "
                "웨어하우스도 목록에 있는 부품은 보유한 것으로 봅니다",
            )
        )
    return notes
