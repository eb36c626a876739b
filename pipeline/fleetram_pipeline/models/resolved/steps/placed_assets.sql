-- One row for each asset, with its ship and its kind. A blank ship is found by going up the parents.
WITH RECURSIVE ships AS (
    SELECT known_as('ship', ship.ship_id) AS ship_id FROM records.ships AS ship
),

listed AS (
    SELECT
        record.* REPLACE (known_as('ship', record.ship_id) AS ship_id),
        known_as('ship', record.asset_id) AS as_ship,
        known_as('ship', record.parent_id) AS parent_as_ship,
        NOT EXISTS (FROM ships) AS no_ships
    FROM listed_assets AS record
),

named AS (
    SELECT
        *,
        as_ship IN (FROM ships) AS in_ships,
        parent_as_ship IN (FROM ships) OR no_ships AND parent_id NOT IN (SELECT asset_id FROM listed) AS under_ship
    FROM listed
),

-- With no list of ships, those at the top are the ships.
tops AS (
    SELECT
        * EXCLUDE (in_ships, under_ship),
        coalesce(in_ships OR as_ship = ship_id OR no_ships AND coalesce(parent_id, ship_id) IS NULL, false) AS is_ship,
        if(is_ship, as_ship, coalesce(ship_id, if(under_ship, parent_as_ship, NULL))) AS own_ship_id
    FROM named
),

aboard (asset_id, ship_id) AS (
    SELECT asset_id, own_ship_id FROM tops WHERE own_ship_id IS NOT NULL
    UNION
    SELECT child.asset_id, aboard.ship_id
    FROM tops AS child
    JOIN aboard ON aboard.asset_id = child.parent_id
    WHERE own_ship_id IS NULL
),

placed AS (
    SELECT
        tops.* EXCLUDE (as_ship, parent_as_ship, no_ships, own_ship_id)
            REPLACE (coalesce(own_ship_id, aboard.ship_id) AS ship_id),
        trim(regexp_replace(regexp_replace(
            name, '[(\[]?(#\s*\d+|\bno\.?\s*\d+|\d+\s*호기?|\b(port|stbd|starboard)\b|\b(ps|sb)$|좌현|우현)[)\]]?', '', 'gi'
        ), '\s+', ' ', 'g'), ' -,/') AS unmarked
    FROM tops
    LEFT JOIN aboard ON aboard.asset_id = tops.asset_id AND own_ship_id IS NULL
),

-- An alias of its number names its kind too. A kind that comes from a name may be an alias in any case.
kinds AS (
    SELECT
        *,
        coalesce(
            nullif(known_as('equipment', placed.asset_id), asset_id),
            equipment_id,
            min(nullif(unmarked, '')) OVER (PARTITION BY upper(replace(unmarked, ' ', ''))),
            asset_id
        ) AS given_kind
    FROM placed
    QUALIFY row_number() OVER (PARTITION BY asset_id, ship_id ORDER BY delivery DESC, sheet DESC, row_number DESC) = 1
),

known_kinds AS (
    SELECT
        kinds.* EXCLUDE (given_kind) REPLACE (if(is_ship, NULL, coalesce(known.id, given_kind)) AS equipment_id),
        kinds.equipment_id IS NOT NULL AS has_kind
    FROM kinds
    LEFT JOIN known_aliases AS known ON known.kind = 'equipment' AND upper(known.alias) = upper(given_kind)
),

-- A place with no kind, in which only units of one given kind stand, is a position: a record that names it means them.
positions AS (
    SELECT
        ship_id,
        parent_id AS asset_id,
        min(equipment_id) AS held_kind,
        if(count(*) = 1, min(unit.asset_id), NULL) AS held_id
    FROM known_kinds AS unit
    GROUP BY ship_id, parent_id
    HAVING bool_and(has_kind) AND count(DISTINCT equipment_id) = 1
)

SELECT
    known_kinds.* EXCLUDE (has_kind),
    count(*) OVER (PARTITION BY asset_id) > 1 AS shares_number,
    CASE
        WHEN is_ship THEN {asset_id: NULL, ship_id: ship_id, equipment_id: NULL}
        WHEN held_kind IS NOT NULL AND NOT has_kind THEN {asset_id: held_id, ship_id: ship_id, equipment_id: held_kind}
        ELSE {asset_id: asset_id, ship_id: ship_id, equipment_id: equipment_id}
    END AS stands_for
FROM known_kinds
LEFT JOIN positions USING (ship_id, asset_id)
