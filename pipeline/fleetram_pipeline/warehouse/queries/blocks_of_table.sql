-- The blocks of the file in which one table has its values.
SELECT DISTINCT unnest(list_append(additional_block_ids, block_id)) AS block_id
FROM pragma_storage_info(?)
WHERE persistent
