-- One row for each kind of link that fails. A ship has a row of her own if hers alone fail, or hers fail worst.
WITH placed AS (
    SELECT
        *,
        if(
            kind IN ('ship', 'unit')
                OR count(*) FILTER (ship_id IS NULL) OVER same = 0 AND count(DISTINCT ship_id) OVER same = 1
                OR share > 0 AND all_hers
                OR severity = 'grave' AND count(*) FILTER (severity = 'grave') OVER same <= 3,
            ship_id,
            NULL
        ) AS told_ship_id
    FROM link_faults
    WINDOW same AS (PARTITION BY kind)
),

by_link AS (
    SELECT
        kind,
        told_ship_id,
        table_name,
        rows,
        sum(failed) AS failed,
        bool_or(weak) AS weak,
        sum(weighty_rows) AS weighty_rows,
        min(list_position(['grave', 'doubt', 'note'], severity)) AS gravity
    FROM placed
    GROUP BY ALL
),

by_value AS (
    SELECT
        placed.kind,
        told_ship_id,
        value,
        nearest,
        alias_kind,
        sum(missed.rows) AS rows,
        min(place) AS place
    FROM unmatched_values AS missed
    JOIN placed
        ON placed.link = missed.link AND placed.ship_id IS NOT DISTINCT FROM coalesce(missed.ship_id, meant_ship_id)
    GROUP BY ALL
),

examples AS (
    SELECT
        kind,
        told_ship_id,
        list({value: value, nearest: nearest, alias_kind: alias_kind} ORDER BY nearest IS NULL, rows DESC, value)[:3]
            AS unmatched,
        first(place ORDER BY nearest IS NULL, rows DESC, value) AS place
    FROM by_value
    GROUP BY ALL
),

summed AS (
    SELECT
        kind,
        told_ship_id,
        if(bool_or(weak), 'weak_link', 'unmatched_rows') AS code,
        ['grave', 'doubt', 'note'][min(gravity)] AS severity,
        -- Lost lines that have no ship-critical part are no ship's failures.
        kind = 'order' AND sum(weighty_rows) = 0 AS harmless,
        list(table_name ORDER BY table_name) AS tables,
        sum(failed)::BIGINT AS failed,
        sum(rows)::BIGINT AS rows
    FROM by_link
    GROUP BY kind, told_ship_id
)

SELECT
    summed.kind AS variant,
    summed.told_ship_id AS ship_id,
    summed.* EXCLUDE (kind, told_ship_id, harmless),
    if(harmless, '', NULL) AS touches,
    unmatched,
    place
FROM summed
JOIN examples ON examples.kind = summed.kind AND examples.told_ship_id IS NOT DISTINCT FROM summed.told_ship_id
