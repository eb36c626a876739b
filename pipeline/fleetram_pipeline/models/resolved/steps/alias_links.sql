-- One row for each alias, in capitals, and the name that it points to. That name may be an alias in its turn.
-- A row of `aliases` outranks a hull number.
WITH named_parts AS (
    SELECT part_id FROM records.parts
    UNION ALL SELECT part_id FROM records.stock_lists
    UNION ALL SELECT part_id FROM records.consumption
    UNION ALL SELECT part_id FROM records.requisitions
    UNION ALL SELECT part_id FROM records.supply_ledger
),

-- Earlier releases kept the zeros that pad a stock number, and a row whose file has gone still has them.
padded AS (
    SELECT DISTINCT part_id FROM named_parts
    WHERE strlen(part_id) > 9 AND starts_with(part_id, '0') AND is_padded(part_id)
),

given AS (
    SELECT
        kind,
        if(kind = 'part', part_number(alias), alias) AS alias,
        if(kind = 'part', part_number(id), id) AS id,
        1 AS rank,
        file, sheet, row_number, delivery
    FROM records.aliases
    UNION ALL
    SELECT 'part', part_id, part_number(part_id), 2, NULL, NULL, NULL, NULL FROM padded
    UNION ALL
    SELECT 'ship', hull_number, ship_id, 2, file, sheet, row_number, delivery
    FROM hull_numbers
    QUALIFY count(*) OVER (PARTITION BY hull_number) = 1
)

SELECT kind, upper(alias) AS alias, id, file, sheet, row_number
FROM given
WHERE upper(given.alias) <> upper(id)
QUALIFY row_number() OVER (PARTITION BY kind, upper(given.alias) ORDER BY rank, delivery DESC, row_number DESC) = 1
