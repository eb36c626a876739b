"""Exports that are not shaped like our tables: each module here knows one shape."""
