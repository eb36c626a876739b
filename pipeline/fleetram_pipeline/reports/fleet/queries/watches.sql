-- One row for each ship that aged in her window: the ages between which she was watched.
SELECT * FROM ship_ages WHERE end_age_hours > start_age_hours ORDER BY ship_id
