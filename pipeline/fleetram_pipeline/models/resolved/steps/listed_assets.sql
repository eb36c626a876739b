-- One row for each row of `assets`, and of an `equipment` file that is really a list of assets: one that counts no
-- units, and gives each id to just one of several sisters.
WITH asset_files AS (
    SELECT ship_class, delivery
    FROM records.equipment
    WHERE delivery NOT IN (SELECT delivery FROM audit.files WHERE rows_duplicate > 0 AND delivery IS NOT NULL)
    GROUP BY ALL
    HAVING bool_and(ship_id IS NOT NULL AND units_installed = 1 AND coalesce(units_running, units_required) IS NULL)
        AND count(DISTINCT ship_id) > 1
)

SELECT *, NULL AS listed_class FROM records.assets
UNION ALL BY NAME
SELECT
    equipment_id AS asset_id,
    ship_id,
    parent_id,
    coalesce(name, name_ko) AS name,
    ship_class AS listed_class,
    file, sheet, row_number, delivery
FROM records.equipment
SEMI JOIN asset_files USING (ship_class, delivery)
