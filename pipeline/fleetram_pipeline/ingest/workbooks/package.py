"""The zip file that holds a workbook's parts."""

import posixpath
import zipfile
from typing import IO, NamedTuple
from urllib.parse import unquote

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.workbooks.xml_text import elements, whole_xml


class Link(NamedTuple):
    kind: str
    """Such as `worksheet` or `styles`."""
    part: str


class Package:
    """Excel finds a part whatever the case of its name, and whichever way its slashes lean."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        limits.check_unzipped(sum(member.file_size for member in archive.infolist()))
        self._archive = archive
        self._members = {_key(member.filename): member for member in archive.infolist()}

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._members

    def open(self, part: str) -> IO[bytes]:
        if part not in self:
            raise ValueError(f"{part} is missing")
        return self._archive.open(self._members[_key(part)])

    def read(self, part: str) -> bytes:
        with self.open(part) as stream:
            return stream.read()

    def xml(self, part: str) -> str:
        with self.open(part) as stream:
            return whole_xml(stream)

    def links(self, part: str) -> dict[str, Link]:
        """The parts that this one refers to, by the id of each link."""
        folder, name = posixpath.split(part)
        links = {}
        for link in elements(self.xml(posixpath.join(folder, "_rels", f"{name}.rels")), "Relationship"):
            target = posixpath.join(folder, link["Target"].replace("\\", "/"))
            links[link["Id"]] = Link(link["Type"].rpartition("/")[2], _key(target))
        return links

    def workbook_part(self) -> str | None:
        links = self.links("") if "_rels/.rels" in self else {}
        linked = [link.part for link in links.values() if link.kind == "officeDocument"]
        return next((part for part in ("xl/workbook.xml", "xl/workbook.bin", *linked) if part in self), None)

    def companion(self, workbook: str, kind: str) -> str | None:
        """The workbook's `styles` or `sharedStrings`, to which some programs write no link."""
        linked = [link.part for link in self.links(workbook).values() if link.kind == kind]
        usual = f"xl/{kind}{posixpath.splitext(workbook)[1]}"
        return next((part for part in (*linked, usual) if part in self), None)


def _key(part: str) -> str:
    return posixpath.normpath(unquote(part).replace("\\", "/")).lstrip("/").lower()
