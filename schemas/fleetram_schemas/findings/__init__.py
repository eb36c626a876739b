"""Every kind of finding, by the name of the model that finds it."""

from fleetram_schemas.findings import files, hours, jobs, joins
from fleetram_schemas.findings.kind import Finding

FINDINGS: dict[str, Finding] = {
    finding.name: finding for finding in (*joins.KINDS, *hours.KINDS, *jobs.KINDS, *files.KINDS)
}
