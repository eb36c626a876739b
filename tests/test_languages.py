"""Whatever reaches a user is in both languages: it is a Message, and the catalogue has its Korean."""

import ast
import os
import pickle
import re
import subprocess
import sys

import pytest
from babel.messages import Catalog

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.languages import Voice
from fleetram_schemas.message import Message, by_surface, joined
from scripts import messages
from tests.harness import ROOT

SOURCES = sorted(path for root in ("fleetram", "flows", "pipeline", "schemas") for path in (ROOT / root).rglob("*.py"))
TELLERS = re.compile(r"(.*\.)?_?(say|warn|progress|BadParameter|(warnings|refusals|notes|doubts)\.append)")
TOLD_KEYWORDS = {"help", "refusal", "doubt"}
ENGLISH = re.compile(r"(?<![-\w./{])[A-Za-z][a-z]+[,:;.]? [a-z]+\b|^[A-Z][a-z]{3,}\b")
KOREAN = re.compile("[가-힣]")


def our_errors(trees):
    """FleetramError and the classes below it."""
    classes = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]
    errors = {"FleetramError"}
    while more := {c.name for c in classes if errors & set(map(ast.unparse, c.bases))} - errors:
        errors |= more
    return errors


def plain_texts(node, assigned):
    """The texts that an expression may give as a plain string, which has one language only."""
    match node:
        case ast.Constant(str(text)):
            yield text
        case ast.JoinedStr(parts):
            yield "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in parts)
        case ast.BinOp(left, _, right) | ast.IfExp(_, left, right):
            yield from plain_texts(left, assigned)
            yield from plain_texts(right, assigned)
        case ast.BoolOp(_, values):
            for value in values:
                yield from plain_texts(value, assigned)
        case ast.Call(ast.Attribute(text, "format" | "strip"), _):
            yield from plain_texts(text, assigned)
        case ast.Call(ast.Name("str"), [ast.Name("error")]):
            yield "the English of an error"
        case ast.Name(name):
            for value in assigned.get(name, ()):
                yield from plain_texts(value, {})


def assignments(nodes):
    assigned = {}
    for node in nodes:
        if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
            assigned.setdefault(node.targets[0].id, []).append(node.value)
    return assigned


def told(node, errors):
    """The expressions in a statement or call that go to a user."""
    if isinstance(node, ast.Call):
        name = ast.unparse(node.func) if isinstance(node.func, ast.Name | ast.Attribute) else ""
        if name == "PlacedError":
            yield from node.args[2:]
        elif name in errors or TELLERS.fullmatch(name):
            yield from node.args
        yield from (keyword.value for keyword in node.keywords if keyword.arg in TOLD_KEYWORDS)
    elif isinstance(node, ast.Assign) and getattr(node.targets[0], "attr", None) in TOLD_KEYWORDS:
        yield node.value


def english_only(tree, errors):
    found = set()
    constants = assignments(tree.body)
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    for scope in (tree, *functions):
        nodes = list(ast.walk(scope))
        assigned = constants if scope is tree else constants | assignments(nodes)
        for expression in (expression for node in nodes for expression in told(node, errors)):
            texts = plain_texts(expression, assigned)
            found |= {(expression.lineno, text) for text in texts if ENGLISH.search(text) and not KOREAN.search(text)}
    return sorted(found)


def test_no_message_is_in_english_alone():
    trees = {path.relative_to(ROOT): ast.parse(path.read_text(encoding="utf-8")) for path in SOURCES}
    errors = our_errors(trees.values())
    found = [f"{path}:{line}: {text[:60]}" for path, tree in trees.items() for line, text in english_only(tree, errors)]
    assert not found, "Write each as a Message:\n" + "\n".join(found)


@pytest.mark.parametrize(
    ("source", "faults"),
    [
        ('raise FleetramError(f"{path} is empty.")', 1),
        ('def f():\n cure = "save it again"\n raise FleetramError(cure)', 1),
        ('self.progress("Reading " + name)', 1),
        ('intake.warnings.append("it was skipped" if a else "it was read")', 2),
        ('typer.Option(help="The window.")', 1),
        ("reading.refusal = str(error)", 1),
        ('raise FleetramError(Message("it is empty"))', 0),
        ('say(f"{a}: {b}")', 0),
        ('raise ValueError("a bug of ours")', 0),
    ],
)
def test_the_scan_tells_one_language_from_two(source, faults):
    assert len(english_only(ast.parse(source), {"FleetramError"})) == faults


def test_every_command_is_described_in_korean():
    """Help is settled on import, so this takes a process of its own."""
    script = """if True:
        import typer, fleetram.cli
        commands = [typer.main.get_command(fleetram.cli.app)]
        for command in commands:
            commands += getattr(command, "commands", {}).values()
            print(command.name, command.help.splitlines()[0])"""
    environment = os.environ | {"FLEETRAM_LANG": "ko", "PYTHONUTF8": "1"}
    lines = subprocess.check_output([sys.executable, "-c", script], env=environment, encoding="utf-8").splitlines()
    assert len(lines) > 15
    assert [line for line in lines if not KOREAN.search(line)] == []


def test_the_catalogue_has_every_message_and_no_other_and_is_compiled():
    catalogue = messages.read_catalogue()
    assert list(messages.faults(catalogue, list(messages.uses()))) == []
    assert messages.MO.read_bytes() == messages.compiled(catalogue), "Run `make messages`."


@pytest.mark.parametrize(
    ("source", "translations", "fault"),
    [
        ('Message("{n} ships", n=2)', {"{n} ships": "{n}척"}, None),
        ('Message("{a}: {b}", a=1, b=2)', {}, None),
        ('t("{n} ships", n=2)', {}, "No Korean"),
        ('t("{n} ships", context="at least", n=2)', {}, "No Korean"),
        ("", {"{n} ships": "{n}척"}, "No longer in the source"),
        ('Message("{n} ships", n=2)', {"{n} ships": "{count}척"}, "other placeholders"),
        ('Message("{n:,} ships", n=2)', {"{n:,} ships": "여러 척"}, "other placeholders"),
        ('Message("{n} ships", count=2)', {"{n} ships": "{n}척"}, "is given the values"),
        ('Message(f"{n} ships")', {}, "f-string"),
    ],
)
def test_a_missing_stale_or_unfit_translation_is_found(source, translations, fault):
    catalogue = Catalog()
    for english, korean in translations.items():
        catalogue.add(english, korean)
    found = list(messages.faults(catalogue, list(messages.in_python(source, "a.py"))))
    assert [fault in line for line in found] == ([True] if fault else [])


def test_a_value_that_is_a_message_or_our_error_is_translated_too():
    ships = Message("{count} ships", count=3)
    for value in (ships, FleetramError(ships), pickle.loads(pickle.dumps(ships))):
        warning = Message("Warning: {warning}.", warning=value)
        assert (warning, warning.korean) == ("Warning: 3 ships.", "경고: 3척.")


def test_a_users_braces_stay_text():
    assert Message("Warning: {warning}.", warning="{0} {x.y}").korean == "경고: {0} {x.y}."


def test_a_cure_may_differ_by_surface_inside_any_message():
    cure = by_surface(Message.of("run it", "명령"), Message.of("press Run", "단추"))
    warning = Message("Warning: {warning}.", warning=joined("; ", ["a.csv", cure]))
    assert warning == Voice("en").say(warning) == "Warning: a.csv; run it."
    assert Voice("en", "workbench").say(warning) == "Warning: a.csv; press Run."
    assert (warning.korean, Voice("ko", "workbench").say(warning)) == ("경고: a.csv; 명령.", "경고: a.csv; 단추.")
