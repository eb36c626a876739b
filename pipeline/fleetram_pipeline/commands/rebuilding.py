"""The steps that make the results from `records`: trace, then compute."""

from concurrent.futures import ThreadPoolExecutor
from importlib import import_module

from fleetram_pipeline import models
from fleetram_pipeline.commands.state import Run
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.queries import compute_results, last_inbox_run
from fleetram_pipeline.warehouse.connection import rows, value
from fleetram_schemas.message import Message

_LINKS_SHOWN = 10
_NO_DAYS = {
    "operating": Message(
        "The window has no days for any ship. Check --from and --to, and that operating_hours names the ships "
        "in `ships` for days when they were in service and for years that have consumption lines. "
        "An hour meter gives hours only from its second reading on.",
        "분석기간에 해당하는 날이 있는 함정이 없습니다. --from과 --to를 확인하십시오. 또한 운용시간 자료가 "
        "함정 목록에 있는 함정의 것인지, 취역 기간 중이며 자재소비실적이 있는 연도의 것인지 확인하십시오. "
        "누적운전시간은 검침값이 둘 이상 있어야 운용시간이 나옵니다.",
    ),
    "calendar": Message(
        "The window has no days for any ship. On calendar time it runs from the first consumption line or failure "
        "report to the last. Check --from and --to, and that some ship was in service then.",
        "분석기간에 해당하는 날이 있는 함정이 없습니다. 달력 시간 기준의 분석기간은 첫 자재소비 또는 고장보고 일자부터 "
        "마지막 일자까지입니다. --from과 --to를 확인하고, 그 기간에 취역 중인 함정이 있는지 확인하십시오.",
    ),
}


def trace(run: Run) -> None:
    if not run.rebuild:
        run.progress(Message("Nothing has changed: the results stand", "바뀐 것이 없어 기존 결과를 유지합니다"))
        return
    run.progress(Message("Tracing failures", "고장을 추적하는 중"))
    # The statistics' libraries are slow to import, which can pass while DuckDB works.
    with run.timing("trace"), ThreadPoolExecutor(1) as background:
        run.working.clear_results()
        models.prepare(run.db, run.settings, run.from_day, run.to_day, run.started_at.date())
        background.submit(import_module, "fleetram_pipeline.results.estimates")
        _refuse_alias_loops(run)
        _refuse_equipment_loops(run)
        models.build(run.db, models.in_stages("tracing"))
    # Forgetting the only file of ships must be possible, and leaves no results.
    if run.command != "forget" and not value(run.db, "SELECT count(*) FROM windows"):
        raise FleetramError(_NO_DAYS[run.settings.clock])


def _refuse_alias_loops(run: Run) -> None:
    models.build(run.db, ["alias_loops"])
    loops = rows(run.db, "FROM alias_loops ORDER BY kind, file, sheet, row_number")
    if loops and run.command != "forget":
        links = "; ".join(f"{link['alias']} → {link['id']} ({link['place']})" for link in loops[:_LINKS_SHOWN])
        raise FleetramError(
            Message(
                f"The aliases go round in a loop: {links}. Remove the row whose `alias` is the name that you want to "
                "keep. Nothing was loaded.",
                f"별칭이 서로를 가리키며 순환합니다: {links}. 표준명으로 쓸 이름이 '별칭' 열에 적힌 행을 지우십시오. "
                "아무것도 적재하지 않았습니다.",
            )
        )


def _refuse_equipment_loops(run: Run) -> None:
    models.build(run.db, ["equipment_loops"])
    loops = rows(run.db, "FROM equipment_loops ORDER BY ALL")
    if loops and run.command != "forget":
        links = "; ".join(
            f"{row['equipment_id']} → {row['parent_id']} ({row['place']})" for row in loops[:_LINKS_SHOWN]
        )
        raise FleetramError(
            Message(
                f"The equipment's parents go round in a loop: {links}. Leave `parent_id` blank for the one that is at "
                "the top. Nothing was loaded.",
                f"상위장비가 서로를 가리키며 순환합니다: {links}. 최상위 장비의 '상위장비부호' 칸을 비우십시오. "
                "아무것도 적재하지 않았습니다.",
            )
        )


def compute(run: Run) -> None:
    if run.rebuild:
        run.progress(Message("Computing figures and statistics", "지표와 통계를 계산하는 중"))
        with run.timing("compute"):
            compute_results(run.db, run.settings, run.run_id if run.command == "run" else last_inbox_run(run.db))
