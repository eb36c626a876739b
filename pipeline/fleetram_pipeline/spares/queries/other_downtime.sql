-- One row for each ship of the class: her hours down, outside planned yard periods, that no spare of a draft changes.
-- They are her emergency yard periods as screened, and the ship failures that are not in the draft's rates: those
-- that a yard mended, that were only reported, or that had a human cause.
WITH spans AS (
    SELECT ship_id, starts_at, ends_at
    FROM ship_spans
    SEMI JOIN crews USING (ship_id)
    ANTI JOIN (FROM uses WHERE stopped AND NOT human) AS modelled USING (ship_id, source, job_id, equipment_id)
    WHERE reason IN ('planned_yard', 'screened_emergency', 'repair', 'logistics')
)

SELECT ship_id, greatest(0, round(in_hours(sum(micros)) - planned_yard_hours, 6)) AS other_hours
FROM crews
LEFT JOIN merged(spans, struct_pack(ship_id)) USING (ship_id)
GROUP BY ship_id, planned_yard_hours
