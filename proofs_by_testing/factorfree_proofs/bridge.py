"""The passage from the implementation's values to the spec's, which share no code."""

import factorfree_spec as spec
from factorfree import Pattern


def as_spec(pattern: Pattern) -> spec.Pattern:
    return spec.Pattern(pattern.j, pattern.i)
