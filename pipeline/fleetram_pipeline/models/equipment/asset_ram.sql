-- One row for each unit. A failure that names only its kind cannot be put down to it, and is counted apart.
WITH hours AS (
    SELECT ship_id, asset_id, sum(total_hours) AS total_hours, fsum(running_hours) AS running_hours
    FROM asset_years
    GROUP BY ALL
),

work AS (
    SELECT
        ship_id,
        asset_id,
        count(*) AS jobs,
        count(*) FILTER (is_failure(outcome)) AS failures,
        count(*) FILTER (outcome = 'ship_failure') AS ship_failures,
        favg(repair_hours) FILTER (is_failure(outcome)) AS mttr_hours
    FROM jobs
    WHERE asset_id IS NOT NULL
    GROUP BY ALL
),

unnamed AS (
    SELECT ship_id, equipment_id, count(*) AS unnamed_failures FROM failures WHERE asset_id IS NULL GROUP BY ALL
),

spans AS (
    FROM job_outages WHERE asset_id IS NOT NULL
),

downtime AS (
    SELECT ship_id, asset_id, in_hours(sum(micros)) AS down_hours
    FROM merged(spans, struct_pack(ship_id, asset_id))
    GROUP BY ALL
),

joined AS (
    SELECT
        * REPLACE (
            coalesce(jobs, 0) AS jobs,
            coalesce(failures, 0) AS failures,
            coalesce(ship_failures, 0) AS ship_failures,
            coalesce(unnamed_failures, 0) AS unnamed_failures,
            coalesce(down_hours, 0) AS down_hours
        )
    FROM carried_assets
    JOIN hours USING (ship_id, asset_id)
    LEFT JOIN work USING (ship_id, asset_id)
    LEFT JOIN unnamed USING (ship_id, equipment_id)
    LEFT JOIN downtime USING (ship_id, asset_id)
)

SELECT
    *,
    mean_time_between(running_hours, failures) AS mtbf_hours,
    mtbf_lower(running_hours, failures) AS mtbf_lower_hours,
    mtbf_upper(running_hours, failures) AS mtbf_upper_hours,
    availability(down_hours, total_hours) AS ao
FROM joined
