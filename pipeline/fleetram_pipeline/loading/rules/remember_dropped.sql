-- The rows of a delivery that is read again, which a later edition has dropped.
CREATE OR REPLACE TEMP TABLE dropped_{name} AS
SELECT sheet, row_number FROM {past} WHERE delivery = $delivery AND why = 'dropped'
