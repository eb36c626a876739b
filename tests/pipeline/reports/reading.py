"""Read a written report back, with none of the code that wrote it."""

import re
import zipfile
from dataclasses import dataclass, field
from html.parser import HTMLParser

import openpyxl


@dataclass
class Table:
    section: str
    title: str
    headings: list = field(default_factory=list)
    cells: list = field(default_factory=list)
    doubts: dict = field(default_factory=dict)
    """By the row's first cell and the column's heading."""
    grave: set = field(default_factory=set)

    @property
    def rows(self):
        return [dict(zip(self.headings, row, strict=True)) for row in self.cells]


class Page(HTMLParser):
    def __init__(self, folder, name="report.html"):
        super().__init__()
        self.tables, self.tags, self.texts = [], [], []
        self.sections = {}
        """Each section's own text, by its heading."""
        self._tag = self._section = self._title = ""
        self.feed((folder / name).read_text(encoding="utf-8"))
        self.text = " ".join(self.texts)

    def table(self, title, section=""):
        [found] = [table for table in self.tables if table.title == title and table.section.startswith(section)]
        return found

    def section(self, start):
        [found] = [text for heading, text in self.sections.items() if heading.startswith(start)]
        return found

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.tags.append((tag, attributes))
        if tag == "table":
            self.tables.append(Table(self._section, self._title))
        elif tag == "td":
            table = self.tables[-1]
            if not table.cells or len(table.cells[-1]) == len(table.headings):
                table.cells.append([])
            table.cells[-1].append("")
        elif attributes.get("class", "").startswith("doubt") and self._tag == "td":
            table = self.tables[-1]
            place = table.cells[-1][0], table.headings[len(table.cells[-1]) - 1]
            table.doubts[place] = attributes["title"]
            if "grave" in attributes["class"]:
                table.grave.add(place)
        if tag != "a":
            self._tag = tag

    def handle_data(self, data):
        if not (text := data.strip()) or self._tag in ("style", "script"):
            return
        self.texts.append(text)
        if self._tag in ("h2", "h3"):
            self._section = text
        elif self._tag == "h4":
            self._title = text
        elif self._tag == "th":
            self.tables[-1].headings.append(text)
        elif self._tag == "td":
            self.tables[-1].cells[-1][-1] += text
        self.sections[self._section] = f"{self.sections.get(self._section, '')} {text}"


def workbook(folder):
    return openpyxl.load_workbook(folder / "report.xlsx")


def sheet_rows(sheet):
    headings, *rows = sheet.iter_rows(values_only=True)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def all_text(folder):
    """Every byte of a report, the workbooks' parts unpacked."""
    parts = []
    for path in folder.glob("*.xlsx"):
        with zipfile.ZipFile(path) as book:
            parts += [book.read(name) for name in book.namelist()]
    parts += [path.read_bytes() for path in folder.rglob("*") if path.is_file() and path.suffix != ".xlsx"]
    return b"\n".join(parts).decode()


def is_rounded(text, value):
    """Whether the text is the value, to the digits that it shows."""
    if value is None or text == "–":
        return value is None and text == "–"
    if text.endswith("%"):
        text, value = text[:-1], 100 * value
    last_digit = 10.0 ** -len(re.sub(r"^[^.]*\.?", "", text))
    # A ratio short of 1 is never shown as 1.000.
    slack = 1 if text in ("0.999", "99.9") else 0.5001
    return abs(float(text.replace(",", "")) - value) <= last_digit * slack
