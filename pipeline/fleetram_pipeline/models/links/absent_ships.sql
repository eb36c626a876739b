-- One row for each unknown name of a ship and each listed ship that it could be: she is in none of the tables that
-- have the name. A ship of another fleet has hours and lines of her own beside theirs, and so is none of them.
WITH named AS (
    SELECT *, if(table_name = 'meter_readings', 'operating_hours', table_name) || column_name AS source
    FROM link_matches
    WHERE kind IN ('ship', 'unit')
),

-- A stray row or two say nothing.
strangers AS (
    SELECT value, list(DISTINCT source) AS sources
    FROM named
    JOIN (SELECT link, rows AS link_rows FROM link_shares) USING (link)
    WHERE value IS NOT NULL
    GROUP BY value
    HAVING bool_or(rows >= 5 OR rows > 0.05 * link_rows)
),

serving AS (
    SELECT ship_id, list(source) FILTER (source IS NOT NULL) AS sources
    FROM resolved_ships
    LEFT JOIN named USING (ship_id)
    WHERE in_service_on IS NULL
        OR in_service_on <= (SELECT max(last_day) FROM windows)
        AND coalesce(retired_on, 'infinity') >= (SELECT min(first_day) FROM windows)
    GROUP BY ship_id
)

SELECT
    value,
    ship_id,
    count(*) OVER (PARTITION BY value) AS ships,
    count(*) OVER (PARTITION BY ship_id) AS names
FROM strangers
JOIN serving ON NOT list_has_any(strangers.sources, coalesce(serving.sources, []))
