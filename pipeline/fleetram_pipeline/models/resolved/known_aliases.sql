-- One row for each alias or hull number, and the name that it finally stands for. Both are spelt as in the records.
WITH spellings AS (
    SELECT kind, upper(name) AS capitals, min(name) AS name FROM aliased_names GROUP BY ALL
)

SELECT
    chain.kind,
    coalesce(of_alias.name, chain.alias) AS alias,
    coalesce(of_id.name, min(chain.id) OVER (PARTITION BY chain.kind, upper(chain.id))) AS id
FROM alias_chains AS chain
LEFT JOIN spellings AS of_alias ON of_alias.kind = chain.kind AND of_alias.capitals = chain.alias
LEFT JOIN spellings AS of_id ON of_id.kind = chain.kind AND of_id.capitals = upper(chain.id)
