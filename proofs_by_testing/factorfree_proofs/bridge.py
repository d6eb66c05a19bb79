"""The passage between the implementation's values and the spec's, which share no code."""

from functools import lru_cache

import factorfree_spec as spec
from factorfree import Pattern


def as_spec(pattern: Pattern) -> spec.Pattern:
    return spec.Pattern(pattern.j, pattern.i)


@lru_cache(maxsize=64)
def from_spec(pattern: spec.Pattern) -> Pattern:
    return Pattern(pattern.j, pattern.i)
