-- One row for each work order, with its repair time. `root_id` is the order whose job it is a part of: the highest
-- corrective order above it, or else its own number.
WITH RECURSIVE above (ship_id, order_id, ancestor_id, steps) AS (
    SELECT ship_id, order_id, parent_id, 1 FROM placed_orders WHERE parent_id <> order_id
    UNION ALL
    SELECT above.ship_id, above.order_id, parent_id, steps + 1
    FROM above
    JOIN placed_orders AS parent ON parent.ship_id = above.ship_id AND parent.order_id = ancestor_id
    WHERE parent_id <> ancestor_id AND steps < 10
),

-- Orders that are each other's parents have none.
families AS (
    SELECT
        above.ship_id,
        above.order_id,
        arg_max(ancestor_id, steps) FILTER (purpose = 'corrective' AND status IS DISTINCT FROM 'cancelled') AS top_id,
        bool_or(purpose = 'docking') AS in_docking
    FROM above
    JOIN placed_orders AS ancestor ON ancestor.ship_id = above.ship_id AND ancestor.order_id = ancestor_id
    GROUP BY ALL
    HAVING max(steps) < 10
),

rooted AS (
    SELECT placed_orders.*, coalesce(top_id, order_id) AS root_id, coalesce(in_docking, false) AS in_docking
    FROM placed_orders
    LEFT JOIN families USING (ship_id, order_id)
),

children AS (
    SELECT ship_id, root_id AS order_id, fsum(labour_hours) AS child_labour_hours
    FROM rooted
    WHERE root_id <> order_id AND status IS DISTINCT FROM 'cancelled'
    GROUP BY ALL
),

laboured AS (
    SELECT
        *,
        coalesce(labour_hours + child_labour_hours, labour_hours, child_labour_hours) AS all_labour_hours,
        purpose IS NOT NULL AND closed_at > opened_at
            AND (opened_at > day_start(opened_at::DATE) OR closed_at > day_start(closed_at::DATE)) AS has_times
    FROM rooted
    LEFT JOIN children USING (ship_id, order_id)
)

-- Several may work at once, and work may stand still: so neither labour nor the clock alone gives a repair's length.
SELECT
    * EXCLUDE (child_labour_hours, all_labour_hours, has_times) REPLACE (
        coalesce(
            repair_hours,
            per(all_labour_hours, crew),
            if(has_times, least(all_labour_hours, hours_between(opened_at, closed_at)), NULL)
        ) AS repair_hours
    )
FROM laboured
