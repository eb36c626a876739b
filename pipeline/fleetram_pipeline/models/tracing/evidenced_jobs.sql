-- One row for each job, with its outcome by the best evidence: a phrase, then an order or a report, then its parts.
-- `traced` is what its lines show, and `stated` what its records say; either may be null.
-- A view.
WITH stated_rows AS (
    SELECT ship_id, job_id, stated_by, statements AS stated FROM statements
),

together AS (
    SELECT
        ship_id,
        coalesce(traced.source, if(stated.is_reported, 'reported', 'yard')) AS source,
        job_id,
        coalesce(traced.equipment_id, stated.equipment_id, 'unassigned') AS equipment_id,
        coalesce(stated.asset_id, traced.asset_id) AS asset_id,
        traced,
        stated
    FROM (SELECT ship_id, job_id, stated_by, traced_jobs AS traced FROM traced_jobs)
    FULL JOIN stated_rows USING (ship_id, job_id, stated_by)
),

described AS (
    SELECT together.*, coalesce(stated.description, pms_description) AS description
    FROM together
    LEFT JOIN (FROM job_records WHERE pms_description IS NOT NULL) USING (ship_id, source, job_id)
),

-- Planned yard work stops no ship that was not stopped already, unless its record says so.
levelled AS (
    SELECT
        described.*,
        phrased_texts.* EXCLUDE (description),
        coalesce(stated.is_corrective OR stated.is_reported, false) OR means IS NOT DISTINCT FROM 'failure' AS said_failed,
        if(said_failed, stated.in_planned_period IS NOT true, traced.unplanned) AS unplanned,
        asset.impact AS asset_impact,
        CASE
            WHEN stated.level IS NOT NULL THEN stated.level
            WHEN traced.failed THEN if(traced.ship_critical AND unplanned, 'ship', 'equipment')
            WHEN asset_impact IS NOT NULL THEN if(asset_impact = 'F1' AND unplanned, 'ship', 'equipment')
        END AS level
    FROM described
    LEFT JOIN phrased_texts USING (description)
    LEFT JOIN (SELECT ship_id, asset_id, impact FROM placed_assets) AS asset USING (ship_id, asset_id)
    WHERE traced IS NOT NULL OR said_failed
)

SELECT
    * EXCLUDE (asset_impact),
    CASE
        WHEN means = 'precaution' THEN 'preventive'
        WHEN means = 'no_fault' THEN 'unscheduled'
        WHEN means IS NULL AND stated.is_corrective AND NOT stated.is_reported AND stated.level IS NULL
            AND traced.all_routine THEN 'unscheduled'
        WHEN said_failed OR traced.failed THEN coalesce(level, 'equipment') || '_failure'
        ELSE traced.outcome
    END AS outcome,
    CASE
        WHEN means IS NOT NULL THEN 'phrase'
        WHEN stated.is_corrective THEN if(outcome = 'unscheduled', 'parts', 'order')
        WHEN stated.is_reported THEN 'report'
        WHEN traced.failed AND stated.level IS NOT NULL THEN 'order'
        ELSE 'parts'
    END AS outcome_basis,
    coalesce(stated.impact, traced.impact, asset_impact) AS impact
FROM levelled
