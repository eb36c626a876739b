"""The process in which the workbench runs an inbox or writes a report. Each line of its output is a message."""

import _thread
import json
import sys
from datetime import date
from functools import partial
from typing import Any

import fleetram
from fleetram_flows.children import die_with_parent
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import LANGUAGES, in_language


def tell(kind: str, message: str) -> None:
    print(json.dumps([kind, *(in_language(message, lang, "workbench") for lang in LANGUAGES)]), flush=True)


def run(arguments: dict[str, Any]) -> None:
    from fleetram_pipeline.commands.summary import Aside, summary_parts

    arguments |= {name: date.fromisoformat(arguments[name]) for name in ("from_day", "to_day") if arguments.get(name)}
    # Like the night's run, it goes on past a refused file.
    summary = fleetram.run(**arguments, keep_going=True, direct=True, progress=partial(tell, "step"))
    for part in summary_parts(summary):
        if isinstance(part, Aside):
            tell("warning", part.text)
        elif isinstance(part, str) and part:
            tell("summary", part)


def main(command: str, arguments: dict[str, Any]) -> None:
    die_with_parent(_thread.interrupt_main)
    try:
        if command == "run":
            run(arguments)
        else:
            fleetram.report(**arguments, progress=partial(tell, "warning"))
    except FleetramError as error:
        tell("fault", error.message)
        sys.exit(1)


if __name__ == "__main__":
    main(sys.argv[1], json.loads(sys.argv[2]))
