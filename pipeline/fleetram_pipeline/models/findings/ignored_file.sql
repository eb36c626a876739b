-- One row, if the setting `ignore` kept files of the inbox from being read.
SELECT count(*) AS files, min(place) AS place FROM standing_files WHERE status = 'ignored' HAVING count(*) > 0
