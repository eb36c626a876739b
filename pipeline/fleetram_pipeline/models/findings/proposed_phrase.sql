-- One row, if some phrase that is not accepted yet would move a figure of the fleet.
WITH moving AS (
    SELECT
        proposed.*,
        proposed.ship_failures <> fleet.ship_failures AS moves_mtbf,
        abs(proposed.ao - fleet.ao) > 1e-9 OR (proposed.ao IS NULL) <> (fleet.ao IS NULL) AS moves_ao
    FROM proposed_phrases AS proposed, fleet_ram AS fleet
    WHERE means IS NOT NULL AND (moves_mtbf OR moves_ao OR failures <> equipment_failures)
)

SELECT
    count(*) AS phrases,
    arg_min(phrase, rank) AS phrase,
    arg_min(jobs, rank) AS jobs,
    concat_ws(' ', if(bool_or(moves_mtbf), 'ship_failures mtbf_hours', NULL), if(bool_or(moves_ao), 'ao', NULL)) AS touches
FROM moving
HAVING count(*) > 0
