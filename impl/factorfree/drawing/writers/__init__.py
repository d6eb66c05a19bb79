"""The output formats: SVG, TikZ, and plain characters."""
