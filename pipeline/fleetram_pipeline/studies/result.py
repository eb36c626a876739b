"""What the functions for spares and missions return."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import polars as pl


@dataclass(frozen=True, eq=False)
class StudyResult(Mapping[str, Any]):
    """Single `figures`, and `tables` as polars frames. Read as a mapping, it is the object that `--json` prints."""

    figures: dict[str, Any]
    tables: dict[str, "pl.DataFrame"] = field(default_factory=dict)
    korean: dict[str, str] = field(default_factory=dict, repr=False)
    """For the terminal: the Korean of each sentence in the `note` column of a table."""

    def __getitem__(self, name: str) -> Any:
        return self.tables[name].to_dicts() if name in self.tables else self.figures[name]

    def __iter__(self) -> Iterator[str]:
        return iter({**self.figures, **self.tables})

    def __len__(self) -> int:
        return len({*self.figures, *self.tables})
