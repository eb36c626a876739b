-- One row for each ship or class, equipment, measure and basis with a target: what was achieved, and its interval.
-- For Ao, `results.estimates.targets` finds the interval. An equipment's comes from the outages that are listed here.
WITH applied AS (
    SELECT *, if(ship_id IS NULL, 'class', 'ship') AS scope, coalesce(ship_id, ship_class) AS scope_id
    FROM covering_targets
    QUALIFY row_number() OVER (
        PARTITION BY ship_class, ship_id, equipment_id, measure, basis
        ORDER BY her_own DESC, of_class DESC
    ) = 1
),

-- A blank stands for the ship as a whole, so that the joins below are plain.
figures AS (
    SELECT *, '' AS subject FROM ship_figures WHERE grain = 'window'
    UNION ALL BY NAME
    SELECT
        *,
        if(ship_id IS NULL, 'class', 'ship') AS scope,
        coalesce(ship_id, ship_class) AS scope_id,
        equipment_id AS subject,
        installed_hours - down_hours AS up_hours
    FROM equipment_figures
    WHERE year IS NULL
),

counted AS (
    SELECT ship_id, equipment_id AS subject, repair_hours, delay_hours FROM jobs WHERE is_failure(outcome)
    UNION ALL SELECT ship_id, '', repair_hours, delay_hours FROM jobs WHERE outcome = 'ship_failure'
),

margins AS (
    SELECT
        scope,
        scope_id,
        subject,
        margin_of_mean(stddev_samp(repair_hours), count(repair_hours)) AS mttr_margin,
        margin_of_mean(stddev_samp(delay_hours), count(delay_hours)) AS mldt_margin
    FROM counted
    JOIN ship_scopes USING (ship_id)
    SEMI JOIN applied USING (scope, scope_id)
    GROUP BY scope, scope_id, subject
),

equipment_outages AS (
    SELECT scope, scope_id, equipment_id AS subject, list(hours ORDER BY hours) AS outage_hours
    FROM (
        SELECT ship_id, equipment_id, hours_between(min(starts_at), max(ends_at)) AS hours
        FROM job_outages
        GROUP BY ship_id, source, job_id, equipment_id
    )
    JOIN ship_scopes USING (ship_id)
    SEMI JOIN (FROM applied WHERE measure = 'ao') USING (scope, scope_id, equipment_id)
    GROUP BY ALL
),

measured AS (
    SELECT
        applied.*,
        CASE measure
            WHEN 'ao' THEN [ao, NULL, NULL]
            WHEN 'mtbf_hours' THEN [mtbf_hours, mtbf_robust_lower_hours, mtbf_robust_upper_hours]
            WHEN 'mttr_hours' THEN [mttr_hours, mttr_hours - mttr_margin, mttr_hours + mttr_margin]
            WHEN 'mldt_hours' THEN [mldt_hours, mldt_hours - mldt_margin, mldt_hours + mldt_margin]
            WHEN 'ai' THEN [
                ai,
                inherent_availability(mtbf_robust_lower_hours, mttr_hours),
                inherent_availability(mtbf_robust_upper_hours, mttr_hours)
            ]
        END AS estimate,
        up_hours,
        down_hours,
        outage_hours
    FROM (SELECT *, coalesce(equipment_id, '') AS subject FROM applied) AS applied
    JOIN figures USING (scope, scope_id, subject)
    LEFT JOIN margins USING (scope, scope_id, subject)
    LEFT JOIN equipment_outages USING (scope, scope_id, subject)
)

SELECT
    * EXCLUDE (estimate),
    estimate[1] AS achieved,
    if(estimate[2] < 0, 0, estimate[2]) AS achieved_lower,
    estimate[3] AS achieved_upper
FROM measured
