-- One row for each alias whose chain has no end, less those that merely lead into the loop.
-- A view.
WITH endless AS (
    FROM alias_links ANTI JOIN alias_chains USING (kind, alias)
)

SELECT link.*, place(file, sheet, row_number) AS place
FROM endless AS link
SEMI JOIN endless AS previous ON previous.kind = link.kind AND upper(previous.id) = link.alias
