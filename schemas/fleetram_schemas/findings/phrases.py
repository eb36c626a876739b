"""Findings about the wording of descriptions."""

from fleetram_schemas.findings.kind import Finding, Plainly

KINDS = (
    Finding(
        "proposed_phrase",
        "doubt",
        "mtbf_hours ao",
        'Phrases in descriptions that would move a figure: {phrases}. The commonest, "{phrase}", would change jobs: '
        "{jobs}.",
        "Text counts only once it is accepted. See their examples and effects in proposed_phrases, and put each in "
        "`phrases`: with its meaning to accept it, or with none to decline it.",
        plainly=Plainly.WORDING,
    ),
    Finding(
        "unmatched_phrase",
        "doubt",
        "",
        'The accepted phrase "{phrase}" ({place}) matches no job.',
        "It changes nothing. Check its spelling, and that the column of descriptions is read. "
        "An English word must be whole, and a negated one does not count.",
    ),
)
