-- One row for each ship with failures whose repair outlasts their recorded end, and the worst of them.
-- An end with no time of day may lie anywhere in its day.
WITH longer AS (
    SELECT *, hours_between(failed_at, recorded_end) AS outage_hours
    FROM judged_jobs
    WHERE NOT before_window AND up_at > if(
        recorded_end = day_start(recorded_end::DATE), day_end(recorded_end), recorded_end + INTERVAL 5 MINUTE
    )
)

SELECT ship_id, count(*) OVER (PARTITION BY ship_id) AS failures, job_id, repair_hours, outage_hours
FROM longer
QUALIFY row_number() OVER (PARTITION BY ship_id ORDER BY repair_hours - outage_hours DESC, job_id) = 1
