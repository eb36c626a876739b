-- One row for each of `ship_scopes`, and for each equipment of a ship or a class:
-- how many times more its count of failures varies than it would by chance. With equipment null, ship failures count.
WITH counted AS (
    SELECT ship_id, equipment_id, age_hours FROM failure_ages
    UNION ALL
    SELECT ship_id, NULL, age_hours FROM failure_ages WHERE outcome = 'ship_failure'
),

-- Her operating hours are cut into 24 equal stretches. Failures that repeat crowd into a few of them.
stretches AS (
    SELECT
        ship_id,
        equipment_id,
        least(23, greatest(0, floor(24 * per(age_hours - start_age_hours, end_age_hours - start_age_hours))))
            AS stretch,
        count(*) AS failures
    FROM counted
    JOIN ship_ages USING (ship_id)
    GROUP BY ALL
),

-- Pearson's statistic over its degrees of freedom.
over_time AS (
    SELECT
        ship_id,
        equipment_id,
        sum(failures) AS failures,
        (24 * sum(failures ** 2) / sum(failures) - sum(failures)) / 23 AS dispersion
    FROM stretches
    GROUP BY ALL
),

operated AS (
    SELECT ship_class, ship_id, fsum(operating_hours) AS hours FROM ship_years GROUP BY ALL
),

watched AS (
    FROM operated
    UNION ALL BY NAME
    SELECT ship_class, ship_id, equipment_id, hours * units_running * duty_ratio AS hours
    FROM operated
    JOIN ship_equipment USING (ship_class, ship_id)
),

ships AS (
    SELECT watched.*, coalesce(failures, 0) AS failures, dispersion
    FROM watched
    LEFT JOIN over_time AS own
        ON own.ship_id = watched.ship_id AND own.equipment_id IS NOT DISTINCT FROM watched.equipment_id
),

members AS (
    SELECT *, hours * per(sum(failures) OVER pool, sum(hours) OVER pool) AS expected
    FROM ships
    JOIN ship_scopes USING (ship_id)
    WHERE scope = 'class' OR scope <> 'ship' AND equipment_id IS NULL
    WINDOW pool AS (PARTITION BY scope, scope_id, equipment_id)
),

pools AS (
    SELECT
        scope,
        scope_id,
        equipment_id,
        sum(failures) AS failures,
        nullif(greatest(count(*) FILTER (hours > 0) - 1, 0), 0) AS degrees,
        per(fsum(dispersion * failures), sum(failures)) AS within_ships,
        per(fsum((failures - expected) ** 2), sum(failures)) AS between_ships
    FROM members
    GROUP BY scope, scope_id, equipment_id
),

-- The spread between a few ships is itself unsure: Student's t takes the place of the normal quantile.
estimated AS (
    SELECT 'ship' AS scope, ship_id AS scope_id, equipment_id, failures, dispersion FROM ships
    UNION ALL BY NAME
    SELECT
        scope,
        scope_id,
        equipment_id,
        failures,
        greatest(
            within_ships,
            between_ships * (degrees + 1) / degrees
                * student_t((1 + getvariable('confidence')) / 2, degrees) ** 2
                / chi_square(getvariable('confidence'), 1)
        ) AS dispersion
    FROM pools
)

-- However they crowd, failures tell no less than one would, and no more than their number.
SELECT scope, scope_id, equipment_id, round(greatest(1, least(dispersion, failures)), 9) AS dispersion
FROM estimated
