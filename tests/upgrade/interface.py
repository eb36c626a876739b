"""List all that a user's program may rely on, one fact to a line. It runs on every release."""

import dataclasses
import importlib
import inspect
import sys

import typer

import fleetram
from fleetram.cli import app


def _commands(command, path):
    yield f"command {path}"
    arguments = [parameter for parameter in command.params if parameter.param_type_name == "argument"]
    yield from (f"command {path}: argument {place} is {a.metavar}" for place, a in enumerate(arguments, 1))
    for option in command.params:
        if option not in arguments:
            takes = "no value" if option.is_flag else "values" if option.multiple else "a value"
            yield from (f"command {path}: {flag} takes {takes}" for flag in (*option.opts, *option.secondary_opts))
        if not option.required:
            yield f"command {path}: {option.metavar if option in arguments else option.opts[0]} is optional"
    for name, below in getattr(command, "commands", {}).items():
        yield from _commands(below, f"{path} {name}")


def _python(name):
    thing = getattr(fleetram, name)
    if inspect.isclass(thing):
        fields = [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
        yield f"class {name}"
        yield from (f"class {name}: {member}" for member in {*fields, *dir(thing)} if not member.startswith("_"))
        return
    yield f"function {name}"
    for place, parameter in enumerate(inspect.signature(thing).parameters.values(), 1):
        yield f"function {name}: takes {parameter.name}"
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"function {name}: argument {place} is {parameter.name}"
        if parameter.default is not parameter.empty:
            yield f"function {name}: {parameter.name} is optional"


def _declared(package):
    def module(name):
        return importlib.import_module(f"{package}.{name}")

    for model in (module("settings").Settings, module("settings").FilesEntry):
        yield from (f"setting {model.__name__}.{name}" for name in model.model_fields)
    inputs = {
        "inbox": module("records").INPUTS,
        "spares": module("spares").TABLES,
        "mission": module("mission").MISSION_INPUTS,
    }
    for place, tables in inputs.items():
        for table in tables.values():
            yield from (f"input {place} {table.name}.{name}" for name in table.names)
    yield from (f"finding {finding.code}" for finding in module("findings").FINDINGS.values())


def interface(schemas="fleetram_schemas"):
    """`schemas` names the package of declarations. The warehouse's tables are read from a warehouse instead."""
    facts = {*_commands(typer.main.get_command(app), "fleetram"), *_declared(schemas)}
    return facts.union(*map(_python, fleetram.__all__))


if __name__ == "__main__":
    print("\n".join(sorted(interface(sys.argv[1]))))
