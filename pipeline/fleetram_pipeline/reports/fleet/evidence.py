"""What the failures rest on, in a fleet whose orders or accepted phrases decide some jobs."""

from fleetram_pipeline.messages.display import percent
from fleetram_pipeline.reports.blocks import Listing, Section, listing
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_schemas.measures import JOBS, count, ratio
from fleetram_schemas.message import Message
from fleetram_schemas.registers import PHRASES
from fleetram_schemas.results import JOBS as JOB

_STATED = JOB["outcome"].but(
    name="stated", label="The order says", korean="공사명령서", words={**JOB["outcome"].words, "failure": ("고장",)}
)
_BY_PARTS = (
    count("ship_failures", "품목: 함 고장", "Its parts show a ship failure.", "Parts: ship failure"),
    count("equipment_failures", "품목: 장비 고장", "They show only an equipment's.", "Parts: equipment failure"),
    count("no_failures", "품목: 고장 아님", "They show no failure.", "Parts: no failure"),
    ratio("agreed_share", "일치 비율", "The share of the jobs in which both say the same.", "Agree"),
)
_RESTING = {
    "override": Message("analysts' corrections", context="evidence"),
    "phrase": Message("accepted phrases", context="evidence"),
    "order": Message("work orders", context="evidence"),
    "report": Message("failure reports", context="evidence"),
    "parts": Message("the parts used", context="evidence"),
}
_EXAMPLE_LETTERS = 200


def section(f: Figures) -> Section | None:
    blocks = [_bases(f), _agreement(f), _accepted(f), _proposed(f)]
    return Section("evidence", f.t("Evidence"), blocks, "flowing") if any(blocks) else None


def sentence(f: Figures) -> str:
    """For the first screen and the brief."""
    resting = [row for row in f.evidence if row["failures"]]
    if not f.has_stated_jobs or not resting:
        return ""
    t, total = f.t, sum(row["failures"] for row in resting)
    shares = ", ".join(f"{t.say(_RESTING[row['outcome_basis']])} ({row['failures']:,})" for row in resting)
    return t(
        "The evidence for all {total:,} failures, of ships and of equipment: {shares}.", total=total, shares=shares
    )


def _bases(f: Figures) -> Listing | None:
    t = f.t
    counts = "jobs failures ship_failures" if f.view.levels_known else "jobs failures"
    return listing(
        t,
        t("What decided each job"),
        [JOB["outcome_basis"].but(label="Evidence"), *columns("asset_ram", counts)],
        f.evidence if f.has_stated_jobs else [],
        t("Each kind of evidence outranks those below it. A planned job counts under its parts."),
    )


def _agreement(f: Figures) -> Listing | None:
    t, rows = f.t, f.query("agreement")
    if not rows:
        return None
    jobs, agreed = (sum(row[name] for row in rows) for name in ("jobs", "agreed"))
    note = t(
        "Of {jobs:,} corrective jobs that used rated parts, the order and the parts agree on {agreed:,} ({share}). "
        "If they often differ, either the ratings or the orders need a look.",
        jobs=jobs,
        agreed=agreed,
        share=percent(agreed / jobs, digits=0),
    )
    shares = [row | {"agreed_share": row["agreed"] / row["jobs"]} for row in rows]
    return listing(t, t("Orders against parts"), [_STATED, JOBS, *_BY_PARTS], shares, note)


def _accepted(f: Figures) -> Listing | None:
    """A phrase that none of these ships' jobs says may be another ship's text."""
    if not f.rows("FROM records.phrases LIMIT 1"):
        return None
    query = "FROM accepted_phrases WHERE jobs > 0 AND coalesce(means, failure_mode) IS NOT NULL ORDER BY -jobs, phrase"
    return listing(f.t, f.t("Accepted phrases"), [*PHRASES.columns, JOBS], f.rows(query))


def _proposed(f: Figures) -> Listing | None:
    t = f.t
    query = "FROM proposed_phrases WHERE means IS NOT NULL ORDER BY rank"
    figures = "failures ship_failures mtbf_hours ao" if f.view.levels_known else "failures"
    return listing(
        t,
        t("Proposed phrases"),
        [
            *columns("proposed_phrases", "phrase means jobs" + ("" if f.view.is_of_chosen_ships else " example")),
            *f.view.known(columns("proposed_phrases", figures)),
        ],
        [row | {"example": _cut(row["example"])} for row in f.rows(query)],
        t(
            "None of these counts until it is accepted. "
            "The figures are those of all the records, with that one phrase accepted."
        ),
    )


def _cut(text: str) -> str:
    return text if len(text) <= _EXAMPLE_LETTERS else f"{text[:_EXAMPLE_LETTERS]}…"
