-- A file that is read again keeps its place in the order: a later delivery's row still wins, under its old key.
INSERT INTO {past} BY NAME
SELECT {columns}, 'reread' AS why, later AS dropped_by
FROM incoming
JOIN (SELECT position, max(delivery) AS later FROM earlier_readings GROUP BY position) USING (position)
WHERE later > $delivery
