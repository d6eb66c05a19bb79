"""What the methods saw, the verdicts drawn from it, and how both are stored."""
