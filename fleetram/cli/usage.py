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
from fleetram_schemas.message import korean

_HELP = {
    r"^Show this message and exit\.$": "이 도움말을 보여 줍니다.",
    r"^Install completion for the \w+ shell\.$": "셸에 자동 완성을 설치합니다.",
    r"^Show completion for the \w+ shell, .*": "셸의 자동 완성 스크립트를 보여 줍니다.",
    r"(?<=\[)default: ": "기본값: ",
    r"(?<=[\[ ])required(?=\]$)": "필수",
}
_ERRORS = {
    r"Missing argument (.+?)\.": r"\1 인수를 지정하십시오.",
    r"Missing option (.+?)\.": r"\1 옵션을 지정하십시오.",
    r"Missing command\.": "명령을 지정하십시오.",
    r"No such command (.+)\. Did you mean (.+)\?": r"\1 명령은 없습니다. 혹시 \2입니까?",
    r"No such command (.+)\.": r"\1 명령은 없습니다.",
    r"No such option: (.+) \(Possible options: (.+)\)": r"\1 옵션은 없습니다. 비슷한 옵션: \2",
    r"No such option: (.+)": r"\1 옵션은 없습니다.",
    r"Got unexpected extra argument\(s\) \((.*)\)": r"인수가 너무 많습니다: \1. 공백이 든 값은 따옴표로 묶으십시오.",
    r"Option (.+) requires an argument\.": r"\1 옵션에는 값이 필요합니다.",
    r"Option (.+) does not take a value\.": r"\1 옵션에는 값을 붙이지 않습니다.",
}
_VALUES = {
    r"Value error, (.+) is not one of (.+)\.": r"\1. 다음 중에서 고르십시오: \2.",
    r"Value error, (.+) does not match the formats .+": r"\1. 날짜는 2011-03-05와 같이 쓰십시오.",
    r"Input should be greater than or equal to (.+)": r"\1 이상이어야 합니다.",
    r"Input should be less than or equal to (.+)": r"\1 이하여야 합니다.",
    r"Input should be a valid integer.*": "정수를 쓰십시오.",
    r"Input should be a (valid|finite) number.*": "숫자를 쓰십시오.",
    r"\w+ (.+) is not readable\.": r"\1 경로를 읽을 권한이 없습니다.",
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
            warn(f"{_usage(ctx)}\n도움말: {ctx.command_path} --help\n")
        warn(f"오류: {_error(error)}")
        raise typer.Exit(error.exit_code) from None


def _error(error: typer.TyperException) -> str:
    english = error.format_message()
    if invalid := _INVALID.match(english):
        return f"{invalid[1] or '지정한'} 값이 잘못되었습니다: {_phrase(korean(error.message), _VALUES)}"
    return _phrase(english, _ERRORS)


def _phrase(english: str, phrases: dict[str, str]) -> str:
    for pattern, translation in phrases.items():
        if found := re.fullmatch(pattern, english):
            return found.expand(translation)
    return english


def _usage(ctx: Any) -> str:
    pieces = " ".join(ctx.command.collect_usage_pieces(ctx))
    pieces = pieces.replace("[OPTIONS]", "[옵션]").replace("COMMAND [ARGS]", "명령 [인수]")
    return f"사용법: {ctx.command_path} {pieces}"


def _help(ctx: Any, width: int) -> str:
    command = ctx.command
    sections: dict[str, list[tuple[str, str]]] = {"인수": [], "옵션": [], "명령": []}
    for parameter in command.get_params(ctx):
        if record := parameter.get_help_record(ctx):
            term, meaning = record
            for pattern, translation in _HELP.items():
                meaning = re.sub(pattern, translation, meaning)
            sections["인수" if parameter.param_type_name == "argument" else "옵션"].append((term, meaning))
    for name, below in getattr(command, "commands", {}).items():
        if not below.hidden:
            sections["명령"].append((name, _paragraphs(below.help)[0]))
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
