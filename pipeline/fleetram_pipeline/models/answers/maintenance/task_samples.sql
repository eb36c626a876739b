-- One row for each class, equipment and task: what it costs, and the failures that its effect is judged by.
WITH tasks AS (
    SELECT
        ship_class,
        equipment_id,
        task_id,
        min(description) AS description,
        count(*) AS times_done,
        fsum(repair_hours) AS task_hours
    FROM tasks_done
    JOIN windows USING (ship_id)
    WHERE day BETWEEN first_day AND last_day
    GROUP BY ALL
),

-- In a year with no hour outside the 30 days, every failure is bound to come after the task.
evidence AS (
    SELECT
        ship_class,
        equipment_id,
        task_id,
        sum(failures)::DOUBLE AS failures,
        sum(if(share = 1, failures, 0))::DOUBLE AS failures_bound,
        sum(failures_after)::DOUBLE AS failures_after,
        round(fsum(failures * share), 9) AS failures_expected,
        round(fsum(failures * aged_share), 9) AS failures_expected_aged
    FROM task_years
    WHERE share > 0
    GROUP BY ALL
)

SELECT tasks.*, coalesce(COLUMNS('^failures'), 0), coalesce(dispersion, 1) AS dispersion
FROM tasks
LEFT JOIN evidence USING (ship_class, equipment_id, task_id)
LEFT JOIN crew_failure_patterns USING (ship_class, equipment_id)
