-- An answer dates from the delivery that first had it, under whatever path.
UPDATE {among} AS new
SET answered_in = coalesce(
    (SELECT max(answer_date) FROM answer_dates AS old WHERE old.key_hash = {new_key_hash}), $delivery
)
WHERE first_delivery = $delivery AND answered_in IS NULL
