"""Findings about the crews' verdicts on a sample."""

from fleetram_schemas.findings.kind import Finding, Plainly

KINDS = (
    Finding(
        "tracing_off",
        "grave",
        "mtbf_hours ship_failures",
        "The crews' verdicts contradict the traced MTBF of {scope}. Tracing counts {traced} ship failures; by "
        "{verified_jobs} verdicts there were about {verified} ({lower} to {upper}).",
        "Brief the MTBF in verified_ram; Ai and Ao rest on the same jobs. Rate the parts in misjudged_parts anew.",
        plainly=Plainly.CONTRADICTED,
        touches_verified="",
    ),
    Finding(
        "few_verdicts",
        "doubt",
        "",
        "Only {answered} of the {asked} jobs drawn for verification have a verdict other than unknown.",
        "The jobs that crews remember may be unlike the rest, which biases the verified figures. Ask for the others.",
        touches_verified="ship_failures mtbf_hours",
    ),
    Finding(
        "stale_sample",
        "doubt",
        "",
        "In class {ship_class}, {later_jobs} of {jobs} jobs came after the sample was drawn.",
        "The verified figures take them to be traced as well as the earlier ones. Extend the sample: run "
        "fleetram verify with a larger --jobs.",
        touches_verified="ship_failures mtbf_hours",
    ),
    Finding(
        "unmatched_verdicts",
        "note",
        "",
        "Verdicts that name no job of the window, and are not used: {verdicts}, such as {place}.",
        "If their jobs lie in the window, the records have changed since the draw. Draw more with fleetram verify.",
    ),
)
