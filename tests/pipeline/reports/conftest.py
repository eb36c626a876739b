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


def _report(factory, fleet, **options):
    return fleetram.report(factory.mktemp("report"), warehouse=fleet.warehouse, **options)


@pytest.fixture(scope="session")
def english(tmp_path_factory, tiny):
    return _report(tmp_path_factory, tiny, marking="RESTRICTED")


@pytest.fixture(scope="session")
def korean(tmp_path_factory, tiny):
    return _report(tmp_path_factory, tiny, lang="ko")


@pytest.fixture(scope="session")
def demo_report(tmp_path_factory, demo):
    return _report(tmp_path_factory, demo)


@pytest.fixture(scope="session")
def hostile(tmp_path_factory):
    """The tiny fleet's report, with names that look like markup, formulas, mathematics and paths."""
    fleet = Fleet(tmp_path_factory.mktemp("hostile"))
    for path in TINY.glob("*.csv"):
        text = path.read_text(encoding="utf-8")
        for name, replacement in HOSTILE.items():
            text = text.replace(name, replacement)
        fleet.write_file(path.name, text.encode())
    return fleetram.report(fleet.inbox.parent / "a" / "report", warehouse=fleet.run().warehouse, marking=MARKING)


@pytest.fixture(scope="session")
def crowded(tmp_path_factory):
    return crowded_fleet(tmp_path_factory.mktemp("crowded"))


@pytest.fixture(scope="session")
def crowded_english(tmp_path_factory, crowded):
    return _report(tmp_path_factory, crowded, brief=True, period="2021-Q4", marking="SECRET " * 14)


@pytest.fixture(scope="session")
def crowded_korean(tmp_path_factory, crowded):
    return _report(tmp_path_factory, crowded, brief=True, period="2021-Q4", lang="ko", marking="대외비 " * 25)
