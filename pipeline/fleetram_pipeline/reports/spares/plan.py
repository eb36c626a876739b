"""A plan, or the stock as held."""

import polars as pl

from fleetram_pipeline.messages.display import figure, shown
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Block, Cell, Chart, Facts, Section, SideBySide, Text, Tile, Tiles
from fleetram_pipeline.reports.study import Contents, table_listing
from fleetram_pipeline.reports.workbook import NativeChart, Summary
from fleetram_pipeline.studies.outcome import Outcome
from fleetram_schemas import spares_results as results

_BARS = 10


def plan_contents(outcome: Outcome, t: Voice) -> Contents:
    is_plan = "gap" in outcome.figures
    verdict, curve_title = _verdict(outcome, t), t("Cost and availability", "비용과 가용도")
    by_cost = _top_items(outcome, t, "cost", t("Where the money goes", "비용 상위 품목"))
    by_backorders = _top_items(outcome, t, "backorders", t("What systems still wait for", "재고부족 상위 품목"))
    first: list[Block | None] = [
        Text(verdict),
        Tiles([Tile(t.title(c), Cell(shown(outcome.figures[c.name], c))) for c in results.HEADLINE]),
        SideBySide([[_curve(outcome, t, curve_title)], [_sites(outcome, t)]]),
        SideBySide([[by_cost], [by_backorders]]),
        table_listing(outcome, t, "sites", t("Sites", "부대")),
        table_listing(outcome, t, "sensitivity", t("Sensitivity", "민감도")),
    ]
    lists = [
        table_listing(outcome, t, "stages", t("Deliveries", "단계별 납품")),
        table_listing(outcome, t, "purchases", t("Purchases, by year", "연차별 구매")),
        table_listing(outcome, t, "stock", t("Stock, by site", "부대별 재고")),
        table_listing(outcome, t, "items", t("Items", "품목")),
    ]
    sections = [
        Section("overview", t("Overview", "개요"), first),
        Section("lists", t("Lists", "목록"), lists, "flowing"),
        Section("terms", t("Terms", "용어"), [_terms(t)], "flowing"),
    ]
    curve = [results.COST, results.AO, results.MIN_SITE_AO, results.BACKORDERS]
    summaries = [
        Summary(t("Result", "결과"), results.HEADLINE, [outcome.figures]),
        Summary(
            t("Sites, each in its worst year", "부대별 최저 연차"),
            results.SITES.columns,
            _worst_years(outcome).to_dicts(),
            [NativeChart(t("Ao by site", "부대별 Ao"), {"ao": charts.NAVY})],
        ),
        Summary(curve_title, curve, outcome.rows("curve"), [NativeChart(curve_title, {"ao": charts.NAVY}, "line")]),
    ]
    if is_plan:
        return Contents("spares-plan", t("Spares plan", "수리부속 산정 결과"), sections, summaries, [verdict])
    return Contents("spares-evaluation", t("Spares as held", "보유 수리부속 평가"), sections, summaries, [verdict])


def _verdict(outcome: Outcome, t: Voice) -> str:
    f = outcome.figures
    cost, ao, worst = figure(f["cost"]), shown(f["ao"], results.AO), shown(f["min_site_ao"], results.AO)
    site = _worst_years(outcome)["site_id"][0]
    said = [
        t(f"Ao is {ao}; the worst site, {site}, has {worst}.", f"Ao는 {ao}이고, 최저 부대({site})는 {worst}입니다.")
    ]
    if "gap" in f:
        said.insert(0, t(f"This plan costs {cost}.", f"이 계획의 비용은 {cost}입니다."))
        said.append(_how_good(f["gap"], f["target_ao"], t))
    if f["planned_cost"]:
        planned = figure(f["planned_cost"])
        said.append(t(f"Planned changes take {planned} of the cost.", f"비용 중 계획교체분은 {planned}입니다."))
    return " ".join(said)


def _how_good(gap: float | None, target_ao: float | None, t: Voice) -> str:
    if gap is None and not target_ao:
        return t(
            "Part of the best plan fits no stage, so how near this one comes to the best is not known.",
            "최적 계획의 일부가 단계별 한도에 맞지 않아, 최적과의 차이는 알 수 없습니다.",
        )
    if gap is None:
        return t(
            f"The stages cannot pay for the cheapest plan that reaches the target Ao of {target_ao:.12g}.",
            f"목표 Ao {target_ao:.12g}에 도달하는 최소 비용 계획은 단계별 한도 안에서 구매할 수 없습니다.",
        )
    if gap <= 1e-9:
        return t("No plan is better.", "이보다 나은 계획은 없습니다.")
    if target_ao:
        return t(
            f"That cost is at most {gap:.2%} above the least that gives every site {target_ao:.12g}.",
            f"모든 부대의 Ao {target_ao:.12g} 달성에 필요한 최소 비용과의 차이는 {gap:.2%} 이하입니다.",
        )
    return t(
        f"Its backorders are at most {gap:.2%} above the least that the money can buy.",
        f"같은 예산으로 가능한 최소 재고부족량과의 차이는 {gap:.2%} 이하입니다.",
    )


def _worst_years(outcome: Outcome) -> pl.DataFrame:
    return (
        outcome.tables["sites"][1].sort("ao", maintain_order=True).unique("site_id", keep="first", maintain_order=True)
    )


def _curve(outcome: Outcome, t: Voice, title: str) -> Chart | None:
    if len(outcome.rows("curve")) < 2:
        return None
    rows, f = outcome.tables["curve"][1], outcome.figures
    digits = len(f"{max(rows['cost']):.0f}")
    power = (digits - 4) // 3 * 3 if digits > 6 else 0
    costs = (rows["cost"] / 10**power).to_list()
    shown_columns = [results.AO, *[results.MIN_SITE_AO] * (rows["ao"] - rows["min_site_ao"] > 1e-6).any()]
    return charts.lines(
        title,
        {t.title(column): (costs, rows[column.name].to_list()) for column in shown_columns},
        t.title(results.COST) + f" (× {10**power:,})" * bool(power),
        marked=((f["cost"] - f.get("human_error_cost", 0)) / 10**power, f["ao"]),
        note=t(
            "Ao of the best plan at each cost. The ring is this plan.",
            "비용별 최적 계획의 Ao입니다. 원은 이 계획입니다.",
        ),
    )


def _sites(outcome: Outcome, t: Voice) -> Chart | None:
    rows = _worst_years(outcome).head(_BARS)
    maintenance = rows["supply_availability"] - rows["ao"]
    return charts.bars(
        t("The sites with the lowest Ao", "Ao가 낮은 부대"),
        rows["site_id"].to_list(),
        {
            t("Available", "가용"): (charts.NAVY, rows["ao"].to_list()),
            t("In maintenance", "정비"): (charts.SKY, maintenance.to_list()),
            t("Waiting for spares", "부품 대기"): (charts.RUST, (1 - rows["supply_availability"]).to_list()),
        },
        t("Share of systems, in the site's worst year", "체계 비율 (부대별 최저 연차)"),
        [shown(ao, results.AO) for ao in rows["ao"]],
    )


def _top_items(outcome: Outcome, t: Voice, name: str, title: str) -> Chart | None:
    table, rows = outcome.tables["items"]
    rows = rows.filter(pl.col(name) > 0).sort(name, descending=True, maintain_order=True).head(_BARS)
    labels = [" ".join(filter(None, pair)) for pair in rows.select("item_id", "name").iter_rows()]
    values = rows[name].to_list()
    return charts.bars(title, labels, {name: (charts.NAVY, values)}, t.title(table[name]), [*map(figure, values)])


def _terms(t: Voice) -> Facts:
    terms = [
        ("LRU", t("An item that is changed on the system itself.", "체계에서 직접 교체하는 품목입니다.")),
        (
            t.title(results.BACKORDERS),
            t(results.BACKORDERS.meaning, "운용 중인 체계가 기다리는 LRU의 평균 수량입니다."),
        ),
        (
            t.title(results.SITES["supply_availability"]),
            t("The share of systems that wait for no LRU.", "기다리는 LRU가 없는 체계의 비율입니다."),
        ),
        ("Ao", t(results.AO.meaning, "보급가용도에서 고장정비, 행정지연, 예방정비 시간의 비율을 뺀 값입니다.")),
        (
            "VARI-METRIC",
            t(
                "The model: steady failure rates, each unit used is ordered again, and no site lends to its neighbour.",
                "산정 모델입니다. 고장률이 일정하고, 사용한 만큼 즉시 청구하며, 부대 간 전환보급은 없다고 가정합니다.",
            ),
        ),
    ]
    return Facts("", [(term, Cell(meaning)) for term, meaning in terms], "prose")
