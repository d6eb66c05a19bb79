"""Reports for people. `summary` decides what they say; `text` and `html` lay it out."""
