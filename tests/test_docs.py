import re
import shlex
import shutil

import pytest
import typer

import fleetram
from fleetram.cli import app
from fleetram_schemas.dictionary import pages
from fleetram_schemas.records import INPUTS
from tests.harness import ROOT, TINY, cli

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


def anchors(page):
    """What GitHub makes of each heading."""
    headings = re.findall(r"^#+ (.+)$", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    for page in (*ROOT.glob("*.md"), *DOCS.glob("*.md")):
        for file, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]+))?\)", page.read_text(encoding="utf-8")):
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name}: {file}"
            assert not anchor or anchor in anchors(target), f"{page.name}: {file}#{anchor}"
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


def test_files_named_as_the_korean_quick_start_says_are_enough_for_a_run(fleet):
    readme = (ROOT / "README.ko.md").read_text(encoding="utf-8")
    names = re.findall(r"`(.+?)`", re.search(r"처음에는 (.+) 세 가지", readme)[1])
    for name, table in zip(names, ("ships", "operating_hours", "consumption"), strict=True):
        # Headers alone would identify these files too, so the name is checked by itself.
        assert name == INPUTS[table].korean
        fleet.write_file(f"{name}_2011.csv", (TINY / f"{table}.csv").read_bytes())
    assert fleet.run().summary.files_loaded == 3
    assert fleet.summary.ships["ship_id"].to_list() == ["ALPHA", "BRAVO", "CHARLIE"]


def test_a_run_on_the_empty_templates_says_to_fill_them_in(fleet):
    fleetram.init(fleet.inbox, lang="ko")
    with pytest.raises(fleetram.FleetramError, match=r"needs rows of ships and operating_hours\. .* fill it in"):
        fleet.run()


def test_the_nightly_page_names_every_register():
    listed = re.search(r"a register \((.+?)\)", (DOCS / "nightly.md").read_text(encoding="utf-8"))[1]
    assert set(re.findall(r"`(\w+)`", listed)) == {name for name, table in INPUTS.items() if table.register}
