"""Help and usage errors in Korean. Typer's own words are fixed in English, and are translated here as whole phrases.

A phrase that is not listed, as after an upgrade of typer, is shown in English: nothing is lost.
"""

import inspect
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup

from fleetram.cli.terminal import t, warn
from fleetram_schemas.message import Message, unfilled

_HELP = {
    r"^Show this message and exit\.$": Message("Show this message and exit."),
    r"^Install completion for the \w+ shell\.$": Message("Install completion for the shell."),
    r"^Show completion for the \w+ shell, .*": Message("Show completion for the shell."),
    r"(?<=\[)default: ": Message("default: "),
    r"(?<=[\[ ])required(?=\]$)": Message("required"),
}
_SENTENCES = (
    unfilled("Missing argument {name}."),
    unfilled("Missing option {name}."),
    unfilled("Missing command."),
    unfilled("No such command {name}. Did you mean {near}?"),
    unfilled("No such command {name}."),
    unfilled("No such option: {name} (Possible options: {near})"),
    unfilled("No such option: {name}"),
    unfilled("Got unexpected extra argument(s) ({extra})"),
    unfilled("Option {name} requires an argument."),
    unfilled("Option {name} does not take a value."),
)
_ERRORS = {re.sub(r"\\{(\w+)\\}", r"(?P<\1>.+)", re.escape(sentence)): sentence for sentence in _SENTENCES}
_VALUES = {
    r"Value error, (?P<value>.+) is not one of (?P<choices>.+)\.": unfilled("{value} is not one of {choices}."),
    r"Value error, (?P<value>.+) does not match the formats .+": unfilled("{value} is no date such as 2011-03-05."),
    r"Input should be greater than or equal to (?P<least>.+)": unfilled("It must be at least {least}."),
    r"Input should be less than or equal to (?P<most>.+)": unfilled("It must be at most {most}."),
    r"Input should be a valid integer.*": unfilled("Write a whole number."),
    r"Input should be a (valid|finite) number.*": unfilled("Write a number."),
    r"\w+ (?P<path>.+) is not readable\.": unfilled("{path} is not readable."),
}
_INVALID = re.compile(r"Invalid value(?: for (.+?))?: ")
_WIDEST_TERM = 30


class Command(TyperCommand):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        if t.lang == "ko":
            formatter.write(_help(ctx, formatter.width))
        else:
            super().format_help(ctx, formatter)


class Group(TyperGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        if t.lang == "ko":
            formatter.write(_help(ctx, formatter.width))
        else:
            super().format_help(ctx, formatter)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        with _errors_in_korean():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: Any) -> Any:
        with _errors_in_korean():
            return super().invoke(ctx)


def translate(app: typer.Typer) -> None:
    """Let every command of `app`, at any depth, give its help and its usage errors in the terminal's language."""
    app.info.cls = Group
    for command in app.registered_commands:
        command.cls = Command
    for group in app.registered_groups:
        if group.typer_instance:
            translate(group.typer_instance)


@contextmanager
def _errors_in_korean() -> Iterator[None]:
    try:
        yield
    except typer.TyperException as error:
        ctx = getattr(error, "ctx", None)
        # With no arguments at all, the error is the help itself.
        if t.lang != "ko" or (ctx and error.message == ctx.get_help()):
            raise
        if ctx:
            warn(Message("{usage}\nHelp: {command_path} --help\n", usage=_usage(ctx), command_path=ctx.command_path))
        warn(Message("Error: {error}", error=_error(error)))
        raise typer.Exit(error.exit_code) from None


def _error(error: typer.TyperException) -> str:
    english = error.format_message()
    if invalid := _INVALID.match(english):
        name, why = invalid[1] or t("what was given"), _phrase(t.say(error.message), _VALUES)
        return t("Invalid value for {name}: {why}", name=name, why=why)
    return _phrase(english, _ERRORS)


def _phrase(english: str, phrases: dict[str, str]) -> str:
    for pattern, translation in phrases.items():
        if found := re.fullmatch(pattern, english):
            return t(translation, **found.groupdict())
    return english


def _usage(ctx: Any) -> str:
    pieces = " ".join(ctx.command.collect_usage_pieces(ctx))
    pieces = pieces.replace("[OPTIONS]", t("[OPTIONS]")).replace("COMMAND [ARGS]", t("COMMAND [ARGS]"))
    return t("Usage: {command_path} {pieces}", command_path=ctx.command_path, pieces=pieces)


def _help(ctx: Any, width: int) -> str:
    command = ctx.command
    arguments, options, commands = t("Arguments"), t("Options"), t("Commands")
    sections: dict[str, list[tuple[str, str]]] = {arguments: [], options: [], commands: []}
    for parameter in command.get_params(ctx):
        if record := parameter.get_help_record(ctx):
            term, meaning = record
            for pattern, translation in _HELP.items():
                meaning = re.sub(pattern, t.say(translation), meaning)
            sections[arguments if parameter.param_type_name == "argument" else options].append((term, meaning))
    for name, below in getattr(command, "commands", {}).items():
        if not below.hidden:
            sections[commands].append((name, _paragraphs(below.help)[0]))
    blocks = [_usage(ctx)]
    blocks += ["\n".join(f"  {line}" for line in _wrapped(text, width - 2)) for text in _paragraphs(command.help)]
    blocks += ["\n".join([f"{title}:", *_listed(rows, width)]) for title, rows in sections.items() if rows]
    return "\n\n".join(blocks)


def _paragraphs(text: str | None) -> list[str]:
    return inspect.cleandoc(text or "").split("\n\n")


def _listed(rows: Sequence[tuple[str, str]], width: int) -> Iterator[str]:
    indent = min(max(len(term) for term, _ in rows), _WIDEST_TERM) + 4
    for term, meaning in rows:
        start = f"  {term}  "
        if len(start) > indent:
            yield start.rstrip()
            start = ""
        for line in _wrapped(meaning, width - indent):
            yield f"{start:<{indent}}{line}".rstrip()
            start = ""


def _wrapped(text: str, width: int) -> list[str]:
    """By the cells that letters take on a terminal, which for Korean are two each. Typer counts letters."""
    from rich.cells import cell_len

    lines = [""]
    for word in text.split():
        if lines[-1] and cell_len(f"{lines[-1]} {word}") > width:
            lines.append(word)
        else:
            lines[-1] = f"{lines[-1]} {word}".lstrip()
    return lines
