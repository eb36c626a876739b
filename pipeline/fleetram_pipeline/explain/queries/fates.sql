-- One row for each fate among the lines of ship $1, or of her equipment $2.
SELECT fate, count(*) AS lines
FROM lines
WHERE ship_id = $1 AND coalesce($2, equipment_id) = equipment_id
GROUP BY fate
ORDER BY lines DESC, fate
