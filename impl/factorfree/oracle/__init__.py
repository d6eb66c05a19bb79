"""The fast oracle. `words` is its face; a `family` does the counting behind it."""
