"""What the report rests on: its terms, the run, its settings and its input files."""

import json

from fleetram_pipeline.reports.blocks import Cell, Facts, Section, SideBySide, Text, listing
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.reports.fleet.terms import DEFINITIONS, WITH_ORDERS
from fleetram_schemas import audit
from fleetram_schemas.records import INPUTS

_STATUS = audit.FILES["status"].but(words={"loaded": ("적재",), "refused": ("거부",)})
_TABLE = audit.TABLE_NAME.but(words={name: (table.korean,) for name, table in INPUTS.items()})


def section(f: Figures) -> Section:
    t, run = f.t, f.run
    meanings = WITH_ORDERS if f.has_stated_jobs else {}
    terms = [(t.say(term), Cell(t.say(meanings.get(term, meaning)))) for term, meaning in DEFINITIONS]
    settings = [
        (name, Cell(json.dumps(value, ensure_ascii=False)))
        for name, value in f.settings.model_dump(exclude={"files", "marking", "lang"}, exclude_none=True).items()
    ]
    half = (len(settings) + 1) // 2
    asked = " ".join(f"--{end} {run[f'{end}_day']}" for end in ("from", "to") if run[f"{end}_day"])
    source = f"{run['run_id']} {asked}".rstrip()
    made = t(
        "Made by fleetram {version} from run {source}. Failures are traced from the parts consumed, by the method of "
        "Sohn, Chang and Won; a repair that used no part is counted only if it was reported.",
        version=run["version"],
        source=source,
    )
    if f.has_stated_jobs:
        made = t(
            "Made by fleetram {version} from run {source}. A job is what an analyst's correction, an accepted phrase, "
            "or its order or report says, in that order. Any other is traced from the parts consumed, by the method "
            "of Sohn, Chang and Won.",
            version=run["version"],
            source=source,
        )
    counts = [] if f.view.is_of_chosen_ships else [audit.FILES["rows_read"], audit.FILES["rows_rejected"]]
    return Section(
        "about",
        t("Terms and sources"),
        [
            Text(made),
            Facts(t("Terms"), terms, "prose"),
            SideBySide([[Facts(t("Settings"), settings[:half])], [Facts("\u00a0", settings[half:])]]),
            listing(
                t,
                t("Input files"),
                [audit.FILES["file"], _TABLE, _STATUS, audit.FILES["run_id"], *counts],
                f.query("files"),
            ),
        ],
    )
