-- One row for each part and equipment that decided a traced outcome which a verdict contradicts.
-- Overridden jobs count too: an override mends one job, and a rating mends them all.
WITH judged AS (
    SELECT
        sampled_jobs.*,
        stratum <> CASE answer WHEN 'ship_failure' THEN 0 WHEN 'equipment_failure' THEN 1 ELSE 2 END AS wrong
    FROM sampled_jobs
    WHERE answer <> 'ignored' AND deciding_part_id IS NOT NULL
),

verdicts AS (
    SELECT deciding_part_id AS part_id, equipment_id, answer, count(*) AS jobs, count(*) FILTER (wrong) AS wrong_jobs
    FROM judged
    GROUP BY ALL
),

parts AS (
    SELECT
        part_id,
        equipment_id,
        sum(jobs) AS verified_jobs,
        first(answer ORDER BY verdicts.wrong_jobs DESC, answer) AS verdict,
        sum(verdicts.wrong_jobs) AS wrong_jobs
    FROM verdicts
    GROUP BY part_id, equipment_id
),

ratings AS (
    SELECT part_id, equipment_id, min(criticality) AS criticality
    FROM lines
    SEMI JOIN parts USING (part_id, equipment_id)
    GROUP BY ALL
)

SELECT *, row_number() OVER (ORDER BY wrong_jobs DESC, verified_jobs, part_id, equipment_id) AS rank
FROM parts
LEFT JOIN ratings USING (part_id, equipment_id)
LEFT JOIN (SELECT part_id, name, name_ko FROM part_names) USING (part_id)
WHERE wrong_jobs > 0
