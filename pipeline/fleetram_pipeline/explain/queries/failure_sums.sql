-- One row: the sums behind the MTTR and MLDT of equipment $2 on ship $1, or with no equipment of the ship.
SELECT sum(repair_hours) AS repair, count(repair_hours) AS timed, sum(delay_hours) AS delay, count(delay_hours) AS waits
FROM failures
WHERE ship_id = $1 AND if($2 IS NULL, outcome = 'ship_failure', equipment_id = $2)
