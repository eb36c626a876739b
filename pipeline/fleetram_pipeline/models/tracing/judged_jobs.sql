-- One row for each job, after the analysts' overrides. Its unit is down from `failed_at`, and its ship from `down_at`.
WITH judged AS (
    SELECT
        found.* REPLACE (
            coalesce(overrides.outcome, found.outcome) AS outcome,
            if(overrides.outcome IS NULL, outcome_basis, 'override') AS outcome_basis,
            level_known OR overrides.outcome IS NOT NULL AS level_known,
            coalesce(overrides.impact, found.impact) AS impact,
            coalesce(overrides.cause, found.cause, 'inherent') AS cause,
            coalesce(overrides.deferred = 'yes', found.deferred) AS deferred
        ),
        found.outcome AS traced_outcome,
        overrides.reason AS override_reason
    FROM found_jobs AS found
    LEFT JOIN (FROM applied_overrides WHERE stands) AS overrides USING (ship_id, source, job_id, equipment_id)
),

sailings AS (
    SELECT ship_id, max(first_day) AS last_sailed_on
    FROM resolved_operating_hours
    WHERE hours > 0 AND getvariable('clock') = 'operating'
    GROUP BY ship_id
),

-- An order that nobody closed would keep her down for ever. If she has sailed since, or it is old, its hours are pending.
doubted AS (
    SELECT
        judged.*,
        stated_open AND NOT deferred AND (
            day_start(last_sailed_on) > down_at
            OR hours_between(down_at, up_at) > 24 * getvariable('long_emergency_days')
        ) IS true AS long_open,
        long_open AND outcome = 'ship_failure' AS overdue
    FROM judged
    LEFT JOIN sailings USING (ship_id)
)

SELECT
    * REPLACE (
        if(is_failure(outcome), impact, NULL) AS impact,
        if(is_failure(outcome), cause, NULL) AS cause,
        if(is_failure(outcome), failure_mode, NULL) AS failure_mode,
        if(overdue, NULL, delay_hours) AS delay_hours,
        if(deferred, repair_at, down_at) AS down_at,
        if(overdue, down_at, repair_at) AS repair_at,
        if(overdue, down_at, up_at) AS up_at,
        still_down AND NOT overdue AS still_down
    ),
    down_at AS failed_at,
    CASE WHEN overdue THEN down_at WHEN lacks_end AND outcome = 'ship_failure' AND NOT deferred THEN up_at END
        AS pending_at
FROM doubted
WHERE outcome <> 'ignored'
