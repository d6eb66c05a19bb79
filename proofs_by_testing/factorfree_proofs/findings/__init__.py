"""What the methods saw, and the verdicts drawn from it."""
