"""Tells whether the Python that is loaded is the Python that `make proof` proved."""
