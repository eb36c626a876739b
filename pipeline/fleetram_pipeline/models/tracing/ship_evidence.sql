-- One row for each ship with a window: whether the records can show her failures, and how long they kept her down.
-- They show no failure while lines are counted, none of their parts is rated, and no failure is known otherwise.
WITH fleet AS (
    SELECT
        count(*) = 0 OR count(criticality) > 0
            OR EXISTS (FROM jobs WHERE source = 'reported' OR is_failure(outcome)) AS failures_known
    FROM lines
    WHERE is_counted(fate)
),

-- Nor do they show which failures stopped a ship, if no failure has a level.
levels AS (
    SELECT coalesce(bool_or(level_known), true) AS levels_known
    FROM judged_jobs
    WHERE is_failure(outcome) AND NOT before_window
),

in_a_yard AS (
    SELECT ship_id
    FROM yard_spans
    JOIN windows USING (ship_id)
    WHERE entered_at < day_end(last_day) AND ends_at > day_start(first_day)
),

untimed AS (
    SELECT ship_id
    FROM judged_jobs
    JOIN windows USING (ship_id)
    WHERE outcome = 'ship_failure' AND (NOT before_window OR up_at > day_start(first_day))
    GROUP BY ship_id
    HAVING bool_and(NOT by_parts AND up_at = failed_at AND pending_at IS NULL)
)

SELECT
    ship_id,
    failures_known,
    levels_known,
    levels_known AND ship_id NOT IN (FROM untimed EXCEPT FROM in_a_yard) AS downtime_known
FROM windows, fleet, levels
