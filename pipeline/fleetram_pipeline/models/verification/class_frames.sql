-- One row for each class: the jobs that a sample must speak for, and the failures that are known without it.
WITH jobs_to_verify AS (
    SELECT job.* REPLACE (known AND answer IS NULL AS known)
    FROM sampling_frame AS job
    LEFT JOIN (SELECT fingerprint, answer FROM sampled_jobs) USING (fingerprint)
),

-- An ignored job has lost its traced outcome, and counts with those that were no failure.
placed AS (SELECT * REPLACE (if(outcome = 'ignored', 2, stratum) AS stratum) FROM jobs_to_verify),

counted AS (
    SELECT
        ship_class,
        [
            count(*) FILTER (NOT known AND stratum = 0),
            count(*) FILTER (NOT known AND stratum = 1),
            count(*) FILTER (NOT known AND stratum = 2)
        ] AS sizes,
        count(*) FILTER (NOT known) AS work,
        list(day) FILTER (NOT known AND stratum IS NOT NULL) AS days,
        count(*) FILTER (known AND outcome = 'ship_failure') AS known_ship_failures,
        count(*) FILTER (known AND outcome IN ('ship_failure', 'equipment_failure')) AS known_equipment_failures
    FROM placed
    GROUP BY ship_class
)

SELECT
    ship_class,
    jobs,
    operating_hours,
    ship_failures AS traced_ship_failures,
    equipment_failures AS traced_equipment_failures,
    coalesce(sizes, [0, 0, 0]) AS sizes,
    coalesce(work, 0) AS work,
    coalesce(days, []) AS days,
    coalesce(known_ship_failures, 0) AS known_ship_failures,
    coalesce(known_equipment_failures, 0) AS known_equipment_failures
FROM class_ram
LEFT JOIN counted USING (ship_class)
