"""Succession rules in general: plain, jumping and marked, as in the paper's Section 2."""
