"""Hold a mission's success against how often the ship really ran that long without a ship failure."""

import math

import numpy as np

from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.mission.estimates import wilson
from fleetram_pipeline.studies.answer import Answer
from fleetram_pipeline.studies.reading import Study
from fleetram_schemas.message import Message

FAR = 0.06
"""A smaller difference is never called far. Nor is one that the record's own luck can explain."""


def clear_share(failure_hours: np.ndarray, observed_hours: float, stretch_hours: float) -> float:
    """The share of stretches with no failure, of those that start at any moment and end within the record.

    `failure_hours` are operating hours since the record's start. `observed_hours` is more than `stretch_hours`.
    """
    gaps = np.diff([0, *np.sort(failure_hours), observed_hours])
    return min(1.0, float(np.maximum(0, gaps - stretch_hours).sum() / (observed_hours - stretch_hours)))


def add_record(answer: Answer, study: Study) -> list[Message]:
    """Add the recorded success, if the study has one. Returns the doubts."""
    if "mission_record" not in study.tables:
        return []
    [record] = study.rows("mission_record")
    stretches = max(1, round(record["observed_hours"] / record["stretch_hours"]))
    recorded, lower, upper = wilson(record["recorded_success"], stretches)
    answer.figures |= {
        "recorded_success": recorded,
        "recorded_success_interval": [lower, upper],
        "recorded_stretch_hours": record["stretch_hours"],
    }
    if not math.isclose(record["stretch_hours"], answer.figures["mission_hours"]):
        stretch, mission = figure(record["stretch_hours"]), figure(answer.figures["mission_hours"])
        return [
            Message(
                "The record is of {stretch} h stretches and this mission lasts {mission} h, so they do not compare",
                stretch=stretch,
                mission=mission,
            )
        ]
    least, most = answer.figures["success_interval"]
    success = answer.figures["success"]
    if abs(success - recorded) <= FAR or (least <= upper and lower <= most):
        return []
    return [
        Message(
            "The modelled success of {success:.1%} is far from the recorded {recorded:.1%}. "
            "Unless your edits explain that, do not brief from this study; check its rates and needs",
            success=success,
            recorded=recorded,
        )
    ]
