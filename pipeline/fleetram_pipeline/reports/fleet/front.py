"""What heads the page and the workbook: the title, the window, the run, and any warning about the whole report."""

from collections.abc import Iterator

from fleetram_pipeline.reports.blocks import Front
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.results.findings_told import GRAVE, cautions, grave_findings
from fleetram_schemas.message import Message

SYNTHETIC = Message(
    "Synthetic data: these ships and records are made up.", "합성 자료입니다. 함정과 기록은 모두 가상입니다."
)


def front_of(f: Figures) -> Front:
    t, count = f.t, len(f.ships)
    first, last = f.window.first_day, f.window.last_day
    run = f"{f.run['run_id']} ({f.run['finished_at']:%Y-%m-%d %H:%M})"
    ships = "1 ship" if count == 1 else f"{count} ships"
    subtitle = t(f"{ships} · {first} to {last} · run {run}", f"{count}척 · {first} ~ {last} · 실행 {run}")
    title = t("Fleet RAM report", "함정 RAM 분석 보고서")
    if f.settings.synthetic:
        title += t(" (synthetic)", " (합성 자료)")
    if f.settings.clock == "calendar":
        subtitle += t(" · calendar time", " · 달력시간 기준")
    return Front(title, subtitle, t, f.marking, list(_warnings(f)), _grave(f))


def _grave(f: Figures) -> list[str]:
    grave = grave_findings(f.db)
    return [f.t.say(sentence) for sentence in (GRAVE, *grave)] if grave else []


def _warnings(f: Figures) -> Iterator[str]:
    t = f.t
    if f.settings.synthetic:
        yield t.say(SYNTHETIC)
    if refused := f.inbox_run["files_refused"]:
        yield t(
            f"Incomplete: input files were refused ({refused}), and the figures lack their rows.",
            f"불완전한 결과입니다. 입력 파일 {refused}개가 거부되어 수치에 반영되지 않았습니다.",
        )
    if f.inbox_run["configuration"] == "gone":
        yield t(
            "The configuration has gone: earlier runs had one, and these figures rest on the default settings.",
            "이전 실행에 있던 설정 파일이 사라져, 기본 설정으로 계산한 수치입니다.",
        )
    if f.comparison:
        yield t(
            f"{f.window.name(t)} only. Findings and lead times are those of all the records; "
            "trends and actions rest on this time alone.",
            f"{f.window.name(t)}의 수치만 포함합니다. 유의사항과 군수지연시간은 전 기간의 것이며, "
            "추세와 조치는 이 기간만으로 판단한 것입니다.",
        )
    if f.is_part:
        yield " ".join(_about_chosen_ships(f))
    yield from map(t.say, cautions(f.db, f.settings))


def _about_chosen_ships(f: Figures) -> Iterator[str]:
    """Findings about the whole fleet may name other ships, so they are counted and not shown."""
    t = f.t
    yield t(
        "Chosen ships only: fleet and class figures pool just these.",
        "선택한 함정만 포함합니다. 전체와 함형 수치도 이 함정만 집계한 것입니다.",
    )
    left_out = f.rows("FROM whole.audit.findings WHERE ship_id IS NULL AND code <> 'missing_table'")
    if left_out:
        yield t(
            f"Findings about the whole fleet's records ({len(left_out)}) are in the full report only.",
            f"전체 자료에 관한 유의사항 {len(left_out)}건은 전체 보고서에만 있습니다.",
        )
    if grave := sum(row["severity"] == "grave" for row in left_out):
        yield t(
            f"Grave among them: {grave}. Do not brief from this until they are mended.",
            f"그중 {grave}건은 중대합니다. 조치하기 전에는 이 결과로 보고하지 마십시오.",
        )
