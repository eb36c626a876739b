"""Spares for human error."""

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Section, Text
from fleetram_pipeline.reports.study import Contents, table_listing
from fleetram_pipeline.reports.workbook import NativeChart, Summary
from fleetram_pipeline.spares.wording import human_error_total
from fleetram_pipeline.studies.answer import Answer

_BARS = 15


def human_error_contents(answer: Answer, t: Voice) -> Contents:
    table, rows = answer.tables["items"]
    top = rows.sort("need", descending=True, maintain_order=True).head(_BARS)
    verdict = t.say(human_error_total(answer.figures["fleet"], int(rows["quantity"].sum())))
    caution = t(
        "The method of Baek and Ha takes a chance per task for a rate per hour, so the need depends on how long the "
        "trial was. Plain scaling, errors × fleet / systems, stands beside it."
    )
    paints, title = {"need": charts.NAVY, "plain_need": charts.SKY}, t("Need, and plain scaling")
    chart = charts.bars(
        title,
        top["item_id"].to_list(),
        {t.title(table[name]): (paint, top[name].to_list()) for name, paint in paints.items()},
        t("Units; at the right, the quantity to buy"),
        [f"{quantity:,}" for quantity in top["quantity"]],
        stacked=False,
    )
    blocks = [Text(verdict), chart, table_listing(answer, t, "items", t("Items"), caution)]
    return Contents(
        "spares-human-error",
        t("Spares for human error"),
        [Section("overview", t("Overview"), blocks)],
        [Summary(t("The greatest needs"), table.columns, top.to_dicts(), [NativeChart(title, paints)])],
        [verdict, caution],
    )
