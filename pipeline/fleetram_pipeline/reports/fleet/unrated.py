"""What stands in place of the figures until a counted part is rated or a failure reported.

With no rating no job is a failure, and any fleet would look flawless.
"""

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Items, Section, listing
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import PART_NAME, STOCK_NUMBER

FIGURES = "total_hours operating_hours planned_yard_hours emergency_yard_hours jobs"
_LISTED = 20


def section(f: Figures) -> Section:
    t = f.t
    return Section(
        "overview",
        t("Overview"),
        [
            Items(t("How to get the figures"), steps(t), "numbered"),
            listing(
                t,
                t("What is known so far"),
                f.view.known(columns("ship_ram", f"ship_id ship_class {FIGURES}")),
                f.ships,
            ),
            listing(
                t,
                t("The parts to rate first"),
                [STOCK_NUMBER, PART_NAME, *columns("unrated_parts", "lines jobs jobs_at_stake")],
                f.query("parts_to_rate", _LISTED),
            ),
        ],
    )


def steps(t: Voice) -> list[str]:
    return [
        t("Run `fleetram survey parts_to_rate.xlsx`. It lists the parts that were used, the weightiest first."),
        t("Have the crews rate each part: does changing it mean that the equipment, or the ship, had failed?"),
        t("Put the form in the inbox, and run again. A file of reported failures gives figures too."),
    ]
