-- One row for each ship whose age in operating hours is unknown.
SELECT ship_id, in_service_on, hours_from AS first_day
FROM ship_ages
WHERE NOT age_known AND in_service_on IS NOT NULL
