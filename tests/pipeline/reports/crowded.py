"""Ninety made-up ships that give the brief as much to say as it can have: long names, every action, grave findings."""

import random
from datetime import date, timedelta

from tests.harness import Fleet

SHIPS = [f"HIS-MAJESTYS-WINDWARD-{number:03}" for number in range(90)]
NAME = "Main propulsion diesel engine turbocharger assembly"
KOREAN_NAME = "주추진 디젤기관 과급기 윤활유 냉각수 순환펌프 조립체"


def crowded_fleet(folder):
    chance = random.Random(7)
    tables = {
        "ships": ["ship_id,ship_class,in_service_on,squadron"],
        "operating_hours": ["ship_id,first_day,last_day,hours"],
        "equipment": ["ship_class,equipment_id,name,name_ko"],
        "parts": ["part_id,name,name_ko,criticality,repair_hours,unit_price"],
        "consumption": ["ship_id,source,equipment_id,part_id,quantity,consumed_at"],
        "requisitions": ["requester_id,requisition_id,part_id,requested_at,received_at"],
        "yard_periods": ["ship_id,kind,entered_at,left_at"],
        "targets": ["measure,value", "ao,0.9", "mtbf_hours,1500"],
    }
    classes = [f"GUIDED-MISSILE-DESTROYER-{number}" for number in range(6)]
    for n in range(8):
        tables["equipment"] += [f"{name},E{n},{NAME} {n},{KOREAN_NAME} {n}" for name in classes]
        tables["parts"].append(f"281501234567{n},{NAME} {n},{KOREAN_NAME} {n},ship,6,123456789")
        tables["requisitions"].append(f"{SHIPS[0]},R{n},281501234567{n},2020-02-01,2020-02-{10 + n}")
    for number, ship in enumerate(SHIPS):
        tables["ships"].append(f"{ship},{classes[number % 6]},2015-01-01,EASTERN-APPROACHES-FLOTILLA-{number % 5}")
        tables["operating_hours"].append(f"{ship},2020-01-01,2021-12-20,5000")
        for _ in range(6):
            day, n = date(2020, 1, 2) + timedelta(chance.randrange(715)), chance.randrange(8)
            tables["consumption"].append(f"{ship},non_pms,E{n},281501234567{n},1,{day}")
        if number % 6 < 2:
            entered = "2020-06-01" if number % 6 == 0 else "2021-11-20"
            tables["yard_periods"].append(f"{ship},emergency,{entered},2021-12-01")
            tables["consumption"].append(f"{ship},non_pms,E1,2815012345671,1,2021-11-25")
    tables["yard_periods"] += [f"{ship},rav,2021-01-01," for ship in SHIPS[2:30:6]]
    tables["consumption"] += [f"{SHIPS[1]},non_pms,E1,UNRATED,1,2021-03-01", "NOBODY,non_pms,E1,UNRATED,1,2021-03-01"]
    fleet = Fleet(folder).configure('synthetic = true\ncurrency = "KRW"')
    fleet.write(**{name: "\n".join(lines) for name, lines in tables.items()})
    return fleet.write_file("stock_lists.xlsx", b"PK\x03\x04 cut short").run(keep_going=True)
