-- The rows of a delivery that is read again, which no later edition has dropped.
CREATE OR REPLACE TEMP TABLE standing_{name} AS
SELECT {columns} FROM {records} WHERE delivery = $delivery
UNION ALL
SELECT {columns} FROM {past} WHERE delivery = $delivery AND why = 'replaced'
