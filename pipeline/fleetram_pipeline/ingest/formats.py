"""Tell a file's format from its bytes, whatever its name says, and read it into grids."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import BinaryIO

from fleetram_pipeline.ingest.delimited import read_delimited
from fleetram_pipeline.ingest.encoding import Utf8Text
from fleetram_pipeline.ingest.encryption import encrypted, has_drm_mark, looks_random
from fleetram_pipeline.ingest.file_types import UNPACK_IT
from fleetram_pipeline.ingest.grid import Grid
from fleetram_pipeline.ingest.workbooks.html_table import read_html
from fleetram_pipeline.ingest.workbooks.ods import read_ods
from fleetram_pipeline.ingest.workbooks.package import Package
from fleetram_pipeline.ingest.workbooks.xls import read_xls
from fleetram_pipeline.ingest.workbooks.xlsb import read_xlsb
from fleetram_pipeline.ingest.workbooks.xlsx import read_xlsx
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

_WORKBOOK = Message("workbook")
_TABLE = Message("table")


def read_grids(file: BinaryIO, encoding: str | None = None) -> list[Grid]:
    """One grid for each sheet. `file` must stay open until their `following` batches have been read."""
    start = file.read(4096)
    file.seek(0)
    if has_drm_mark(start):
        raise encrypted()
    if start.startswith(b"PK\x03\x04"):
        with _damage_refused(_WORKBOOK), zipfile.ZipFile(file) as archive:
            return _unless_too_large(_read_package(Package(archive)))
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        with _damage_refused(_WORKBOOK):
            return _unless_too_large(read_xls(file.read()))
    if start.startswith(b"\x1f\x8b"):
        raise FleetramError(UNPACK_IT)
    if start.startswith(b"PAR1"):
        from fleetram_pipeline.ingest.parquet import read_parquet

        return [_first_of(read_parquet(file), Message("Parquet file"))]
    source = Utf8Text(file, encoding)
    if not source.is_wide and looks_random(start):
        raise encrypted()
    text = source.read()
    head = text[:4096].lstrip().lower()
    if head.startswith((b"<?xml", b"mime-version")) and not re.search(rb"\n?<(!doctype )?html", head[:300]):
        raise FleetramError(Message("it is an XML or web-archive spreadsheet; open it in Excel and save it as XLSX"))
    if head.startswith(b"<") and re.search(rb"(?i)<table\b", text):
        with _damage_refused(_TABLE):
            return _unless_too_large([read_html(text + source.read_rest(), source.encoding)])
    return [_first_of(read_delimited(text, source), _TABLE)]


def _unless_too_large(sheets: list[Grid]) -> list[Grid]:
    """One sheet beyond a limit need not cost the others."""
    if all(sheet.excess or sheet.cells.is_empty() for sheet in sheets):
        for sheet in sheets:
            sheet.require_whole()
    return sheets


def _read_package(package: Package) -> list[Grid]:
    if part := package.workbook_part():
        return read_xlsb(package, part) if part.endswith(".bin") else read_xlsx(package, part)
    if "content.xml" in package:
        return read_ods(package)
    raise encrypted() if "encrypted-package" in package else FleetramError(UNPACK_IT)


def _first_of(batches: Iterator[Grid], what: Message) -> Grid:
    def guarded() -> Iterator[Grid]:
        while True:
            with _damage_refused(what):
                grid = next(batches, None)
            if grid is None:
                return
            yield grid

    following = guarded()
    return replace(next(following), following=following)


@contextmanager
def _damage_refused(what: Message) -> Iterator[None]:
    """The parsers meet damage with every kind of error, and those written in Rust with a panic."""
    try:
        yield
    except (FleetramError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        detail = (str(error).strip() or type(error).__name__).splitlines()[0][:100]
        raise FleetramError(
            Message(
                "it is no readable {what} ({detail}); it may be damaged, cut short or encrypted, so export it again",
                what=what,
                detail=detail,
            )
        ) from error
