-- One row for each job that the counted lines show: its outcome, its repair time and its delay.
WITH grouped AS (
    SELECT
        ship_id,
        source,
        job_id,
        equipment_id,
        min(consumed_at) AS occurred_at,
        max(consumed_at) AS last_line_at,
        min(asset_id) AS asset_id,
        min(stated_by) AS stated_by,
        bool_or(unplanned) AS unplanned,
        bool_or(criticality IS NOT NULL) AS any_rated,
        bool_and(criticality IS NOT DISTINCT FROM 'routine') AS all_routine,
        bool_or(fate = 'failure') AS failed,
        bool_or(fate = 'failure' AND criticality = 'ship') AS ship_critical,
        min(impact) FILTER (fate = 'failure') AS impact,
        first(part_id ORDER BY criticality IS NOT DISTINCT FROM 'ship' DESC, fate = 'failure' DESC, impact, part_id)
            AS deciding_part_id,
        any_value(recorded_hours) AS recorded_hours,
        max(survey_hours) AS survey_hours,
        -- Parts are awaited together, so the job waits as long as its slowest line.
        first({part_id: part_id, hours: delay_hours, basis: delay_basis} ORDER BY delay_hours DESC, part_id, basis_rank)
            AS slowest
    FROM line_delays
    GROUP BY ship_id, source, job_id, equipment_id
),

timed AS (
    SELECT
        *,
        coalesce(recorded_hours / count(recorded_hours) OVER one_record, survey_hours) AS known_hours
    FROM grouped
    WINDOW one_record AS (PARTITION BY ship_id, job_id, source = 'pms')
),

equipment_means AS (SELECT source, equipment_id, favg(known_hours) AS hours FROM timed GROUP BY ALL),
source_means AS (SELECT source, favg(known_hours) AS hours FROM timed GROUP BY ALL),
fleet_mean AS (SELECT favg(known_hours) AS hours FROM timed)

SELECT
    ship_id,
    source,
    job_id,
    equipment_id,
    occurred_at,
    last_line_at,
    asset_id,
    stated_by,
    unplanned,
    any_rated,
    all_routine,
    failed,
    ship_critical,
    CASE
        WHEN ship_critical AND unplanned THEN 'ship_failure'
        WHEN failed THEN 'equipment_failure'
        WHEN unplanned THEN 'unscheduled'
        ELSE 'preventive'
    END AS outcome,
    impact,
    deciding_part_id,
    coalesce(known_hours, equipment_means.hours, source_means.hours, fleet_mean.hours) AS repair_hours,
    CASE
        WHEN recorded_hours IS NOT NULL THEN 'recorded'
        WHEN survey_hours IS NOT NULL THEN 'survey'
        WHEN fleet_mean.hours IS NOT NULL THEN 'imputed'
        ELSE 'none'
    END AS repair_basis,
    slowest.hours AS delay_hours,
    slowest.basis AS delay_basis,
    slowest.part_id AS delay_part_id,
    -- A part is booked when it is fitted: the wait lies before that, and the repair after.
    plus_hours(occurred_at, -delay_hours) AS down_at,
    occurred_at AS repair_at,
    plus_hours(occurred_at, coalesce(repair_hours, 0)) AS up_at
FROM timed
JOIN equipment_means USING (source, equipment_id)
JOIN source_means USING (source)
CROSS JOIN fleet_mean
