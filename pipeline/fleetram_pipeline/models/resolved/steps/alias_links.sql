-- One row for each alias, in capitals, and the name that it points to. That name may be an alias in its turn.
-- A row of `aliases` outranks a hull number.
WITH given AS (
    SELECT
        kind,
        if(kind = 'part', part_number(alias), alias) AS alias,
        if(kind = 'part', part_number(id), id) AS id,
        1 AS rank,
        file, sheet, row_number, delivery
    FROM records.aliases
    UNION ALL
    SELECT 'ship', hull_number, ship_id, 2, file, sheet, row_number, delivery
    FROM hull_numbers
    QUALIFY count(*) OVER (PARTITION BY hull_number) = 1
)

SELECT kind, upper(alias) AS alias, id, file, sheet, row_number
FROM given
WHERE upper(given.alias) <> upper(id)
QUALIFY row_number() OVER (PARTITION BY kind, upper(given.alias) ORDER BY rank, delivery DESC, row_number DESC) = 1
