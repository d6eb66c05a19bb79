"""In state s, the pattern's first s letters have just been read. No word may reach state j + i."""

START = 0


def state_after_zero(j: int, state: int) -> int:
    return state + 1 if state >= j else START


def state_after_one(j: int, state: int) -> int:
    return min(state + 1, j) if state <= j else 1
