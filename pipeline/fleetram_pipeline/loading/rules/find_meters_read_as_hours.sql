-- The rows of hours that an earlier release made of what are now read as meter readings.
CREATE OR REPLACE TEMP TABLE {found} AS
SELECT old.rowid AS stored_row, old.delivery
FROM {among} AS old
SEMI JOIN earlier_deliveries USING (delivery)
SEMI JOIN delivered AS new
    ON upper(old.ship_id) = upper(new.ship_id)
    AND upper(old.plant) IS NOT DISTINCT FROM upper(new.plant)
    AND upper(old.engine_id) IS NOT DISTINCT FROM upper(new.engine_id)
    AND old.last_day = new.read_on AND old.hours = new.meter_hours
WHERE {counts}
