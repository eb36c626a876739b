"""Will the ship get through? Redundancy by formula, and missions by simulation."""
