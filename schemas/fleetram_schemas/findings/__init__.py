"""Every kind of finding, by the name of the model that finds it."""

from fleetram_schemas.findings import files, hours, implausible, jobs, joins, verification
from fleetram_schemas.findings.kind import Finding

FINDINGS: dict[str, Finding] = {
    finding.name: finding
    for finding in (*implausible.KINDS, *joins.KINDS, *hours.KINDS, *jobs.KINDS, *files.KINDS, *verification.KINDS)
}
BY_CODE = {code: kind for kind in reversed(FINDINGS.values()) for code in (kind.code, kind.other_code) if code}
"""By the code in audit.findings."""
