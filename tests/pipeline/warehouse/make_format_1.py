"""Write format_1.xz from the tiny fleet: `python -m tests.pipeline.warehouse.make_format_1`.

The file stands for users' warehouses. Once a release has written format 1, add a migration instead of running this.
"""

import lzma
import tempfile
from pathlib import Path

from fleetram_pipeline.warehouse.migrations import current_format
from tests.harness import ROOT, Fleet

ARCHIVE = Path(__file__).with_name("format_1.xz")

if __name__ == "__main__":
    assert current_format() == 1
    with tempfile.TemporaryDirectory() as folder:
        data = Fleet(folder).copy_tiny().run().warehouse.read_bytes()
    assert not any(str(path).encode() in data for path in (Path(folder).name, ROOT.resolve(), Path.home()))
    ARCHIVE.write_bytes(lzma.compress(data, preset=9))
