"""What stands in place of the figures until a counted part is rated or a failure reported.

With no rating no job is a failure, and any fleet would look flawless.
"""

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Items, Section, listing
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import PART_NAME, STOCK_NUMBER

KNOWN_FIGURES = "total_hours operating_hours planned_yard_hours emergency_yard_hours jobs"
_LISTED = 20


def section(f: Figures) -> Section:
    t = f.t
    return Section(
        "overview",
        t("Overview", "개요"),
        [
            Items(t("How to get the figures", "수치를 산출하려면"), steps(t), "numbered"),
            listing(
                t,
                t("What is known so far", "현재까지 확인된 자료"),
                columns("ship_ram", f"ship_id ship_class {KNOWN_FIGURES}"),
                f.ships,
            ),
            listing(
                t,
                t("The parts to rate first", "먼저 평가할 품목"),
                [STOCK_NUMBER, PART_NAME, *columns("unrated_parts", "lines jobs jobs_at_stake")],
                f.query("parts_to_rate", _LISTED),
            ),
        ],
    )


def steps(t: Voice) -> list[str]:
    return [
        t(
            "Run `fleetram survey parts_to_rate.xlsx`. It lists the parts that were used, the weightiest first.",
            "`fleetram survey 긴요도설문.xlsx --lang ko` 명령을 실행하십시오. 사용된 품목이 중요한 순서로 나옵니다.",
        ),
        t(
            "Have the crews rate each part: does changing it mean that the equipment, or the ship, had failed?",
            "품목마다 그 교체가 장비 고장이나 함 고장을 뜻하는지 승조원의 평가를 받으십시오.",
        ),
        t(
            "Put the form in the inbox, and run again. A file of reported failures gives figures too.",
            "작성한 양식을 입력 폴더에 넣고 다시 실행하십시오. 고장보고 파일을 넣어도 수치가 산출됩니다.",
        ),
    ]
