-- One row for each ship with jobs whose wait is a guess.
WITH guesses AS (
    SELECT ship_id, bool_or(delay_basis = 'no_data') AS guessed
    FROM line_delays
    SEMI JOIN jobs USING (ship_id, source, job_id, equipment_id)
    GROUP BY ship_id, source, job_id, equipment_id
)

SELECT ship_id, count(*) FILTER (guessed) AS jobs, count(*) AS all_jobs
FROM guesses
GROUP BY ship_id
HAVING bool_or(guessed)
