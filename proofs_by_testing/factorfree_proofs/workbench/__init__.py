"""The tools for looking at one path, and at a list of words that a user brings."""
