"""Render blocks as one HTML file that needs no network."""

from collections.abc import Sequence
from functools import cache

import jinja2

from fleetram_pipeline.reports.blocks import Front, Section
from fleetram_pipeline.view.marks import DOUBT_MARK, GRAVE_MARK


@cache
def templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("fleetram_pipeline.reports", "assets"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.globals |= {"doubt_mark": DOUBT_MARK, "grave_mark": GRAVE_MARK}
    return environment


def render_page(front: Front, sections: Sequence[Section]) -> str:
    return templates().get_template("page.html").render(front=front, t=front.voice, sections=sections)
