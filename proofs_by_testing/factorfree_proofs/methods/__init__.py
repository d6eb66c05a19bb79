"""The ways to check a claim, each cut into jobs that can run anywhere."""
