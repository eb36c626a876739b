-- One row for each failed job.
SELECT * FROM jobs WHERE is_failure(outcome)
