"""Which numbers of ships are worth showing."""

from collections.abc import Sequence

from fleetram_pipeline.reports.blocks import Row


def telling_levels(levels: Sequence[Row], most: int) -> Sequence[Row]:
    """Of the rows of `readiness`, a few that are spread from always to hardly ever."""
    if len(levels) <= most:
        return levels
    first = max(0, sum(level["share"] > 0.995 for level in levels) - 1)
    last = max(first, sum(level["share"] > 0.005 for level in levels) - 1)
    while last - first + 1 < most:
        first, last = max(0, first - 1), min(len(levels) - 1, last + (first == 0))
    return [levels[place] for place in sorted({round(first + (last - first) * n / (most - 1)) for n in range(most)})]
