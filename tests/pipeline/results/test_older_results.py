"""A warehouse of format 1 lacks some results until its next run, so its readers compute them in memory."""

import lzma

from fleetram_pipeline.reports.fleet.scope import opened
from fleetram_pipeline.warehouse.connection import rows
from tests.pipeline.models.cases import Including
from tests.pipeline.warehouse.make_format_1 import ARCHIVE

BRAVO = "FROM ship_ram WHERE ship_id = 'BRAVO'"


def test_a_report_gets_the_results_of_today_and_the_file_is_not_touched(fleet, tiny):
    written = lzma.decompress(ARCHIVE.read_bytes())
    fleet.warehouse.write_bytes(written)
    with opened(fleet.warehouse, ["BRAVO"], []) as db:
        assert rows(db, BRAVO) == [Including(**tiny.one(BRAVO))]
        assert rows(db, "FROM whole.audit.findings WHERE severity IS NULL") == []
    assert fleet.warehouse.read_bytes() == written
