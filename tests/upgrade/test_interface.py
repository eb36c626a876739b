"""A program written against any release keeps working."""

import pytest

from tests.upgrade.interface import interface
from tests.upgrade.released import INTERFACES, RELEASE


@pytest.mark.parametrize("record", INTERFACES)
def test_the_commands_flags_functions_settings_and_inputs_of_the_release_all_exist(record):
    promised = (RELEASE / record).read_text(encoding="utf-8").splitlines()
    assert len(promised) > 700
    assert set(promised) - interface() == set()
