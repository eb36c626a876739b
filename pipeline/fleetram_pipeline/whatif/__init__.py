"""The record of downtime, replayed as it would have been with other stocks, waits, yard periods or equipment."""
