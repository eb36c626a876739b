-- One row for each unit and each year in which its ship carried it: her hours in that time, and its own.
-- Its meter gives its running hours. On days that no meter covers, the duty ratio does.
WITH spans AS (
    SELECT
        ship_id, asset_id, equipment_id, year,
        greatest(first_day, installed_on) AS since,
        least(last_day, removed_on) AS until
    FROM carried_assets
    JOIN ship_years USING (ship_id)
    WHERE since <= until
),

metered AS (
    SELECT
        spans.* REPLACE (greatest(since, first_day) AS since, least(until, last_day) AS until),
        hours / (last_day - first_day + 1) AS daily_hours
    FROM spans
    JOIN meter_stretches USING (ship_id, asset_id)
    WHERE on_unit AND fault IS NULL AND first_day <= spans.until AND last_day >= spans.since
),

clocked AS (
    SELECT
        span.*,
        closing.age_hours + closing.hours - opening.age_hours AS ship_hours,
        until - since + 1 AS days
    FROM (FROM spans UNION ALL BY NAME FROM metered) AS span
    JOIN ship_clock AS opening ON opening.ship_id = span.ship_id AND opening.day = since
    JOIN ship_clock AS closing ON closing.ship_id = span.ship_id AND closing.day = until
)

SELECT
    ship_id,
    asset_id,
    equipment_id,
    year,
    24 * sum(days) FILTER (daily_hours IS NULL) AS total_hours,
    round(fsum(ship_hours * units_running / units_installed) FILTER (daily_hours IS NULL), 6) AS unit_hours,
    round(fsum(
        if(daily_hours IS NULL, 1, -1) * ship_hours * duty_ratio * units_running / units_installed
        + coalesce(daily_hours * days, 0)
    ), 6) AS running_hours
FROM clocked
JOIN ship_equipment USING (ship_id, equipment_id)
GROUP BY ALL
