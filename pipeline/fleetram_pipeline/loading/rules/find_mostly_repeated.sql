-- Those of the `$candidates`, other files' deliveries, of whose rows this delivery has more than half the keys.
WITH theirs AS (
    FROM {versions} WHERE delivery IN (SELECT unnest($candidates::BIGINT[]))
),

repeated AS (
    SELECT old.delivery, count(*) AS shared FROM theirs AS old SEMI JOIN delivered AS new ON {same_key} GROUP BY ALL
)

SELECT any_value(file), delivery
FROM {versions}
JOIN repeated USING (delivery)
GROUP BY delivery, shared
HAVING 2 * shared > count(*)
ORDER BY delivery
