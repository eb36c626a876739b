"""Which files of an inbox are read, by their names, and what to say of the others."""

import re
from pathlib import PurePosixPath

from fleetram_schemas.message import Message

_TABLE = re.compile(r"(?i)\.(?:csv|tsv|txt|xls[xmb]?|ods|cell|parquet)$")
# Any type that is not known to be harmless may hold records.
_NO_RECORDS = re.compile(
    r"""(?ix)
      \.(?: toml | ini | cfg | ya?ml | md | rst | log | lock | md5 | sha\d+ | sig    # settings and notes
          | py | pyc | ipynb | r | sql | sh | bat | cmd | ps1 | exe | dll | lnk | url  # programs
          | png | jpe?g | gif | bmp | svg | ico | mp[34] | css | js                  # pictures
          | tmp | part | partial | filepart | crdownload | bak | old                 # on their way in or out
          | duckdb (?:\.[^/]*)?
      )$
    | (?:^|/) (?: thumbs\.db | readme | license | makefile )$ | ~$
    """
)
UNPACK_IT = Message("it is an archive, and no table or workbook; unpack it")
_ARCHIVES = frozenset({".zip", ".gz", ".7z", ".rar", ".tar", ".tgz", ".bz2", ".xz", ".zst", ".alz", ".egg"})


def is_table(name: str) -> bool:
    return bool(_TABLE.search(name))


def is_gzip(name: str) -> bool:
    """Whether it is one table, compressed: `ships.csv.gz`."""
    return name.lower().endswith(".gz") and is_table(name[:-3])


def cure_for(name: str) -> Message | None:
    """What to do with a file that is not read. None if it can hold no records."""
    if _NO_RECORDS.search(name):
        return None
    if PurePosixPath(name).suffix.lower() in _ARCHIVES:
        return Message("this archive is not read; unpack it in the inbox, or move it out if it holds no records")
    return Message("files of this type are not read; save it as XLSX or CSV, or move it out if it holds no records")
