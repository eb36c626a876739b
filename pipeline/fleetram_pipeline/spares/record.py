"""Hold the model against the Ao that a study's sites have recorded."""

import polars as pl

from fleetram_pipeline.spares.availability import availability
from fleetram_pipeline.spares.model import build_model
from fleetram_pipeline.spares.network import Network
from fleetram_pipeline.studies.answer import Answer
from fleetram_pipeline.studies.reading import and_more
from fleetram_schemas.message import Message
from fleetram_schemas.spares_results import RECORD

FAR_ON_AVERAGE, FAR_AT_A_SITE = 0.05, 0.1
"""One site's record holds more luck than the mean of all."""


def add_record(answer: Answer, network: Network) -> list[Message]:
    """Add the recorded Ao, and the model's with the stock as held, in each site's first year. Returns the doubts."""
    operating = network.systems > 0
    if not network.sites.filter(operating.sum(axis=1) > 0)["recorded_ao"].count():
        return []
    model = build_model(network, by_site=False)
    first_years = range(network.sites.height), operating.argmax(axis=1)
    rows = (
        network.sites.with_columns(
            modelled_ao=availability(network, model, model.held).ao[first_years], systems=network.systems[first_years]
        )
        .filter(pl.col("systems") > 0, pl.col("recorded_ao").is_not_null())
        .with_columns(difference=pl.col("modelled_ao") - pl.col("recorded_ao"))
    )
    means = rows.select(pl.col("recorded_ao", "modelled_ao").dot("systems") / pl.col("systems").sum())
    answer.figures |= means.row(0, named=True)
    answer.add(RECORD, rows)
    return _doubts(rows, *means.row(0))


def _doubts(rows: pl.DataFrame, recorded: float, modelled: float) -> list[Message]:
    if abs(modelled - recorded) > FAR_ON_AVERAGE:
        return [
            Message(
                "with the stock as held the model gives an Ao of {modelled:.3f}, far from the recorded {recorded:.3f}. "
                "Unless your edits explain that, do not brief or buy from this study; "
                "check stopping_share, the lead times and the stock",
                modelled=modelled,
                recorded=recorded,
            )
        ]
    distance = pl.col("difference").abs()
    far = rows.filter(distance > FAR_AT_A_SITE).sort(distance, descending=True)
    if far.is_empty():
        return []
    worst = far.row(0, named=True)
    sites = and_more(worst["site_id"], far.height)
    both = f"{worst['modelled_ao']:.3f}", f"{worst['recorded_ao']:.3f}"
    return [
        Message(
            "the model's Ao is far from the record at {sites} ({modelled} against {recorded}); "
            "do not rely on the figures of such a site alone",
            sites=sites,
            modelled=both[0],
            recorded=both[1],
        )
    ]
