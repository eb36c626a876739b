-- One row for each job of a ship with a window, unless it comes after the window: its times, before any override.
-- A failure's record gives its outage. The parts do where it gives none, or where it was closed as paperwork.
WITH jobs_in AS (
    SELECT
        *,
        said_failed AND stated.ends_at IS NULL AND coalesce(
            stated.status = 'open', stated.expects_end AND stated.repair_hours IS NULL, false
        ) AS still_down,
        coalesce(
            said_failed AND NOT stated.is_reported AND NOT still_down AND (
                stated.ends_at > traced.last_line_at + INTERVAL 30 DAY
                OR hours_between(traced.occurred_at, traced.last_line_at) > 24 * getvariable('long_job_days')
            ),
            false
        ) AS paperwork,
        traced IS NOT NULL AND (
            NOT said_failed OR paperwork OR stated.starts_at IS NULL OR stated.ends_at IS NULL AND NOT still_down
        ) AS by_parts,
        -- Lines on several equipment share their record's hours. Unnumbered reports of one moment share only a `job_id`.
        stated.repair_hours / if(traced IS NULL, 1, count(*) OVER (PARTITION BY ship_id, job_id, stated.stated_by))
            AS stated_hours
    FROM evidenced_jobs
    JOIN (SELECT ship_id, first_day, last_day FROM windows) USING (ship_id)
),

timed AS (
    SELECT
        *,
        if(by_parts, traced.occurred_at, stated.starts_at) AS occurred_at,
        CASE
            WHEN NOT said_failed THEN traced.repair_hours
            WHEN still_down THEN stated_hours
            ELSE coalesce(stated_hours, traced.repair_hours)
        END AS repair_hours,
        if(by_parts, traced.down_at, occurred_at) AS down_at,
        CASE
            WHEN still_down AND NOT by_parts THEN day_end(last_day)
            WHEN by_parts OR stated.ends_at IS NULL THEN plus_hours(occurred_at, coalesce(repair_hours, 0))
            -- Only recorded hours may lengthen a recorded outage.
            ELSE greatest(stated.ends_at, plus_hours(occurred_at, coalesce(stated_hours, 0)))
        END AS up_at,
        CASE
            WHEN by_parts THEN occurred_at
            WHEN still_down THEN up_at
            ELSE greatest(down_at, plus_hours(up_at, -coalesce(repair_hours, 0)))
        END AS repair_at,
        NOT by_parts AND NOT still_down AND stated.ends_at IS NULL
            AND (stated.status = 'complete' OR NOT stated.expects_end) IS true AS restoration_unknown
    FROM jobs_in
    WHERE occurred_at < day_end(last_day)
)

SELECT
    ship_id,
    source,
    job_id,
    equipment_id,
    asset_id,
    occurred_at,
    outcome,
    outcome_basis,
    if(traced.any_rated, traced.outcome, NULL) AS parts_outcome,
    level IS NOT NULL AS level_known,
    stated.level AS stated_level,
    said_failed,
    stated.stated_by,
    stated.is_reported IS true AS is_reported,
    unplanned,
    impact,
    stated.cause,
    coalesce(phrased_mode, stated.failure_mode) AS failure_mode,
    deferring_phrase IS NOT NULL OR stated.deferred IS true AS deferred,
    description,
    phrase,
    deferring_phrase,
    traced.deciding_part_id,
    repair_hours,
    CASE
        WHEN repair_hours IS NULL THEN 'none'
        WHEN said_failed AND stated_hours IS NOT NULL THEN 'recorded'
        ELSE traced.repair_basis
    END AS repair_basis,
    CASE WHEN by_parts THEN traced.delay_hours WHEN NOT restoration_unknown THEN hours_between(down_at, repair_at) END
        AS delay_hours,
    CASE WHEN by_parts THEN traced.delay_basis WHEN stated.is_reported THEN 'reported' ELSE 'recorded' END AS delay_basis,
    traced.delay_part_id,
    down_at,
    repair_at,
    up_at,
    by_parts,
    paperwork,
    occurred_at < day_start(first_day) AS before_window,
    still_down AND NOT by_parts AS still_down,
    restoration_unknown,
    if(by_parts, NULL, stated.ends_at) AS recorded_end,
    still_down AND NOT by_parts AND stated.status IS NOT DISTINCT FROM 'open' AS stated_open,
    NOT by_parts AND NOT still_down AND NOT restoration_unknown AND stated.ends_at IS NULL AND stated.others_end
        AS lacks_end
FROM timed
