-- One row for each hull number that several ships have.
SELECT hull_number, array_to_string(ships, ', ') AS ships FROM shared_hull_numbers
