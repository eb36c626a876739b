import re
import shlex
import shutil

import pytest
import typer

import fleetram
from fleetram.cli import app
from fleetram_schemas.dictionary import pages
from tests.harness import ROOT, cli

DOCS = ROOT / "docs"


def commands(group, prefix="fleetram"):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, f"{prefix} {name}")
        else:
            yield f"{prefix} {name}", command


@pytest.mark.parametrize("name", pages())
def test_reference_pages_are_current(name):
    assert (DOCS / name).read_text(encoding="utf-8") == pages()[name], "run `make docs`"


def test_every_command_flag_and_function_is_in_the_manual():
    manual = (DOCS / "commands.md").read_text(encoding="utf-8")
    for name, command in commands(typer.main.get_command(app)):
        assert name in manual
        assert f"Example: {name}" in command.help
        for flag in (flag for option in command.params for flag in option.opts if flag.startswith("--")):
            assert flag in manual, f"{name} {flag}"
    for name in fleetram.__all__:
        assert f"`{name}" in manual
        assert getattr(fleetram, name).__doc__


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    for page in (*ROOT.glob("*.md"), *DOCS.glob("*.md")):
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in DOCS.glob("*.md") if f"docs/{page.name}" not in readme] == []


@pytest.mark.parametrize("readme", sorted(path.name for path in ROOT.glob("README*.md")))
def test_the_commands_that_a_readme_shows_work(readme, tmp_path):
    shutil.copytree(ROOT / "data", tmp_path / "data", ignore=shutil.ignore_patterns("bench", "demo"))
    shown = re.findall(r"^\$ fleetram (.+)$", (ROOT / readme).read_text(encoding="utf-8"), re.MULTILINE)
    assert shown
    for line in shown:
        done = cli(*shlex.split(line, comments=True), cwd=tmp_path)
        assert done.returncode == 0, f"{line}: {done.stderr}"
