-- One row for each ship of the class: her hours down, outside planned yard periods, that no spare of a draft changes.
-- They are her emergency yard periods as screened, the recorded delays that no lead time explains, and the ship failures
-- that are not in the draft's rates: those that a yard repaired, that used no part, were deferred or had a human cause.
WITH modelled AS (
    SELECT DISTINCT ship_id, source, job_id, equipment_id, unexplained_hours FROM uses WHERE stopped AND NOT human
),

unexplained AS (
    SELECT ship_id, down_at AS starts_at, least(plus_hours(down_at, unexplained_hours), day_end(last_day)) AS ends_at
    FROM modelled
    JOIN judged_jobs USING (ship_id, source, job_id, equipment_id)
    JOIN crews USING (ship_id)
    WHERE unexplained_hours > 0
),

spans AS (
    SELECT ship_id, starts_at, ends_at
    FROM ship_spans
    SEMI JOIN crews USING (ship_id)
    ANTI JOIN modelled USING (ship_id, source, job_id, equipment_id)
    WHERE reason IN ('planned_yard', 'screened_emergency', 'repair', 'logistics')
    UNION ALL
    FROM unexplained
)

SELECT ship_id, greatest(0, round(in_hours(sum(micros)) - planned_yard_hours, 6)) AS other_hours
FROM crews
LEFT JOIN merged(spans, struct_pack(ship_id)) USING (ship_id)
GROUP BY ship_id, planned_yard_hours
