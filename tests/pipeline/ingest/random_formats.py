"""Cells in random number formats. Each format is built from its meaning, so the right value needs no parser."""

import io
import random
from datetime import datetime, timedelta
from typing import NamedTuple

import xlsxwriter
import xlwt

HEADER = ["report_id", "failed_at", "repair_hours", "ship_id"]
_DIGITS = ["0", "0.0", "0.00", "#,##0", "#,##0.0#", "#.##", "00", "???0.0", "General", "0.00E+00", "# ?/?"]
_HOURS_IN = {"시간": 1, "h": 1, "hrs": 1, "분": 1 / 60, "min": 1 / 60, "초": 1 / 3600, "일": 24, "days": 24, "주": 168}
_NO_CLOCK_TIME = ["M/H", "개월", "km", "인시", "회"]
_ELAPSED = ["[h]:mm", "[hh]:mm:ss", '[h]"시간" mm"분"', '[m]"분"', "[mm]:ss", "[s]", "[h]", "[H]:MM:SS"]
_CLOCKS = ["h:mm", "hh:mm:ss", 'h"시" mm"분"', "h:mm AM/PM", r"AM/PM\ h:mm", r"h\hmm", 'h"時"mm"分"ss"秒"']
_DAYS = ["yyyy-mm-dd", "yy/m/d", "d-mmm-yy", "m/d/yyyy", 'yyyy"년" m"월" d"일"', r"yyyy\.mm\.dd\(aaa\)", "YYYYMMDD"]


class Cell(NamedTuple):
    number: float
    code: str
    meaning: object
    """None if the cell must be rejected."""


def random_rows(seed, count):
    chance = random.Random(seed)
    return [[_id(chance), _instant(chance), _hours(chance)] for _ in range(count)]


def _literal(chance, text):
    return chance.choice([f'"{text}"', "".join(f"\\{letter}" for letter in text)])


def _dressed(chance, code):
    """Colours, padding, conditions and sections for other values change nothing."""
    code = chance.choice(["", "", "[Blue]", "[Color10]", "_ "]) + code + chance.choice(["", "", "_)", "_-"])
    return chance.choice([code, code, f"{code};@", f'{code};[Red]0"d";"-";@', f'[<0]0"s";{code}', f"[>0]{code};0"])


def _id(chance):
    number, width = chance.randrange(1, 10 ** chance.randint(1, 9)), chance.randint(1, 9)
    code, shown = "0" * width, str(number).zfill(width)
    if width > 2 and chance.random() < 0.4:
        tail = chance.randint(1, width - 1)
        code, shown = (f"{text[:-tail]}-{text[-tail:]}" for text in (code, shown))
    before, after = chance.choice([("", ""), ("", ""), ("FF-", ""), ("DDH", ""), ("제", "호"), ("", "함")])
    code = (_literal(chance, before) if before else "") + code + (_literal(chance, after) if after else "")
    return Cell(number, _dressed(chance, code), before + shown + after)


def _instant(chance):
    day, seconds = chance.randint(20_000, 70_000), chance.choice([0, chance.randrange(86_400)])
    instant = datetime(1899, 12, 30) + timedelta(day, seconds)
    if not seconds and chance.random() < 0.2:
        return Cell(int(f"{instant:%Y%m%d}"), chance.choice(["0000-00-00", r"0000\.00\.00", "0"]), instant)
    code = chance.choice(_DAYS) + chance.choice(["", f" {chance.choice(_CLOCKS[:4])}"])
    # A serial number that was worked out by a formula is seldom exact.
    return Cell(day + seconds / 86_400 + chance.choice([0, 1e-8, -1e-8]), _dressed(chance, code), instant)


def _hours(chance):
    kind = chance.choices(["bare", "unit", "elapsed", "clock", "no time", "too long"], [2, 6, 4, 4, 1, 1])[0]
    number = round(chance.uniform(1, 500), chance.randint(0, 3))
    if kind in ("elapsed", "clock"):
        seconds = chance.randrange(1, 86_400 if kind == "clock" else 3 * 10 ** chance.randint(3, 8))
        code = chance.choice(_CLOCKS if kind == "clock" else _ELAPSED)
        return Cell(seconds / 86_400, _dressed(chance, code), seconds / 3600)
    if kind == "too long":
        return Cell(round(number), _dressed(chance, chance.choice(_CLOCKS + _DAYS)), None)
    code = chance.choice(_DIGITS)
    if kind == "bare":
        return Cell(number, _dressed(chance, code), number)
    unit = chance.choice(list(_HOURS_IN) if kind == "unit" else _NO_CLOCK_TIME)
    code += _literal(chance, chance.choice(["", " "]) + unit)
    return Cell(number, _dressed(chance, code), number * _HOURS_IN[unit] if kind == "unit" else None)


def formatted_xlsx(rows):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        _fill(book.add_worksheet(), rows, lambda code: book.add_format({"num_format": code}))
    return file.getvalue()


def formatted_xls(rows):
    file, book = io.BytesIO(), xlwt.Workbook(encoding="utf-8")
    _fill(book.add_sheet("Sheet1"), rows, lambda code: xlwt.easyxf(num_format_str=code))
    book.save(file)
    return file.getvalue()


def _fill(sheet, rows, style):
    for column, name in enumerate(HEADER):
        sheet.write(0, column, name)
    for row, cells in enumerate(rows, 1):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell.number, style(cell.code))
        sheet.write(row, len(cells), "ALPHA")
