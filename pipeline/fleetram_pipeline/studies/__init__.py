"""What spares and mission studies share: their tables in, their results out, and drafts from a warehouse."""
