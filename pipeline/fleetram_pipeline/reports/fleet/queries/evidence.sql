-- One row for each kind of evidence, the strongest first: the jobs that it decided.
SELECT
    outcome_basis,
    count(*) AS jobs,
    count(*) FILTER (is_failure(outcome)) AS failures,
    count(*) FILTER (outcome = 'ship_failure') AS ship_failures,
    count(*) FILTER (is_failure(outcome) AND deciding_part_id IS NULL) AS partless_failures,
    count(*) FILTER (outcome = 'ship_failure' AND delay_basis = 'recorded') AS recorded_waits
FROM jobs
GROUP BY outcome_basis
ORDER BY list_position(['override', 'phrase', 'order', 'report', 'parts'], outcome_basis)
