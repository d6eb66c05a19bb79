"""Reports for people. `text` and `html` lay out what the other modules decide to say."""
