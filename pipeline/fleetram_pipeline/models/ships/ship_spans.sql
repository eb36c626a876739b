-- One row for each reason that a ship was down, and each year that it reaches into. Spans may overlap.
WITH ship_failures AS (
    SELECT * FROM exposed_jobs WHERE outcome = 'ship_failure'
),

spans AS (
    SELECT ship_id, if(kind = 'emergency', 'emergency_yard', 'planned_yard') AS reason, entered_at AS starts_at, ends_at
    FROM yard_spans
    UNION ALL BY NAME
    SELECT ship_id, 'screened_emergency' AS reason, entered_at AS starts_at, screened_ends_at AS ends_at
    FROM yard_spans
    WHERE kind = 'emergency'
    UNION ALL BY NAME
    SELECT ship_id, 'repair' AS reason, repair_at AS starts_at, up_at AS ends_at, source, job_id, equipment_id
    FROM ship_failures
    UNION ALL BY NAME
    SELECT ship_id, 'logistics' AS reason, down_at AS starts_at, repair_at AS ends_at, source, job_id, equipment_id
    FROM ship_failures
)

SELECT spans.* REPLACE (greatest(starts_at, opens_at) AS starts_at, least(ends_at, closes_at) AS ends_at), year
FROM spans
JOIN ship_years USING (ship_id)
WHERE greatest(spans.starts_at, opens_at) < least(spans.ends_at, closes_at)
