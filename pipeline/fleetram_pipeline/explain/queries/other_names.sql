-- One row for each alias or hull number of ship $1.
SELECT alias FROM known_aliases WHERE kind = 'ship' AND id = $1 ORDER BY alias
