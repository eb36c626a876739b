-- One row: the Ao that the replayed ships recorded from the split on.
WITH ships AS (FROM ships_before WHERE replayed),

down AS (
    SELECT in_hours(sum(micros_between(greatest(starts_at, opens_at), ends_at))) AS hours
    FROM outages
    JOIN ships USING (ship_id)
    WHERE ends_at > opens_at
)

SELECT availability((FROM down), fsum(hours_between(opens_at, closes_at))) AS ao FROM ships
