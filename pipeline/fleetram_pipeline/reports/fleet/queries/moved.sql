-- One row for each ship whose figures differ from those of run $1; the largest move in Ao comes first.
SELECT
    ship_id,
    was.ao AS was_ao,
    now.ao,
    was.mtbf_hours AS was_mtbf_hours,
    now.mtbf_hours,
    was.ship_failures AS was_ship_failures,
    now.ship_failures
FROM (FROM audit.run_figures WHERE run_id = (SELECT max(run_id) FROM audit.runs)) AS now
FULL JOIN (FROM audit.run_figures WHERE run_id = $1) AS was USING (ship_id)
WHERE (round(now.ao, 9), round(now.mtbf_hours, 6), now.ship_failures)
    IS DISTINCT FROM (round(was.ao, 9), round(was.mtbf_hours, 6), was.ship_failures)
ORDER BY abs(now.ao - was.ao) DESC NULLS FIRST, ship_id
