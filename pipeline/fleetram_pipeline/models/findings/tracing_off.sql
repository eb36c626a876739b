-- One row for each class whose traced MTBF lies outside the bounds of its verified one; if none does, maybe the fleet.
-- Those bounds allow for chance, so a census that finds one wrong job in a thousand raises no alarm.
WITH contradicted AS (
    FROM verified_ram
    WHERE verified_jobs > 0
        AND (traced_mtbf_hours < mtbf_lower_hours OR coalesce(traced_mtbf_hours, 'infinity') > mtbf_upper_hours)
)

SELECT
    ship_class AS scope,
    traced_ship_failures AS traced,
    verified_jobs,
    round(ship_failures) AS verified,
    round(ship_failures_lower) AS lower,
    round(ship_failures_upper) AS upper
FROM contradicted
WHERE ship_class IS NOT NULL OR (SELECT count(*) FROM contradicted) = 1
