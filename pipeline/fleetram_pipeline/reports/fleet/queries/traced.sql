-- One row if any job was traced from its parts, and none if all were reported.
SELECT true AS traced FROM jobs WHERE source <> 'reported' LIMIT 1
