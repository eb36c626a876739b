"""A plan, or the stock as held."""

import polars as pl

from fleetram_pipeline.messages.display import figure, shown
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Block, Cell, Chart, Facts, Section, SideBySide, Text, Tile, Tiles
from fleetram_pipeline.reports.study import Contents, table_listing
from fleetram_pipeline.reports.workbook import NativeChart, Summary
from fleetram_pipeline.spares.wording import RECORD_TITLE, about_the_plan
from fleetram_pipeline.studies.answer import Answer
from fleetram_schemas import spares_results as results

_BARS = 10


def plan_contents(answer: Answer, t: Voice) -> Contents:
    is_plan = "gap" in answer.figures
    verdict, curve_title = _verdict(answer, t), t("Cost and availability")
    by_cost = _top_items(answer, t, "cost", t("Where the money goes"))
    by_backorders = _top_items(answer, t, "backorders", t("What systems still wait for"))
    first: list[Block | None] = [
        Text(verdict),
        _tiles(answer, t),
        SideBySide([[_curve(answer, t, curve_title)], [_sites(answer, t)]]),
        SideBySide([[by_cost], [by_backorders]]),
        table_listing(answer, t, "record", t.say(RECORD_TITLE)),
        table_listing(answer, t, "sites", t("Sites")),
        table_listing(answer, t, "sensitivity", t("Sensitivity")),
    ]
    lists = [
        table_listing(answer, t, "stages", t("Stages")),
        table_listing(answer, t, "purchases", t("Purchases, by year")),
        table_listing(answer, t, "stock", t("Stock, by site")),
        table_listing(answer, t, "items", t("Items")),
    ]
    sections = [
        Section("overview", t("Overview"), first),
        Section("lists", t("Lists"), lists, "flowing"),
        Section("terms", t("Terms"), [_terms(t)], "flowing"),
    ]
    curve = [results.COST, results.AO, results.MIN_SITE_AO, results.BACKORDERS]
    summaries = [
        Summary(t("Result"), results.HEADLINE, [answer.figures]),
        Summary(t.say(RECORD_TITLE), results.RECORD.columns, answer.rows("record")),
        Summary(
            t("Sites, each in its worst year"),
            results.SITES.columns,
            _worst_years(answer).to_dicts(),
            [NativeChart(t("Ao by site"), {"ao": charts.NAVY})],
        ),
        Summary(curve_title, curve, answer.rows("curve"), [NativeChart(curve_title, {"ao": charts.NAVY}, "line")]),
    ]
    if is_plan:
        return Contents("spares-plan", t("Spares plan"), sections, summaries, [verdict])
    return Contents("spares-evaluation", t("Spares as held"), sections, summaries, [verdict])


def _verdict(answer: Answer, t: Voice) -> str:
    f = answer.figures
    cost, ao, worst = figure(f["cost"]), shown(f["ao"], results.AO), shown(f["min_site_ao"], results.AO)
    site = _worst_years(answer)["site_id"][0]
    said = [t("Ao is {ao}; the worst site, {site}, has {worst}.", ao=ao, site=site, worst=worst)]
    if "gap" in f:
        said.insert(0, t("This plan costs {cost}.", cost=cost))
    return " ".join([*said, *map(t.say, about_the_plan(f))])


def _tiles(answer: Answer, t: Voice) -> Tiles:
    f = answer.figures
    tiles = [Tile(t.title(column), Cell(shown(f[column.name], column))) for column in results.HEADLINE]
    if "recorded_ao" in f:
        recorded, modelled = (shown(f[name], results.AO) for name in ("recorded_ao", "modelled_ao"))
        note = t("Modelled, as held: {modelled}", modelled=modelled)
        tiles.append(Tile(t.title(results.RECORDED_AO), Cell(recorded), note))
    return Tiles(tiles)


def _worst_years(answer: Answer) -> pl.DataFrame:
    return (
        answer.tables["sites"][1].sort("ao", maintain_order=True).unique("site_id", keep="first", maintain_order=True)
    )


def _curve(answer: Answer, t: Voice, title: str) -> Chart | None:
    if len(answer.rows("curve")) < 2:
        return None
    rows, f = answer.tables["curve"][1], answer.figures
    digits = len(f"{max(rows['cost']):.0f}")
    power = (digits - 4) // 3 * 3 if digits > 6 else 0
    costs = (rows["cost"] / 10**power).to_list()
    sites_differ = (rows["ao"] - rows["min_site_ao"] > 1e-6).any()
    shown_columns = [results.AO, results.MIN_SITE_AO] if sites_differ else [results.AO]
    note = t("Ao of the best plan at each cost. The ring is this plan.")
    if f.get("other_parts_cost"):
        note += t(" Spares for failures that stop no system are left out.")
    own_cost = f["cost"] - f.get("human_error_cost", 0) - f.get("other_parts_cost", 0)
    return charts.lines(
        title,
        {t.title(column): (costs, rows[column.name].to_list()) for column in shown_columns},
        f"{t.title(results.COST)} (× {10**power:,})" if power else t.title(results.COST),
        marked=(own_cost / 10**power, f["ao"]),
        note=note,
    )


def _sites(answer: Answer, t: Voice) -> Chart | None:
    rows = _worst_years(answer).head(_BARS)
    maintenance = rows["supply_availability"] - rows["ao"]
    return charts.bars(
        t("The sites with the lowest Ao"),
        rows["site_id"].to_list(),
        {
            t("Available"): (charts.NAVY, rows["ao"].to_list()),
            t("In maintenance"): (charts.SKY, maintenance.to_list()),
            t("Waiting for spares"): (charts.RUST, (1 - rows["supply_availability"]).to_list()),
        },
        t("Share of systems, in the site's worst year"),
        [shown(ao, results.AO) for ao in rows["ao"]],
    )


def _top_items(answer: Answer, t: Voice, name: str, title: str) -> Chart | None:
    table, rows = answer.tables["items"]
    rows = rows.filter(pl.col(name) > 0).sort(name, descending=True, maintain_order=True).head(_BARS)
    labels = [" ".join(filter(None, pair)) for pair in rows.select("item_id", "name").iter_rows()]
    values = rows[name].to_list()
    return charts.bars(title, labels, {name: (charts.NAVY, values)}, t.title(table[name]), [*map(figure, values)])


def _terms(t: Voice) -> Facts:
    terms = [
        ("LRU", t("An item that is changed on the system itself.")),
        (
            t.title(results.BACKORDERS),
            t.say(results.BACKORDERS.meaning),
        ),
        (
            t.title(results.SITES["supply_availability"]),
            t.say(results.SITES["supply_availability"].meaning),
        ),
        (
            "Ao",
            t.say(results.AO.meaning),
        ),
        (
            "VARI-METRIC",
            t("The model: steady failure rates, each unit used is ordered again, and no site lends to its neighbour."),
        ),
    ]
    return Facts("", [(term, Cell(meaning)) for term, meaning in terms], "prose")
