-- One row for each part that is on a counted line with no rating.
WITH uses AS (
    SELECT ship_id, source, job_id, equipment_id, part_id, count(*) AS lines, bool_and(preventive) AS preventive
    FROM line_delays
    WHERE criticality IS NULL
    GROUP BY ALL
),

-- No rating changes preventive work, one that other evidence has settled, or one that has already failed as badly as it can.
stakes AS (
    SELECT
        uses.part_id,
        uses.lines,
        job.outcome IS NOT NULL AS is_job,
        CASE
            WHEN preventive OR outcome_basis = 'override' OR outcome_basis = 'phrase' AND NOT is_failure(outcome) THEN false
            WHEN stated_level IS NOT NULL THEN NOT is_failure(outcome)
            -- Its asset's impact gives a level only until a part does.
            ELSE outcome <> if(unplanned, 'ship_failure', 'equipment_failure') OR is_failure(parts_outcome) IS NOT true
        END AS at_stake,
        micros_between(down_at, up_at) AS outage_micros
    FROM uses
    LEFT JOIN judged_jobs AS job USING (ship_id, source, job_id, equipment_id)
),

parts AS (
    SELECT
        part_id,
        sum(lines) AS lines,
        count(*) FILTER (is_job) AS jobs,
        count(*) FILTER (is_job AND at_stake) AS jobs_at_stake,
        in_hours(sum(outage_micros) FILTER (at_stake)) AS hours_at_stake
    FROM stakes
    GROUP BY ALL
)

SELECT *, row_number() OVER (ORDER BY jobs_at_stake DESC, hours_at_stake DESC, lines DESC, part_id) AS rank
FROM parts
