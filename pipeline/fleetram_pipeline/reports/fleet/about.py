"""What the report rests on: its terms, the run, its settings and its input files."""

import json

from fleetram_pipeline.reports.blocks import Cell, Facts, Section, SideBySide, Text, listing
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.reports.fleet.terms import DEFINITIONS
from fleetram_schemas import audit
from fleetram_schemas.records import INPUTS

_STATUS = audit.FILES["status"].but(words={"loaded": ("적재",), "refused": ("거부",)})
_TABLE = audit.TABLE_NAME.but(words={name: (table.korean,) for name, table in INPUTS.items()})


def section(f: Figures) -> Section:
    t, run = f.t, f.run
    terms = [(t(term, korean_term), Cell(t(meaning, korean))) for term, korean_term, meaning, korean in DEFINITIONS]
    settings = [
        (name, Cell(json.dumps(value, ensure_ascii=False)))
        for name, value in f.settings.model_dump(exclude={"files", "marking", "lang"}, exclude_none=True).items()
    ]
    half = (len(settings) + 1) // 2
    asked = " ".join(f"--{end} {run[f'{end}_day']}" for end in ("from", "to") if run[f"{end}_day"])
    source = f"{run['run_id']} {asked}".rstrip()
    made = t(
        f"Made by fleetram {run['version']} from run {source}. Failures are traced from the parts consumed, by the "
        "method of Sohn, Chang and Won; a repair that used no part is counted only if it was reported.",
        f"fleetram {run['version']}, 실행 {source}의 결과입니다. 손정목·장정무·원유동의 방법에 따라 자재소비실적으로 "
        "고장을 추적하며, 부품을 사용하지 않은 수리는 고장보고가 있을 때만 집계됩니다.",
    )
    counts = [] if f.is_part else [audit.FILES["rows_read"], audit.FILES["rows_rejected"]]
    return Section(
        "about",
        t("Terms and sources", "용어와 근거"),
        [
            Text(made),
            Facts(t("Terms", "용어"), terms, "prose"),
            SideBySide([[Facts(t("Settings", "설정"), settings[:half])], [Facts("\u00a0", settings[half:])]]),
            listing(
                t,
                t("Input files", "입력 파일"),
                [audit.FILES["file"], _TABLE, _STATUS, audit.FILES["run_id"], *counts],
                f.query("files"),
            ),
        ],
    )
