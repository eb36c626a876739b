"""The `simulate` and `redundancy` commands."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.answers import AllFailures, Json, Out, print_result, print_rows, varied_values
from fleetram.cli.options import ReportLang, Warehouse, described
from fleetram.cli.terminal import print_table, say, t, warn
from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.messages.languages import terminal_language
from fleetram_pipeline.mission.wording import (
    about_redundancy,
    beside_the_record,
    comparison_rows,
    estimate_rows,
    sweep_rows,
)
from fleetram_pipeline.studies.result import StudyResult
from fleetram_schemas import mission_results as results
from fleetram_schemas.message import Message


@described(
    "Simulate a mission: will the ship get through, and what will stop her?",
    "임무를 모의하여 성공률과 실패 원인을 구합니다.",
    "fleetram simulate data/mission-xyz --out results",
)
def simulate(
    context: typer.Context,
    study: Annotated[
        Path | None,
        typer.Argument(
            metavar="STUDY", help=t("A folder of tables, or one workbook.", "표가 든 폴더 또는 통합문서 하나입니다.")
        ),
    ] = None,
    runs: Annotated[
        int | None,
        typer.Option(
            min=1, metavar="N", help=t("Missions to play. Default: 10,000.", "임무 반복 횟수입니다. 기본값: 10,000.")
        ),
    ] = None,
    seed: Annotated[
        int,
        typer.Option(
            min=0, metavar="S", help=t("The same seed gives the same result.", "시드가 같으면 결과도 같습니다.")
        ),
    ] = 0,
    precision: Annotated[
        float | None,
        typer.Option(
            metavar="E",
            help=t(
                "Run until the interval of success is this wide, or --runs.",
                "성공률 신뢰구간의 폭이 이 값이 되거나 --runs 횟수에 이를 때까지 반복합니다.",
            ),
        ),
    ] = None,
    compare: Annotated[
        Path | None,
        typer.Option(
            metavar="OTHER", help=t("Play this study too, on the same luck.", "이 분석 자료도 같은 난수로 모의합니다.")
        ),
    ] = None,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="INPUT[:ID]=V,…",
            help=t(
                "Try each value of stock, teams, delay or rate; repeatable.",
                "stock, teams, delay, rate의 각 값을 적용해 봅니다. 여러 번 쓸 수 있습니다.",
            ),
        ),
    ] = None,
    dask: Annotated[
        str | None,
        typer.Option(
            metavar="ADDRESS",
            help=t(
                "Run the sweep on this Dask scheduler, or on `local`.",
                "변형을 이 Dask 스케줄러나 `local`에서 계산합니다.",
            ),
        ),
    ] = None,
    direct: Annotated[
        bool, typer.Option("--direct", help=t("Run the sweep without Prefect.", "변형을 Prefect 없이 계산합니다."))
    ] = False,
    as_json: Json = False,
    out: Out = None,
    lang: ReportLang = None,
    draft: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help=t(
                "Write a study there from the warehouse.", "웨어하우스의 기록으로 그 폴더에 분석 자료 초안을 씁니다."
            ),
        ),
    ] = None,
    ship: Annotated[
        str | None, typer.Option(metavar="ID", help=t("The ship to draft it for.", "초안을 만들 함정입니다."))
    ] = None,
    all_failures: AllFailures = False,
    warehouse: Warehouse = WAREHOUSE,
) -> None:
    if draft:
        if not ship or any((study, runs, seed, precision, compare, vary, dask, as_json, out)):
            context.fail(
                t(
                    "--draft needs --ship, and takes only --all-failures, --warehouse and --lang besides.",
                    "--draft 옵션에는 --ship 옵션이 필요하며, "
                    "그 밖에는 --all-failures, --warehouse, --lang 옵션만 쓸 수 있습니다.",
                )
            )
        written = fleetram.simulate_draft(
            draft,
            ship=str(ship),
            warehouse=warehouse,
            all_failures=all_failures,
            lang=lang and lang.value,
            progress=warn,
        )
        say("\n".join(map(str, written)))
        return
    if not study or ship or all_failures:
        context.fail(
            t(
                "Name a STUDY, or write one with --draft DIR --ship ID.",
                "STUDY를 지정하거나 --draft DIR --ship ID 옵션으로 초안을 만드십시오.",
            )
        )
    result = fleetram.simulate(
        str(study),
        runs=runs,
        seed=seed,
        precision=precision,
        compare=compare,
        vary=varied_values(vary, "stock=0,1,2"),
        dask=dask,
        direct=direct,
        out=out,
        lang=lang and lang.value,
        progress=warn,
    )
    print_result(result, as_json, _print_mission)


def _print_mission(result: StudyResult) -> None:
    lang = terminal_language()
    runs, hours, seed = f"{result['runs']:,}", figure(result["mission_hours"]), result["seed"]
    say(
        Message(
            f"{runs} runs of {hours} h, from seed {seed}.\n",
            f"{hours}시간 임무를 {runs}회 모의했습니다(시드 {seed}).\n",
        )
    )
    name, change, interval = (
        Message("Figure", "지표"),
        Message("Change", "변화"),
        Message("95% interval", "95% 신뢰구간"),
    )
    print_table([name, Message("Estimate", "추정값"), interval], estimate_rows(result["estimates"], lang))
    for sentence in beside_the_record(result):
        say()
        say(sentence)
    losers = Message("Items, by the missions that they lose", "품목 (임무 실패 비중 순)")
    print_rows(losers, results.ITEMS.columns, result["items"], most=15)
    print_rows(Message("Tasks", "과업"), results.TASKS.columns, result["tasks"])
    downtime = [row for row in result["downtime"] if row["down_hours"]]
    print_rows(Message("Downtime", "비가동시간"), results.DOWNTIME.columns, downtime)
    waits = [row for row in result["waits"] if row["team_waits"] or row["spare_waits"]]
    print_rows(Message("Waits in one mission", "임무 1회의 지연"), results.WAITS.columns, waits)
    if "comparison" in result:
        other = result["other"]
        say(Message(f"\nAgainst {other}, on the same random numbers", f"\n같은 난수로 비교한 대안: {other}"))
        headings = [name, Message("Study", "기준안"), Message("Other", "대안"), Message("Difference", "차이"), interval]
        print_table(headings, comparison_rows(result["comparison"], lang))
    if "sweep" in result:
        say(Message("\nVariants, against the study as given", "\n기준안 대비 변형"))
        variant, success = Message("Variant", "변형"), Message("Success", "임무 성공률")
        print_table([variant, success, change, interval, "Ao", change, interval], sweep_rows(result["sweep"], lang))


@described(
    "Give the Ao and MTBF of k units out of n, or what each unit must reach.",
    "n대 중 k대 구성의 Ao와 MTBF, 또는 장비별 요구 수준을 구합니다.",
    "fleetram redundancy --mtbf 1000 --mttr 4 --delay 42 --units 2",
)
def redundancy(
    unit_ao: Annotated[
        list[float] | None,
        typer.Option(
            metavar="A",
            help=t(
                "A unit's Ao. Repeat for unlike units.", "장비 1대의 Ao입니다. 장비가 서로 다르면 반복해 지정합니다."
            ),
        ),
    ] = None,
    mtbf: Annotated[
        list[float] | None,
        typer.Option(
            metavar="HOURS", help=t("A unit's MTBF; repeatable.", "장비 1대의 MTBF입니다. 여러 번 쓸 수 있습니다.")
        ),
    ] = None,
    mttr: Annotated[
        list[float] | None,
        typer.Option(
            metavar="HOURS", help=t("Its time to repair; repeatable.", "수리시간입니다. 여러 번 쓸 수 있습니다.")
        ),
    ] = None,
    delay: Annotated[
        list[float] | None,
        typer.Option(
            metavar="HOURS", help=t("Its logistics delay; repeatable.", "군수지연시간입니다. 여러 번 쓸 수 있습니다.")
        ),
    ] = None,
    operating_share: Annotated[
        float,
        typer.Option(metavar="X", help=t("The share of all hours that it runs.", "전체 시간 중 운용하는 비율입니다.")),
    ] = 1,
    preventive_share: Annotated[
        float, typer.Option(metavar="X", help=t("The share in preventive work.", "전체 시간 중 예방정비의 비율입니다."))
    ] = 0,
    units: Annotated[
        int | None,
        typer.Option(
            min=1,
            metavar="N",
            help=t("Units fitted. Default: those given.", "설치 대수입니다. 기본값: 지정한 장비의 수."),
        ),
    ] = None,
    required: Annotated[
        int, typer.Option(min=1, metavar="K", help=t("Units that must be up.", "가동해야 하는 대수입니다."))
    ] = 1,
    target_ao: Annotated[
        float | None,
        typer.Option(
            metavar="X", help=t("Find the Ao that each unit needs.", "이 목표에 필요한 장비별 Ao를 구합니다.")
        ),
    ] = None,
    standby: Annotated[
        bool,
        typer.Option(
            "--standby",
            help=t("The spare units are cold, and cannot fail.", "예비 장비는 작동하지 않으며 고장 나지 않습니다."),
        ),
    ] = False,
    switch_success: Annotated[
        float,
        typer.Option(
            metavar="P", help=t("The chance that a cold unit takes over.", "예비 장비로 절체에 성공할 확률입니다.")
        ),
    ] = 1,
    switch_hours: Annotated[
        float, typer.Option(metavar="H", help=t("The mean time that it takes.", "절체에 걸리는 평균 시간입니다."))
    ] = 0,
    as_json: Json = False,
) -> None:
    result = fleetram.redundancy(
        unit_ao=unit_ao,
        mtbf=mtbf,
        mttr=mttr,
        delay=delay,
        operating_share=operating_share,
        preventive_share=preventive_share,
        units=units,
        required=required,
        target_ao=target_ao,
        standby=standby,
        switch_success=switch_success,
        switch_hours=switch_hours,
    )
    print_result(result, as_json, _print_redundancy)


def _print_redundancy(result: StudyResult) -> None:
    for sentence in about_redundancy(result):
        say(sentence)
