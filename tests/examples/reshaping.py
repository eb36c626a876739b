"""A clean random fleet, and the same fleet as its clerks might have exported it over several nights."""

import calendar
from collections import defaultdict
from datetime import date, datetime, timedelta
from itertools import accumulate
from random import Random

from tests.pipeline.ingest.exports import as_text, as_xlsx

HULLS = {"가람함": "FFG-901", "나래함": "FFG-902", "다솜함": "FFG-9012"}
MONTHS = [(year, month) for year in (2023, 2024) for month in range(1, 13)]
PARTS = {f"15000000{n}": rating for n, rating in enumerate(("ship", "ship", "equipment", "routine", "consumable"))}
NIGHTS = 3


def month_end(year, month):
    return date(year, month, calendar.monthrange(year, month)[1])


def clean_fleet(dice: Random) -> dict[str, list[dict]]:
    def instant():
        return datetime(2023, 2, 1) + timedelta(days=dice.randrange(660), minutes=30 * dice.randrange(48))

    tables = defaultdict(list)
    tables["parts"] = [{"part_id": part, "criticality": rating, "repair_hours": 2} for part, rating in PARTS.items()]
    for ship in HULLS:
        tables["ships"].append({"ship_id": ship, "ship_class": "가람급", "in_service_on": date(2015, 1, 1)})
        tables["stock_lists"] += [{"holder_id": ship, "part_id": part} for part in dice.sample(sorted(PARTS), 2)]
        for year, month in MONTHS:
            period = {"first_day": date(year, month, 1), "last_day": month_end(year, month)}
            tables["operating_hours"].append({"ship_id": ship, **period, "hours": dice.randint(50, 400)})
        for year in (2023, 2024):
            entered = date(year, dice.randint(2, 11), dice.randint(1, 28))
            left = entered + timedelta(dice.randint(3, 20))
            tables["yard_periods"].append({"ship_id": ship, "kind": "upk", "entered_at": entered, "left_at": left})
        for number in range(12):
            at, part, job = instant(), dice.choice(sorted(PARTS)), f"{HULLS[ship][4:]}-{number:02}-7"
            line = {"ship_id": ship, "source": "non_pms", "job_id": job, "equipment_id": dice.choice(("233", "311"))}
            if number % 3 == 0:
                order = {"ship_id": ship, "order_id": job, "kind": "emergency", "repair_hours": dice.randint(1, 9)}
                tables["work_orders"].append(order)
                line["source"] = "yard"
            tables["consumption"].append(line | {"part_id": part, "quantity": dice.randint(1, 3), "consumed_at": at})
            asked = {"requester_id": ship, "requisition_id": f"R{number}", "part_id": part, "quantity": 2}
            wait = timedelta(days=dice.randint(1, 25))
            tables["requisitions"].append(asked | {"requested_at": at - wait, "received_at": at})
        for _ in range(3):
            at, hours = instant(), dice.randint(1, 30)
            report = {"ship_id": ship, "equipment_id": "451", "level": "ship", "repair_hours": hours}
            tables["reported_failures"].append(report | {"failed_at": at, "restored_at": at + timedelta(hours=hours)})
    return tables


def as_rows(records):
    return [list(records[0]), *([str(cell) for cell in record.values()] for record in records)]


def clean_files(tables):
    return {f"{name}.csv": as_text(as_rows(records)) for name, records in tables.items()}


class Clerks:
    """`nights` has each night's files. `shapes` names the ways that were chosen, for when a test fails."""

    def __init__(self, dice: Random, tables):
        self.dice, self.tables = dice, tables
        self.nights = [{} for _ in range(NIGHTS)]
        self.shapes, self.entries, self.aliases = [], [], []
        self.put("함정", self.ships(), night=0)
        self.put("수리부속", as_rows(tables["parts"]))
        for export in (self.hours, self.stock, self.yard, self.orders, self.lines, self.supply, self.reports):
            export()
        if self.aliases:
            self.put("별칭", [["kind", "alias", "id"], *self.aliases])
        self.nights[0]["fleetram.toml"] = "".join(self.entries).encode()

    def choose(self, *shapes):
        self.shapes.append(self.dice.choice(shapes))
        return self.shapes[-1]

    def put(self, name, rows, night=None, entry=None):
        form = self.dice.choice(("utf-8", "cp949", "xlsx"))
        files = self.nights[self.dice.randrange(NIGHTS) if night is None else night]
        path = f"{name}.xlsx" if form == "xlsx" else f"{name}.csv"
        files[path] = as_xlsx(rows) if form == "xlsx" else as_text(rows, encoding=form)
        if entry:
            self.entries.append(f'[[files]]\nmatch = "{path}"\n{entry}\n')

    def put_in_parts(self, name, rows, **options):
        header, *body = rows
        self.dice.shuffle(body)
        for part in range(2):
            self.put(f"{name}_{part + 1}", [header, *body[part::2]], **options)

    def naming(self):
        """How one export names the ships."""
        way = self.choose("names", "hull numbers", "aliases")
        if way == "aliases" and not any(kind == "ship" for kind, _, _ in self.aliases):
            self.aliases += [["ship", f"{ship[:2]}호", hull] for ship, hull in HULLS.items()]
        return {
            ship: {"names": ship, "hull numbers": hull, "aliases": f"{ship[:2]}호"}[way] for ship, hull in HULLS.items()
        }

    def ships(self):
        return [
            ["함번", "함명", "함형", "취역"],
            *([HULLS[s["ship_id"]], *map(str, s.values())] for s in self.tables["ships"]),
        ]

    def hours(self):
        names, hours = self.naming(), defaultdict(list)
        for row in self.tables["operating_hours"]:
            hours[names[row["ship_id"]]].append(row["hours"])
        cells = [(ship, *month, h) for ship, own in hours.items() for month, h in zip(MONTHS, own, strict=True)]
        way = self.choose("months across", "month column", "year and month", "meter", "cumulative", "shifts")
        if way == "months across":
            for start, year in ((0, 2023), (12, 2024)):
                rows = [[ship, *own[start : start + 12], sum(own[start : start + 12])] for ship, own in hours.items()]
                header = ["함명", *(f"{month}월" for month in range(1, 13)), "합계"]
                self.put(f"주기운전시간_{year}", [["월별 현황"], ["출력일자: 2025-01-05"], header, *rows])
        elif way == "month column":
            self.put_in_parts(
                "운용시간", [["함명", "연월", "운전시간"], *([s, f"{y}{m:02}", h] for s, y, m, h in cells)]
            )
        elif way == "year and month":
            self.put_in_parts("장비운영실적", [["함명", "연도", "월", "운항시간"], *cells])
        elif way == "meter":
            days = [date(2022, 12, 31), *(month_end(*month) for month in MONTHS)]
            shown = {ship: accumulate(own, initial=20_000) for ship, own in hours.items()}
            rows = [[ship, str(day), meter] for ship in hours for day, meter in zip(days, shown[ship], strict=True)]
            self.put_in_parts("운용시간", [["함명", "검침일자", "누적운전시간"], *rows])
        elif way == "cumulative":
            totals = [total for own in hours.values() for year in (own[:12], own[12:]) for total in accumulate(year)]
            rows = [[s, f"{y}-{m}-1", str(month_end(y, m)), t] for (s, y, m, _), t in zip(cells, totals, strict=True)]
            self.put_in_parts("운용시간", [["함명", "시작일", "종료일", "운전시간(누계)"], *rows])
        else:
            rows = [
                [s, f"{y}-{m:02}", shift, part] for s, y, m, h in cells for shift, part in (("D", 20), ("N", h - 20))
            ]
            self.put(
                "log", [["함명", "연월", "Shift", "운전시간"], *rows], entry='table = "operating_hours"\nadd_up = true'
            )

    def by_ship(self, name, rows, entry=None):
        """The first column is the ship. It may move to a file's name, a title or a folder."""
        way = self.choose("ship column", "file name", "title", "folder")
        # An alias may come on a later night, and a file is read when it comes.
        names = self.naming() if way == "ship column" else self.dice.choice((HULLS, {ship: ship for ship in HULLS}))
        if way == "ship column":
            return self.put_in_parts(name, [rows[0], *([names[ship], *rest] for ship, *rest in rows[1:])], entry=entry)
        for number, (ship, named) in enumerate(names.items()):
            own = [rows[0][1:], *(rest for whose, *rest in rows[1:] if whose == ship)]
            path = {"file name": f"{name}_{named}", "title": f"{name}_{number}", "folder": f"{named}/{name}"}[way]
            self.put(path, [[f"2024년 현황 ({named})"], *own] if way == "title" else own, entry=entry)

    def stock(self):
        self.by_ship("COSAL", as_rows(self.tables["stock_lists"]))

    def yard(self):
        rows = [list(period.values()) for period in self.tables["yard_periods"]]
        if self.choose("day after", "last day") == "last day":
            rows = [[s, kind, start, end - timedelta(1), (end - start).days] for s, kind, start, end in rows]
        header = ["함명", "정비종류", "입거일", "출거일", "정비일수"][: len(rows[0])]
        self.put("입퇴창현황", [header, *([str(cell) for cell in row] for row in rows)])

    def orders(self):
        names, spelling = self.naming(), self.choose("-", "", " ")
        by_crew = self.choose("repair hours", "labour hours") == "labour hours"
        rows = [["함번", "정비지시서번호", "수리구분", *(["실공수(M/H)", "투입인원"] if by_crew else ["소요시간"])]]
        for ship, number, _, hours in (order.values() for order in self.tables["work_orders"]):
            rows.append(
                [names[ship], number.replace("-", spelling), "응급수리", *([3 * hours, 3] if by_crew else [hours])]
            )
        self.put_in_parts("정비지시서", rows)

    def dated(self, header, instants):
        """The headers and the cells of one column of instants."""
        way = self.choose("one cell", "time beside", "in pieces")
        if way == "one cell":
            return [f"{header}일자"], [[str(at)] for at in instants]
        if way == "time beside":
            return [f"{header}일자", f"{header}시각"], [[f"{at:%Y.%m.%d}", f"{at:%H:%M}"] for at in instants]
        headers = [f"{header}{piece}" for piece in ("년도", "월", "일", "시각")]
        return headers, [[at.year, at.month, at.day, f"{at:%H%M}"] for at in instants]

    def lines(self):
        lines, sign = self.tables["consumption"], -1 if self.choose("issues", "negative issues") != "issues" else 1
        old_number = self.choose("stock numbers", "superseded numbers") == "superseded numbers"
        self.aliases += [["part", "5330-00-000-0001", "990000001"], ["part", "990000001", "150000000"]] * old_number
        dates, cells = self.dated("소비", [line["consumed_at"] for line in lines])
        rows = [["함명", "정비구분", "작업번호", "설비코드", "자재코드", "소모수량", *dates]]
        for (ship, source, job, equipment, part, quantity, _), when in zip(map(dict.values, lines), cells, strict=True):
            part = "000000001" if old_number and part == "150000000" else part
            rows.append([ship, source, job, equipment, part, sign * quantity, *when])
        entry = 'table = "consumption"\nnegate = ["quantity"]' if sign < 0 else None
        if self.choose("own ship", "the order's ship") == "the order's ship":
            self.put("자재소비실적_정비창", [row[1:] for row in rows if row[1] != "non_pms"], entry=entry)
            rows = [row for row in rows if row[1] != "yard"]
        self.by_ship("자재소비실적", rows, entry)

    def supply(self):
        names, requisitions = self.naming(), as_rows(self.tables["requisitions"])
        if self.choose("requisitions", "ledger") == "requisitions":
            return self.put_in_parts(
                "보급거래", [requisitions[0], *([names[s], *rest] for s, *rest in requisitions[1:])]
            )
        rows = [["부대명", "증빙번호", "재고번호", "수불구분", "수불일자", "수량"]]
        for ship, number, part, _, asked, came in requisitions[1:]:
            first_came = str(datetime.fromisoformat(came) - timedelta(hours=5))
            events = [("청구", asked, 2), ("수령", first_came, 1), ("수령", came, 1), ("불출", came, 2)]
            rows += [[names[ship], number, part, *event] for event in events]
        return self.put_in_parts("보급거래", rows)

    def reports(self):
        reports, names = self.tables["reported_failures"], self.naming()
        ends, cells = self.dated("복구", [report["restored_at"] for report in reports])
        starts, begun = self.dated("고장", [report["failed_at"] for report in reports])
        if self.choose("start and end", "end alone") == "end alone":
            starts, begun = [], [[] for _ in reports]
        rows = [["함명", "장비번호", "고장차원", "정비시간", *starts, *ends]]
        for report, start, end in zip(reports, begun, cells, strict=True):
            rows.append([names[report["ship_id"]], "451", "함고장", 60 * report["repair_hours"], *start, *end])
        entry = 'table = "reported_failures"\nunits = { repair_hours = "분" }'
        if self.choose("units", "select") == "select":
            query = 'SELECT * REPLACE ("정비시간"::INT / 60 AS "정비시간") FROM file'
            self.nights[0]["hours.sql"], entry = query.encode(), 'table = "reported_failures"\nsql = "hours.sql"'
        self.put("보고", rows, entry=entry)
