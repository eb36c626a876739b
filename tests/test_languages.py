"""Whatever reaches a user is written in both languages. This reads the source for what is not."""

import ast
import os
import re
import subprocess
import sys

import pytest

from tests.harness import ROOT

SOURCES = sorted(path for root in ("fleetram", "flows", "pipeline", "schemas") for path in (ROOT / root).rglob("*.py"))
TELLERS = re.compile(r"(.*\.)?_?(say|warn|progress|BadParameter|(warnings|refusals|notes|doubts)\.append)")
TOLD_KEYWORDS = {"help", "refusal", "doubt"}
PAIRS = re.compile(r"(.*\.)?(Message|t|described)")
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
        elif PAIRS.fullmatch(name) and len(node.args) >= 2:
            yield node.args[1]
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
    assert not found, "Write each as Message(english, korean):\n" + "\n".join(found)


@pytest.mark.parametrize(
    ("source", "faults"),
    [
        ('raise FleetramError(f"{path} is empty.")', 1),
        ('def f():\n cure = "save it again"\n raise FleetramError(cure)', 1),
        ('self.progress("Reading " + name)', 1),
        ('intake.warnings.append("it was skipped" if a else "it was read")', 2),
        ('typer.Option(help="The window.")', 1),
        ("reading.refusal = str(error)", 1),
        ('Message("it is empty", "it is empty")', 1),
        ('raise FleetramError(Message("it is empty", "비어 있습니다"))', 0),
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
