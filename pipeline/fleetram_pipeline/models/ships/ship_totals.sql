-- One row for each ship and period (her window, a year, a month): only sums, which ratios are taken of.
WITH downtime AS (
    SELECT
        ship_id,
        grain,
        period,
        in_hours(sum(micros)) AS down_hours,
        in_hours(sum(micros) FILTER (reason = 'planned_yard')) AS planned_yard_hours,
        in_hours(sum(micros) FILTER (reason = 'emergency_yard')) AS emergency_yard_hours,
        in_hours(sum(micros) FILTER (reason = 'repair')) AS repair_hours,
        in_hours(sum(micros) FILTER (reason = 'logistics')) AS logistics_hours,
        in_hours(sum(micros * (reasons - 1))) AS overlap_hours,
        in_hours(sum(micros) FILTER (down_if_screened)) AS screened_down_hours
    FROM period_segments
    GROUP BY ALL
),

dated_jobs AS NOT MATERIALIZED (
    SELECT *, 'window' AS grain, '-infinity'::DATE AS starts_on FROM jobs
    UNION ALL SELECT *, 'year', date_trunc('year', occurred_at)::DATE FROM jobs
    UNION ALL SELECT *, 'month', date_trunc('month', occurred_at)::DATE FROM jobs
),

work AS (
    SELECT
        ship_id,
        grain,
        period,
        count(*) AS jobs,
        count(*) FILTER (outcome = 'ship_failure') AS ship_failures,
        count(*) FILTER (outcome = 'ship_failure' AND cause = 'human') AS human_failures,
        count(*) FILTER (is_failure(outcome)) AS equipment_failures,
        count(*) FILTER (impact = 'F1') AS f1_failures,
        count(*) FILTER (impact = 'F2') AS f2_failures,
        count(*) FILTER (impact = 'F3') AS f3_failures,
        count(repair_hours) FILTER (outcome = 'ship_failure') AS timed_repairs,
        fsum(repair_hours) FILTER (outcome = 'ship_failure') AS failure_repair_hours,
        count(delay_hours) FILTER (outcome = 'ship_failure') AS timed_delays,
        fsum(delay_hours) FILTER (outcome = 'ship_failure') AS failure_delay_hours
    FROM dated_jobs
    JOIN (SELECT *, if(grain = 'window', '-infinity', period) AS starts_on FROM ship_periods)
        USING (ship_id, grain, starts_on)
    WHERE occurred_at >= opens_at AND occurred_at < closes_at
    GROUP BY ALL
),

joined AS (
    SELECT
        * EXCLUDE (opens_at, closes_at, failures_known, levels_known, downtime_known),
        if(downtime_known, total_hours, 0) AS timed_hours,
        if(downtime_known, pending_hours, 0) AS timed_pending_hours
    FROM ship_periods
    JOIN ship_evidence USING (ship_id)
    LEFT JOIN pending_periods USING (ship_id, grain, period)
    LEFT JOIN downtime USING (ship_id, grain, period)
    LEFT JOIN work USING (ship_id, grain, period)
)

-- A period with no job or no downtime has sums of 0.
SELECT *, greatest(0, total_hours - down_hours - operating_hours) AS standby_hours
FROM added_up(joined, per := ['ship_id', 'grain', 'period'])
