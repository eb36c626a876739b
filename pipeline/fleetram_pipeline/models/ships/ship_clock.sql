-- One row for each ship and each day of her window: its operating hours, and her age as it begins.
WITH aged AS (
    SELECT
        stretch.* REPLACE (coalesce(hours, 0) AS hours),
        stretch.hours IS NOT NULL AS recorded,
        start_age_hours + coalesce(sum(stretch.hours * days) OVER earlier, 0) AS first_age_hours
    FROM hour_stretches AS stretch
    JOIN windows USING (ship_id)
    JOIN ship_ages USING (ship_id)
    WHERE stretch.first_day >= windows.first_day
    WINDOW earlier AS (PARTITION BY ship_id ORDER BY stretch.first_day ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
)

SELECT ship_id, first_day + passed AS day, hours, recorded, overlapped, first_age_hours + passed * hours AS age_hours
FROM (SELECT *, unnest(range(days))::INTEGER AS passed FROM aged)
