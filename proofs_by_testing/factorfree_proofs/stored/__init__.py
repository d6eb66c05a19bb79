"""Reports and tallies as JSON: writing them, and reading what any release wrote."""
