"""Every kind of finding, by the name of the model that finds it."""

from fleetram_schemas.findings import files, hours, implausible, jobs, joins, orders, phrases, verification
from fleetram_schemas.findings.kind import Finding

FINDINGS: dict[str, Finding] = {
    finding.name: finding
    for kinds in (implausible, joins, hours, jobs, orders, phrases, files, verification)
    for finding in kinds.KINDS
}
BY_CODE = {code: kind for kind in reversed(FINDINGS.values()) for code in (kind.code, kind.other_code) if code}
"""By the code in audit.findings."""
