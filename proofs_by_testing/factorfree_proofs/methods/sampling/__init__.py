"""Sampling: long paths and large patterns, drawn by Hypothesis and then shrunk."""
