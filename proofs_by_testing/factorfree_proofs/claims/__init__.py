"""The claims, each stated once, and the tree that they ask about."""
