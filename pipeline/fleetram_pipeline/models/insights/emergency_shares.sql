-- One row for each ship failure in an emergency yard period, with its even share of that period's hours.
-- Periods that overlap share their hours first. A period with no ship failure in it is charged to nothing.
WITH periods AS (
    SELECT ship_id, entered_at, ends_at FROM yard_spans WHERE kind = 'emergency'
),

stretches AS (
    SELECT period.*, segment.micros / segment.emergencies AS micros
    FROM periods AS period
    JOIN ship_segments AS segment USING (ship_id)
    WHERE reason = 'emergency_yard' AND period.entered_at <= segment.starts_at AND segment.ends_at <= period.ends_at
),

lengths AS (
    SELECT ship_id, entered_at, ends_at, fsum(micros) AS micros FROM stretches GROUP BY ALL
),

shares AS (
    SELECT job.*, micros / count(*) OVER (PARTITION BY ship_id, entered_at) AS micros
    FROM lengths
    JOIN judged_jobs AS job USING (ship_id)
    WHERE outcome = 'ship_failure' AND occurred_at BETWEEN entered_at AND ends_at
)

SELECT ship_id, source, job_id, equipment_id, deciding_part_id AS part_id, fsum(micros) AS micros
FROM shares
GROUP BY ALL
