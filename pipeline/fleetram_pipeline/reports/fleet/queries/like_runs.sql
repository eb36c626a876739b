-- One row for each earlier run that was asked for the latest one's window, on its clock; the newest comes first.
WITH figures AS (
    SELECT run_id, list((ship_id, round(ao, 9), round(mtbf_hours, 6), ship_failures) ORDER BY ship_id) AS figures
    FROM audit.run_figures
    GROUP BY run_id
),

runs AS (
    SELECT *, coalesce(nullif(regexp_extract(settings, '"clock": *"(\w+)"', 1), ''), 'operating') AS clock
    FROM audit.runs
    LEFT JOIN figures USING (run_id)
)

SELECT earlier.run_id, earlier.finished_at, earlier.last_day, earlier.figures IS DISTINCT FROM latest.figures AS differs
FROM runs AS earlier, (FROM runs ORDER BY run_id DESC LIMIT 1) AS latest
WHERE earlier.run_id < latest.run_id
    AND earlier.from_day IS NOT DISTINCT FROM latest.from_day
    AND earlier.to_day IS NOT DISTINCT FROM latest.to_day
    AND earlier.clock = latest.clock
ORDER BY earlier.run_id DESC
