"""The rules under test: the named wrong ones, and the loading of a user's own."""
