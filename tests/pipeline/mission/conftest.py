import pytest

import fleetram
from tests.pipeline.mission.studies import write


@pytest.fixture
def play(tmp_path):
    def play(runs=1, **tables):
        return fleetram.simulate(write(tmp_path / "study", **tables), runs=runs)

    return play
