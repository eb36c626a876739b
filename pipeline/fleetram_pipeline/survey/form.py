"""The survey form that crews fill in."""

from collections.abc import Iterable, Mapping
from pathlib import Path

import xlsxwriter

from fleetram_pipeline.messages.display import word
from fleetram_pipeline.studies.forms import mark_form
from fleetram_schemas.declare import NUMERIC, Column
from fleetram_schemas.logs import PARTS
from fleetram_schemas.message import Message, in_language
from fleetram_schemas.settings import Settings

_FORM_ROWS = 20_000
_PROMPTS = {
    "criticality": Message(
        "What does replacing it mean?\nconsumable: no maintenance (rags, screws)\nroutine: maintenance, no failure\n"
        "equipment: the equipment had failed\nship: the ship had failed\nLeave blank if unsure."
    ),
    "impact": Message("F1: mission impossible\nF2: mission degraded\nF3: no effect"),
    "equipment_id": Message("Leave blank to rate the part on any equipment."),
    "repair_hours": Message("Hours of work to replace it, waiting left out."),
}


def write_survey(
    path: Path,
    rows: Iterable[Mapping[str, object]],
    lang: str,
    extra: Iterable[Column] = (),
    settings: Settings | None = None,
) -> None:
    """The `parts` table as a form with drop-down lists. `extra` columns inform the crew, and are ignored on loading."""
    columns = (*PARTS.columns, *extra)
    with (
        path.open("wb") as file,
        xlsxwriter.Workbook(file, {"strings_to_formulas": False, "strings_to_urls": False}) as book,
    ):
        sheet = book.add_worksheet(in_language(PARTS.named, lang))
        text = book.add_format({"num_format": "@"})
        last = 0
        for last, row in enumerate(rows, 1):
            for index, column in enumerate(columns):
                value = row.get(column.name)
                if isinstance(value, str):
                    sheet.write_string(last, index, word(value, column, lang))
                else:
                    sheet.write(last, index, value)
        for index, column in enumerate(columns):
            heading = book.add_format(
                {"bold": True, "bottom": 1, "bg_color": "#FFE699" if column.required else "#E7ECF2"}
            )
            sheet.write_string(0, index, column.header(lang), heading)
            sheet.set_column(
                index, index, 30 if "name" in column.name else 18, None if column.kind in NUMERIC else text
            )
            rule: dict[str, object] = {"validate": "any"}
            if column.words:
                rule = {"validate": "list", "source": [word(value, column, lang) for value in column.words]}
            elif column.minimum is not None:
                rule = {"validate": "decimal", "criteria": ">=", "value": column.minimum}
            if prompt := _PROMPTS.get(column.name):
                rule["input_message"] = in_language(prompt, lang)
            if len(rule) > 1:
                sheet.data_validation(1, index, last + _FORM_ROWS, index, rule)
        if settings:
            mark_form(sheet, settings, lang)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, max(last, 1), len(columns) - 1)
