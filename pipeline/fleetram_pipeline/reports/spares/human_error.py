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
        "trial was. Plain scaling, errors × fleet / systems, stands beside it.",
        "백성일·하윤철의 방법은 작업당 확률을 시간당 비율로 쓰므로 소요가 시험 규모에 따라 달라집니다. "
        "비교를 위해 단순 환산(오류건수 × 전체 대수 / 시험 대수)을 함께 표시합니다.",
    )
    paints, title = {"need": charts.NAVY, "plain_need": charts.SKY}, t("Need, and plain scaling", "소요와 단순 환산")
    chart = charts.bars(
        title,
        top["item_id"].to_list(),
        {t.title(table[name]): (paint, top[name].to_list()) for name, paint in paints.items()},
        t("Units; at the right, the quantity to buy", "수량 (오른쪽은 구매 수량)"),
        [f"{quantity:,}" for quantity in top["quantity"]],
        stacked=False,
    )
    blocks = [Text(verdict), chart, table_listing(answer, t, "items", t("Items", "품목"), caution)]
    return Contents(
        "spares-human-error",
        t("Spares for human error", "인적오류 대비 수리부속"),
        [Section("overview", t("Overview", "개요"), blocks)],
        [
            Summary(
                t("The greatest needs", "소요 상위 품목"), table.columns, top.to_dicts(), [NativeChart(title, paints)]
            )
        ],
        [verdict, caution],
    )
