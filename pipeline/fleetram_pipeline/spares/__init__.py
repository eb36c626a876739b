"""Spares planning with VARI-METRIC: study → network → model → search → plan."""
