-- Each file that has no later edition, with the rows of it that still count, beside each later file that is like it.
-- It is if they share a key; or if it has the name of one that has left, and is empty or about the same ships, say.
WITH standing AS (
    FROM {last_editions}
),

held AS (
    FROM {versions} SEMI JOIN standing USING (delivery)
),

counting AS (
    SELECT delivery, count(*) AS rows, min(row_number) AS first_row FROM {records} GROUP BY ALL
),

sharing AS (
    SELECT old.delivery AS earlier, new.delivery, count(*) AS shared
    FROM held AS old
    JOIN held AS new ON {same_key} AND old.delivery < new.delivery
    GROUP BY ALL
),

subjects AS (
    SELECT delivery, list(DISTINCT upper({subject}::VARCHAR)) AS about FROM held GROUP BY ALL
)

SELECT
    old.file AS earlier_file,
    old.delivery AS earlier,
    new.file,
    new.delivery,
    counting.rows,
    counting.first_row,
    coalesce(shared, 0) AS shared,
    old.has_left
FROM standing AS old
JOIN counting USING (delivery)
JOIN standing AS new ON old.delivery < new.delivery
LEFT JOIN sharing ON (sharing.earlier, sharing.delivery) = (old.delivery, new.delivery)
LEFT JOIN subjects AS old_subjects ON old_subjects.delivery = old.delivery
LEFT JOIN subjects AS new_subjects ON new_subjects.delivery = new.delivery
WHERE shared > 0 OR (
    old.has_left AND parse_filename(old.file) = parse_filename(new.file)
    AND coalesce(list_has_any(old_subjects.about, new_subjects.about), true)
)
ORDER BY earlier, new.delivery
