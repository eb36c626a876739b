"""The page and the workbook of a mission simulation."""

from fleetram_pipeline.reports.mission.contents import mission_contents

__all__ = ["mission_contents"]
