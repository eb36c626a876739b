"""From files to typed rows and rejects: bytes → a grid of text cells → a header → parsed, checked rows."""
