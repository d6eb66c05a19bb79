"""Pictures of paths, cuts and trees: as text, and as SVG or TikZ from one geometry."""
