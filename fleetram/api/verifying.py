"""Ask the crews how right the tracing is."""

from pathlib import Path

from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.languages import language


def verify(
    file: str | Path, *, jobs: int = 200, seed: int = 0, warehouse: str | Path = WAREHOUSE, lang: str = "en"
) -> int:
    """Write a blind random sample of jobs as a form (.xlsx or .csv). Returns how many jobs are on it.

    `jobs` is the size of the whole sample: those on forms that are in the warehouse count, and are not asked again.
    Filled in, the form goes into the inbox, and the next run gives `verified_ram`.
    """
    from fleetram_pipeline.verify import export_sample

    return export_sample(Path(warehouse), Path(file), jobs, seed, language(lang))
