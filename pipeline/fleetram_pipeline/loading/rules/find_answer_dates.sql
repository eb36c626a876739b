-- A delivery's answers that are as the editions just before it had them. If one of those differs, the answer is new.
CREATE OR REPLACE TEMP TABLE answer_dates AS
SELECT {new_key_hash} AS key_hash, max(old.answered_in) AS answer_date
FROM {versions} AS new
JOIN {versions} AS old ON {same_key}
WHERE new.first_delivery = $delivery AND (
    old.delivery = $previous OR old.delivery IN (
        SELECT earlier FROM audit.editions WHERE (table_name, delivery, relation) = ('{name}', $delivery, 'follows')
    )
)
GROUP BY ALL
HAVING bool_and({same_answer})
