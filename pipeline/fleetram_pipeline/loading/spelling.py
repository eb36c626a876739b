"""Give each id one spelling throughout `records`, so that plain joins match it whatever its case was."""

from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_schemas.records import ID_FAMILIES, places_of


def unify_spellings(db: Database) -> None:
    for family in ID_FAMILIES:
        places = [(table.path, name) for table, name in places_of(family)]
        # Two spellings of one id cannot both be in capitals, and most ids are.
        lowercase = " UNION ".join(
            f"SELECT upper({name}) FROM {path} WHERE {name} <> upper({name})" for path, name in places
        )
        db.execute(f"CREATE OR REPLACE TEMP TABLE suspects AS {lowercase}")
        if "equipment_id" in family:
            db.execute("INSERT INTO suspects VALUES ('UNASSIGNED')")
        if not value(db, "SELECT count(*) FROM suspects"):
            continue
        spellings = " UNION ALL ".join(
            f"SELECT DISTINCT {name} AS id, {rank} AS rank FROM {path} WHERE upper({name}) IN (FROM suspects)"
            for rank, (path, name) in enumerate(places)
        )
        db.execute(
            f"CREATE OR REPLACE TEMP TABLE respelt AS SELECT DISTINCT id, if(upper(id) = 'UNASSIGNED', 'unassigned', "
            f"first(id) OVER (PARTITION BY upper(id) ORDER BY rank, id)) AS spelling FROM ({spellings}) "
            "QUALIFY id <> spelling"
        )
        if value(db, "SELECT count(*) FROM respelt"):
            for path, name in places:
                db.execute(f"UPDATE {path} SET {name} = respelt.spelling FROM respelt WHERE {name} = respelt.id")
