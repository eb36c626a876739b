"""The first screen: how available the fleet is, who is worst, where the hours went, what moved, and what to do."""

from fleetram_pipeline.messages.display import figure, shown
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import DOUBT_MARK, Chart, Items, Row, Section, SideBySide, Text, Tiles
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.reports.fleet.labels import DOWN_PAINTS, down_names
from fleetram_schemas.results import SHIP_RAM

_MOST_SHIPS, _MOST_MOVES = 12, 3


def section(f: Figures) -> Section:
    t = f.t
    worst = sorted(f.ships, key=lambda ship: ship["ao"])
    sentences = verdict(f)
    doubts = t(
        f"{DOUBT_MARK} marks a figure that a finding casts doubt on. Findings in all: {len(f.findings):,}.",
        f"{DOUBT_MARK} 표시는 유의사항이 있는 수치입니다. 유의사항은 모두 {len(f.findings):,}건입니다.",
    )
    return Section(
        "overview",
        t("Overview", "개요"),
        [
            Tiles(f.tiles(f.fleet)),
            Text(" ".join(sentences[:2])),
            *map(Text, sentences[2:]),
            SideBySide(
                [
                    [_time_split(f, worst[:_MOST_SHIPS])],
                    [
                        Items(t("What would gain most", "효과가 큰 조치"), actions(f), "numbered"),
                        Text(caveat(f), "note") if f.query("actions") else None,
                        Items(t("Since the last run", "직전 실행 대비 변화"), _moves(f)),
                        Text(doubts, "note") if f.findings else None,
                    ],
                ]
            ),
        ],
    )


def verdict(f: Figures) -> list[str]:
    """The fleet's state, in up to three sentences."""
    t, fleet = f.t, f.fleet
    if not fleet["down_hours"]:
        return [t("No ship was down at any time in the window.", "분석기간 중 비가동시간이 없습니다.")]
    worst = sorted(f.ships, key=lambda ship: ship["ao"])[: min(3, len(f.ships) - 1)]
    lowest = ", ".join(f"{ship['ship_id']} ({shown(ship['ao'], SHIP_RAM['ao'])})" for ship in worst if ship["ao"] < 1)
    reasons = sorted(zip(DOWN_PAINTS, down_names(t), strict=True), key=lambda pair: -fleet[pair[0]])
    shares = ", ".join(
        f"{label} {_percent(fleet[name] / fleet['down_hours'])}" for name, label in reasons if fleet[name]
    )
    down = figure(round(fleet["down_hours"]))
    sentences = [t(f"Least available: {lowest}.", f"가용도가 낮은 함정: {lowest}.")] if lowest else []
    sentences.append(t(f"Of {down} hours down: {shares}.", f"비가동 {down}시간의 구성은 {shares}입니다."))
    if doubtful := [ship["ship_id"] for ship in worst or f.ships if ship["ao_screened"] > ship["ao"] + 0.0005]:
        names = ", ".join(doubtful)
        sentences.append(
            t(
                f"The Ao of {names} rests on emergency periods so long that their dates may be mistyped.",
                f"{names}의 Ao는 긴급정비 기간이 비정상적으로 길어 일자 오기가 의심됩니다.",
            )
        )
    return sentences


def _percent(share: float) -> str:
    return f"{share:.0%}" if share > 0.005 else "< 1%"


def _time_split(f: Figures, ships: list[dict]) -> Chart | None:
    t = f.t

    def shares(name: str) -> list[float]:
        return [100 * ship[name] / ship["total_hours"] for ship in ships]

    # Records can show a ship operating while she was down; the bar must still end at 100.
    operating = [100 * ship["ao"] - standby for ship, standby in zip(ships, shares("standby_hours"), strict=True)]
    series = {
        t("operating", "운용"): (charts.NAVY, operating),
        t("standby", "대기"): (charts.PALE, shares("standby_hours")),
        **{
            name: (paint, shares(column))
            for (column, paint), name in zip(DOWN_PAINTS.items(), down_names(t), strict=True)
        },
    }
    ends = [f"Ao {shown(ship['ao'], SHIP_RAM['ao'])}{DOUBT_MARK * bool(f.doubt(ship, 'ao'))}" for ship in ships]
    title = t("Where the hours went, least available first", "시간 구성 (가용도 낮은 순)")
    note = t(
        f"The {len(ships)} least available of {len(f.ships)} ships.",
        f"전체 {len(f.ships)}척 중 하위 {len(ships)}척입니다.",
    )
    labels = [ship["ship_id"] for ship in ships]
    return charts.bars(
        title, labels, series, t("% of all hours", "총시간 대비 %"), ends, note=note * (len(ships) < len(f.ships))
    )


def actions(f: Figures) -> list[str]:
    t = f.t
    texts = []
    for action in f.query("actions"):
        hours = figure(float(f"{action['yearly_hours']:.2g}"))
        if action["action"] == "stock":
            part = f"{action['name']} ({action['part_id']})" if action["name"] else action["part_id"]
            ships, more = ", ".join(action["ships"][:3]), len(action["ships"]) - 3
            ships += t(f" and {more} more", f" 외 {more}척") if more > 0 else ""
            texts.append(
                t(
                    f"Stock {part} on {ships}: up to {hours} h less downtime a year.",
                    f"{ships}에 {part} 적재: 비가동 연간 최대 {hours}시간 감소.",
                )
            )
        else:
            name, every, ship_class = (
                f.equipment_name(action),
                figure(float(f"{action['overhaul_hours']:.2g}")),
                action["ship_class"],
            )
            texts.append(
                t(
                    f"Overhaul {name} on class {ship_class}, which is wearing out, every {every} operating hours: "
                    f"about {hours} h less downtime a year.",
                    f"노후화 중인 {ship_class} 함형 {name}, 운용 {every}시간마다 창정비: 비가동 연간 약 {hours}시간 "
                    "감소.",
                )
            )
    return texts or [
        t(
            "The records show no part whose stocking, and no overhaul, would cut downtime.",
            "적재나 창정비로 비가동시간을 줄일 수 있는 항목이 확인되지 않았습니다.",
        )
    ]


def caveat(f: Figures) -> str:
    return f.t(
        "Estimates, summed over the ships concerned; they do not add up. An overhaul is taken to renew the equipment, "
        "and its own time is not deducted.",
        "해당 함정을 합한 추정치이며 조치끼리는 합산되지 않습니다. 창정비 후에는 신품과 같다고 보며, 창정비 "
        "소요시간은 빼지 않았습니다.",
    )


def _moves(f: Figures) -> list[str]:
    t = f.t
    before = f.query("run_before")
    if not before:
        return [t("This is the first run.", "첫 실행이므로 비교 대상이 없습니다.")]
    run, moved = f"{before[0]['run_id']} ({before[0]['finished_at']:%Y-%m-%d})", f.query("moved")
    if not moved:
        return [t(f"No ship's figures differ from run {run}.", f"실행 {run} 이후 수치가 달라진 함정이 없습니다.")]
    opening = t(
        f"Ships that differ from run {run}: {len(moved)}.", f"실행 {run} 대비 {len(moved)}척의 수치가 달라졌습니다."
    )
    if any(before[0][name] != f.run[name] for name in ("from_day", "to_day")):
        opening += t(" That run was asked for another window.", " 두 실행은 지정한 분석기간이 다릅니다.")
    return [opening, *(_move(f, row) for row in moved[:_MOST_MOVES])]


def _move(f: Figures, row: Row) -> str:
    changes = (
        f"{f.t.title(column)} {shown(row[f'was_{column.name}'], column)} → {shown(row[column.name], column)}"
        for column in (SHIP_RAM["ao"], SHIP_RAM["mtbf_hours"], SHIP_RAM["ship_failures"])
    )
    return f"{row['ship_id']}: {', '.join(changes)}"
