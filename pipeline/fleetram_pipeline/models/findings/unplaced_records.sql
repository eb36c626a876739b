-- One row for each table with rows that were left to an asset for their ship, and found none; or that state a failure or
-- a docking, and cannot be put in time. It is grave if they are over a twentieth of the failures or the readings.
WITH checked AS (
    SELECT
        'work_orders' AS name,
        ship_id IS NULL OR CASE purpose
            WHEN 'corrective' THEN root_id = order_id AND coalesce(reported_at, opened_at, closed_at) IS NULL
                AND job.job_id IS NULL
            WHEN 'docking' THEN NOT in_docking
                AND (opened_at IS NULL OR closed_at IS NULL) AND status IS DISTINCT FROM 'open'
            ELSE false
        END AS lost,
        purpose IN ('corrective', 'docking') AS weighty,
        place(file, sheet, row_number) AS place
    FROM resolved_work_orders
    LEFT JOIN (SELECT DISTINCT ship_id AS its_ship, job_id FROM traced_jobs WHERE stated_by = 'order') AS job
        ON its_ship = ship_id AND job.job_id = order_id
    WHERE status IS DISTINCT FROM 'cancelled' AND (purpose IS NOT NULL OR ship_id IS NULL)
    UNION ALL SELECT 'reported_failures', ship_id IS NULL, true, place(file, sheet, row_number) FROM reported_jobs
    UNION ALL SELECT 'meter_readings', ship_id IS NULL, true, place(file, sheet, row_number) FROM resolved_meter_readings
    UNION ALL SELECT 'assets', ship_id IS NULL, false, place(file, sheet, row_number) FROM placed_assets
)

SELECT
    name,
    count(*) FILTER (lost) AS rows,
    count(*) AS all_rows,
    min(place) FILTER (lost) AS place,
    CASE
        -- Spare units lie ashore. A record that names one is counted under its own table.
        WHEN name = 'assets' THEN 'note'
        WHEN count(*) FILTER (lost AND weighty) > greatest(1, count(*) FILTER (weighty) / 20) THEN 'grave'
        ELSE 'doubt'
    END AS severity
FROM checked
GROUP BY name
HAVING rows > 0
