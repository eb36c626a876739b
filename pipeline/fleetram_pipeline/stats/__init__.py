"""Reliability statistics as pure functions on arrays, each computing many groups at once. NaN means: no answer."""
