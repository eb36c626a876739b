-- One row for each subject of statistics, numbered from 0.
WITH watched AS (
    SELECT
        subject,
        level,
        ship_class,
        subject_ship_id AS ship_id,
        equipment_id,
        fsum(operating_hours) AS operating_hours,
        bool_and(age_known) AS age_known
    FROM watches
    GROUP BY ALL
),

failed AS (
    SELECT subject, count(*) AS failures, count(DISTINCT occurred_at::DATE) AS days FROM subject_failures GROUP BY ALL
)

SELECT watched.*, coalesce(failures, 0) AS failures, coalesce(days, 0) AS failure_days
FROM watched
LEFT JOIN failed USING (subject)
