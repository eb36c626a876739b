-- One row for each stretch in which a ship was down for an unchanging set of reasons.
-- An hour is down once, however many reasons it has: it goes to the first of them.
WITH spans AS (
    SELECT
        *,
        reason = 'planned_yard' AS planned,
        reason = 'emergency_yard' AS emergencies,
        reason = 'screened_emergency' AS screened,
        reason = 'repair' AS repairs,
        reason = 'logistics' AS waits
    FROM ship_spans
)

SELECT
    *,
    planned + emergencies + repairs + waits AS reasons,
    planned + screened + repairs + waits > 0 AS down_if_screened,
    CASE
        WHEN planned > 0 THEN 'planned_yard'
        WHEN emergencies > 0 THEN 'emergency_yard'
        WHEN repairs > 0 THEN 'repair'
        ELSE 'logistics'
    END AS reason
FROM swept(spans, struct_pack(ship_id, year), ['planned', 'emergencies', 'screened', 'repairs', 'waits'])
WHERE reasons > 0
