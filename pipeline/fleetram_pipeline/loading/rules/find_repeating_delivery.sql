-- The first later delivery that has more than half of this one's keys: the next cumulative export.
WITH own AS (
    FROM {versions} WHERE file = $file AND $delivery BETWEEN first_delivery AND delivery
)

SELECT loaded.delivery
FROM own AS old
JOIN {versions} AS new ON {same_key}
JOIN (SELECT DISTINCT file, delivery FROM audit.files WHERE status = 'loaded' AND delivery > $delivery) AS loaded
    ON loaded.file = new.file AND loaded.delivery BETWEEN new.first_delivery AND new.delivery
GROUP BY loaded.delivery
HAVING 2 * count(*) > (SELECT count(*) FROM own)
ORDER BY loaded.delivery
LIMIT 1
