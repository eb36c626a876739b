-- One row for each part that is on a counted line with no rating.
WITH uses AS (
    SELECT ship_id, source, job_id, equipment_id, part_id, count(*) AS lines
    FROM line_delays
    WHERE criticality IS NULL
    GROUP BY ALL
),

-- No rating changes a PMS job, one that other evidence has settled, or one that has already failed as badly as it can.
stakes AS (
    SELECT
        uses.part_id,
        uses.lines,
        job.outcome IS NOT NULL AS is_job,
        source <> 'pms' AND (outcome_basis = 'parts' OR outcome_basis = 'order' AND NOT level_known)
            AND outcome <> if(unplanned, 'ship_failure', 'equipment_failure') AS at_stake,
        micros_between(down_at, up_at) AS outage_micros
    FROM uses
    LEFT JOIN judged_jobs AS job USING (ship_id, source, job_id, equipment_id)
),

parts AS (
    SELECT
        part_id,
        sum(lines) AS lines,
        count(*) FILTER (is_job) AS jobs,
        count(*) FILTER (at_stake) AS jobs_at_stake,
        in_hours(sum(outage_micros) FILTER (at_stake)) AS hours_at_stake
    FROM stakes
    GROUP BY ALL
)

SELECT *, row_number() OVER (ORDER BY jobs_at_stake DESC, hours_at_stake DESC, lines DESC, part_id) AS rank
FROM parts
