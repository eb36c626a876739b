-- One row for each alias, in capitals, and the name at the end of its chain.
-- Chains are followed back from their ends, so an alias in a loop is never reached, and has no row.
WITH RECURSIVE chains AS (
    SELECT link.kind, link.alias, link.id
    FROM alias_links AS link
    ANTI JOIN alias_links AS next ON next.kind = link.kind AND next.alias = upper(link.id)
    UNION ALL
    SELECT link.kind, link.alias, chains.id
    FROM alias_links AS link
    JOIN chains ON chains.kind = link.kind AND chains.alias = upper(link.id)
)

FROM chains
