"""What heads the page and the workbook: the title, the window, the run, and any warning about the whole report."""

from collections.abc import Iterator

from fleetram_pipeline.messages.display import ships_counted
from fleetram_pipeline.reports.blocks import Front
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_schemas.message import Message

SYNTHETIC = Message("Synthetic data: these ships and records are made up.")


def front_of(f: Figures) -> Front:
    t, count = f.t, len(f.ships)
    first, last = f.view.window.first_day, f.view.window.last_day
    run = f"{f.run['run_id']} ({f.run['finished_at']:%Y-%m-%d %H:%M})"
    ships = ships_counted(count)
    subtitle = t("{ships} · {first} to {last} · run {run}", ships=ships, first=first, last=last, run=run)
    title = t("Fleet RAM report")
    if f.settings.synthetic:
        title += t(" (synthetic)")
    if f.settings.clock == "calendar":
        subtitle += t(" · calendar time")
    return Front(title, subtitle, t, f.marking, list(_warnings(f)), list(map(t.say, f.view.grave)))


def _warnings(f: Figures) -> Iterator[str]:
    t = f.t
    if f.settings.synthetic:
        yield t.say(SYNTHETIC)
    if refused := f.inbox_run["files_refused"]:
        yield t("Incomplete: input files were refused ({refused}), and the figures lack their rows.", refused=refused)
    if f.inbox_run["configuration"] == "gone":
        yield t("The configuration has gone: earlier runs had one, and these figures rest on the default settings.")
    if f.comparison:
        yield t(
            "{window} only. Findings and lead times are those of all the records; "
            "trends and actions rest on this time alone.",
            window=f.view.window.name(t),
        )
    if f.view.is_of_chosen_ships:
        yield " ".join(_about_chosen_ships(f))
    yield from map(t.say, f.view.cautions)


def _about_chosen_ships(f: Figures) -> Iterator[str]:
    """Findings about the whole fleet may name other ships, so they are counted and not shown."""
    t = f.t
    yield t("Chosen ships only: fleet and class figures pool just these.")
    left_out = f.view.unquoted
    if left_out:
        yield t(
            "Findings about the whole fleet's records ({left_out}) are in the full report only.", left_out=len(left_out)
        )
    if grave := sum(row["severity"] == "grave" for row in left_out):
        yield t("Grave among them: {grave}. Do not brief from this until they are mended.", grave=grave)
