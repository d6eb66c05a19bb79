"""Translates a small subset of Python to Coq, and refuses the rest. It is trusted."""
