"""The errors that factorfree raises on purpose."""


class InvalidInput(ValueError):
    """An argument is malformed or past a stated limit. The message names it."""


class NothingToUndo(InvalidInput, IndexError):
    """No action made this path. Programs may catch this as the IndexError of an empty sequence."""


class Undecided(Exception):
    """A question could not be settled, which is neither a yes nor a no."""
