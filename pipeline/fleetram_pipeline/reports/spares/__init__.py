"""The pages and workbooks of the spares commands."""

from fleetram_pipeline.reports.spares.backtest import backtest_contents
from fleetram_pipeline.reports.spares.human_error import human_error_contents
from fleetram_pipeline.reports.spares.plan import plan_contents

__all__ = ["backtest_contents", "human_error_contents", "plan_contents"]
