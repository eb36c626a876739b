from functools import partial

import pytest

import fleetram
from tests.harness import TINY, Fleet
from tests.pipeline.reports.crowded import crowded_fleet

HOSTILE = {
    "ALPHA": "../<IMG SRC=X>$A$",
    "BRAVO": "=CMD|' /C CALC'!A0",
    "Diesel engine": "<script>document.title='broken'</script>",
    "Generator": "$x$ & $\\frac{ and a name so long that no chart has room for it on one line or even on three",
    "Fuel pump": "=1+1",
    "Magnetron": "{=SUM(A1)} _x0041_ ]]> {{ 7 * 7 }}",
}
MARKING = "</p><b>R&D &P"


def _report(fleet, **options):
    return partial(fleetram.report, warehouse=fleet.warehouse, **options)


@pytest.fixture(scope="session")
def english(once, tiny):
    return once("english", _report(tiny, marking="RESTRICTED"))


@pytest.fixture(scope="session")
def korean(once, tiny):
    return once("korean", _report(tiny, lang="ko"))


@pytest.fixture(scope="session")
def demo_report(once, demo):
    return once("demo_report", _report(demo))


def _hostile_report(folder):
    fleet = Fleet(folder)
    for path in TINY.glob("*.csv"):
        text = path.read_text(encoding="utf-8")
        for name, replacement in HOSTILE.items():
            text = text.replace(name, replacement)
        fleet.write_file(path.name, text.encode())
    return fleetram.report(fleet.inbox.parent / "a" / "report", warehouse=fleet.run().warehouse, marking=MARKING)


@pytest.fixture(scope="session")
def hostile(once):
    """The tiny fleet's report, with names that look like markup, formulas, mathematics and paths."""
    return once("hostile", _hostile_report)


@pytest.fixture(scope="session")
def crowded(once):
    return once("crowded", crowded_fleet)


@pytest.fixture(scope="session")
def crowded_english(once, crowded):
    return once("crowded_english", _report(crowded, brief=True, period="2021-Q4", marking="SECRET " * 14))


@pytest.fixture(scope="session")
def crowded_korean(once, crowded):
    return once("crowded_korean", _report(crowded, brief=True, period="2021-Q4", lang="ko", marking="대외비 " * 25))
