"""What is true: the paper's definitions, written to be read rather than to be fast.

Here a word is a string of 0 and 1. A path is a string of steps: 1 for a rise, 0 for a fall and M
for a marked pattern, so that 00101[1110] is "00101M". Another letter raises ValueError, unless
the function says that it reads it. A forbidden factor may have any letters, each of which stands
for itself, and so may the word given to `avoids` or `occurrences`. Numbers are not checked.

The source is in `words`, `paths`, `construction` and `uniform`. It shares no code with the
implementation that it judges.
"""

from factorfree_spec.construction import (
    first_loss,
    is_cuttable,
    is_lost,
    leftmost_highest_joint,
    parameter_a,
    production_labels,
)
from factorfree_spec.paths import (
    is_delta,
    is_gamma,
    joints,
    marked_paths,
    markings,
    number_of_marked_paths,
    rightmost_suffix,
    sign,
    word_of,
)
from factorfree_spec.uniform import marked_words
from factorfree_spec.words import (
    Pattern,
    avoiding_by_length,
    avoiding_by_ones,
    avoids,
    is_in_f,
    occurrences,
    words_in_f,
)

__all__ = [
    "Pattern",
    "avoiding_by_length",
    "avoiding_by_ones",
    "avoids",
    "first_loss",
    "is_cuttable",
    "is_delta",
    "is_gamma",
    "is_in_f",
    "is_lost",
    "joints",
    "leftmost_highest_joint",
    "marked_paths",
    "marked_words",
    "markings",
    "number_of_marked_paths",
    "occurrences",
    "parameter_a",
    "production_labels",
    "rightmost_suffix",
    "sign",
    "word_of",
    "words_in_f",
]
