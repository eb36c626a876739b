"""Run one SELECT that anyone may have written. This is a program of its own, so that it can be stopped and capped.

It is given a folder with `query.sql` and an Arrow file for each table, and leaves `result.arrow` there. A fault goes
to stderr, with one of the exit codes below.
"""

import sys
from pathlib import Path

NOT_ONE_SELECT, OUT_OF_MEMORY, FAILED = 3, 4, 5
RESULT = "result.arrow"
_OWN_BYTES = 2**30


def _cap_memory(limit_bytes: int) -> None:
    """DuckDB's own limit does not count everything, such as one huge string."""
    if sys.platform == "linux":
        import resource

        _, hard = resource.getrlimit(resource.RLIMIT_DATA)
        cap = limit_bytes + _OWN_BYTES
        resource.setrlimit(resource.RLIMIT_DATA, (cap if hard == resource.RLIM_INFINITY else min(cap, hard), hard))


def main(folder: Path, limit_bytes: int) -> int:
    import duckdb
    from pyarrow import ArrowMemoryError, feather

    query = (folder / "query.sql").read_text(encoding="utf-8")
    tables = {path.stem: feather.read_table(path) for path in folder.glob("*.table")}
    _cap_memory(limit_bytes)
    db = duckdb.connect(config={"autoinstall_known_extensions": False, "autoload_known_extensions": False})
    for name, table in tables.items():
        db.register(bytes.fromhex(name).decode(), table)
    db.execute(f"""
        SET enable_progress_bar = false; SET temp_directory = ''; SET threads = 2; SET memory_limit = '{limit_bytes}B';
        SET python_enable_replacements = false; SET enable_external_access = false; SET lock_configuration = true""")
    try:
        kinds = [statement.type.name for statement in db.extract_statements(query)]
        # A PIVOT counts as several statements, of which the first finds its columns.
        result = db.sql(query) if kinds in (["SELECT"], ["MULTI"]) else None
        if result is None:
            return NOT_ONE_SELECT
        numeric = [str(kind).startswith(("DECIMAL", "FLOAT", "DOUBLE")) for kind in result.types]
        cells = (f"#{place}{'::DOUBLE' if is_number else '::VARCHAR'}" for place, is_number in enumerate(numeric, 1))
        result.project(", ".join(f"{cell} AS c{place}" for place, cell in enumerate(cells))).to_table("selected")
        table = db.table("selected").to_arrow_table().rename_columns(result.columns)
        feather.write_feather(table, folder / RESULT, compression="uncompressed")
    except (duckdb.OutOfMemoryException, ArrowMemoryError, MemoryError):
        return OUT_OF_MEMORY
    except duckdb.Error as error:
        sys.stderr.buffer.write(str(error).encode(errors="replace"))
        return FAILED
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), int(sys.argv[2])))
