-- One row for each ship with jobs whose wait is a guess.
WITH guesses AS (
    SELECT ship_id, bool_or(delay_basis = 'no_data') AS guessed, bool_or(outcome = 'ship_failure') AS stopped_her
    FROM (FROM line_delays WHERE NOT preventive OR stated_by IS NULL)
    JOIN (SELECT ship_id, source, job_id, equipment_id, outcome FROM judged_jobs WHERE by_parts)
        USING (ship_id, source, job_id, equipment_id)
    GROUP BY ship_id, source, job_id, equipment_id
)

SELECT
    ship_id,
    count(*) FILTER (guessed) AS jobs,
    count(*) AS all_jobs,
    -- Only the waits of her ship failures count in a ship's Ao.
    if(bool_or(guessed AND stopped_her), 'doubt', 'note') AS severity
FROM guesses
GROUP BY ship_id
HAVING bool_or(guessed)
