-- One row for each ship: her figures if every unrated part were ship-critical (low), and if failures that look like
-- scheduled replacement were none (high). A rating changes nothing that an override, a phrase or a record settles.
WITH evidence AS (
    SELECT
        ship_id,
        source,
        job_id,
        equipment_id,
        bool_or(criticality IS NULL AND NOT preventive) AS has_unrated,
        bool_or(criticality = 'ship' AND scheduled.part_id IS NULL) AS has_unscheduled
    FROM line_delays
    LEFT JOIN scheduled_parts AS scheduled USING (ship_id, equipment_id, part_id)
    WHERE criticality IS NULL OR criticality = 'ship'
    GROUP BY ALL
),

supposed AS (
    SELECT job.*, scenario
    FROM judged_jobs AS job
    LEFT JOIN evidence USING (ship_id, source, job_id, equipment_id)
    CROSS JOIN (VALUES ('low'), ('high')) AS scenarios (scenario)
    WHERE CASE
        WHEN outcome_basis = 'override' OR outcome_basis = 'phrase' AND NOT is_failure(outcome)
            THEN outcome = 'ship_failure'
        WHEN scenario = 'low' THEN outcome = 'ship_failure' OR has_unrated AND coalesce(stated_level = 'ship', unplanned)
        ELSE outcome = 'ship_failure' AND (outcome_basis <> 'parts' OR has_unscheduled)
    END
),

spans AS (
    SELECT ship_id, scenario, down_at AS starts_at, up_at AS ends_at
    FROM supposed
    SEMI JOIN exposed_jobs USING (ship_id, source, job_id, equipment_id)
    WHERE NOT long_open
    UNION ALL
    SELECT ship_id, unnest(['low', 'high']), entered_at, ends_at FROM yard_spans
),

in_window AS (
    SELECT
        ship_id,
        scenario,
        greatest(starts_at, day_start(first_day)) AS starts_at,
        least(ends_at, day_end(last_day)) AS ends_at
    FROM spans
    JOIN windows USING (ship_id)
),

downtime AS (
    SELECT
        ship_id,
        sum(micros) FILTER (scenario = 'low') AS low_micros,
        sum(micros) FILTER (scenario = 'high') AS high_micros
    FROM merged(in_window, struct_pack(ship_id, scenario))
    GROUP BY ship_id
),

counts AS (
    SELECT ship_id, count(*) FILTER (scenario = 'low') AS low, count(*) FILTER (scenario = 'high') AS high
    FROM supposed
    WHERE NOT before_window
    GROUP BY ship_id
)

SELECT
    ship_id,
    ship_failures,
    mtbf_hours,
    ao,
    coalesce(low, 0) AS failures_if_unrated,
    mean_time_between(operating_hours, low) AS mtbf_if_unrated_hours,
    if(downtime_known OR low_micros > 0, availability(in_hours(low_micros), total_hours), NULL) AS ao_if_unrated,
    coalesce(high, 0) AS failures_if_scheduled,
    mean_time_between(operating_hours, high) AS mtbf_if_scheduled_hours,
    if(ao IS NULL, NULL, availability(in_hours(high_micros), total_hours)) AS ao_if_scheduled
FROM ship_ram
JOIN ship_evidence USING (ship_id)
LEFT JOIN counts USING (ship_id)
LEFT JOIN downtime USING (ship_id)
