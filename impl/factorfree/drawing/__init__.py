"""Geometry and its writers, which see strings of steps and know no path or rule."""
