"""A program written against release 0.1.0 keeps working."""

from tests.upgrade.interface import interface
from tests.upgrade.released import RELEASE


def test_the_commands_flags_functions_settings_and_inputs_of_the_release_all_exist():
    promised = (RELEASE / "interface.txt").read_text(encoding="utf-8").splitlines()
    assert len(promised) > 700
    assert set(promised) - interface() == set()
