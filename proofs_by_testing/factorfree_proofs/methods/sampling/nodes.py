"""Random sets of factors, with words and nodes of their tree."""

from factorfree_proofs.walks import Choose

MAX_CLUSTER_LETTERS = 7
"""A parent's children are listed up to the jump that a cluster makes."""
MAX_OCCURRENCES = 2
"""Each copy of a word is traced to the root."""


def some_factors(choose: Choose) -> list[str]:
    lengths = (1 + max(choose(4), choose(4)) for _ in range(1 + choose(3)))
    return ["".join(str(choose(2)) for _ in range(length)) for length in lengths]


def some_word(choose: Choose, factors: tuple[str, ...], letters: int) -> str:
    """A word of F with few occurrences, or none."""
    word, best, spare = "", "", choose(MAX_OCCURRENCES + 1)
    while len(word) < letters:
        allowed = [c for c in "01" if spare or not (word + c).endswith(factors)]
        if not allowed:
            break
        word += _next_letter(choose, word, allowed)
        spare -= word.endswith(factors)
        best = word if 2 * word.count("1") >= len(word) else best
    return best


def some_node(choose: Choose, factors: tuple[str, ...], letters: int) -> str:
    """Its sinks, if it has any, may come anywhere, and its marks often overlap."""
    word = ""
    while len(word) < letters // 2 or 2 * word.count("1") < len(word):
        is_planted = len(word) < letters // 2 and not choose(4)
        word += (
            factors[choose(len(factors))] if is_planted else _next_letter(choose, word, ["0", "1"])
        )
        if len(word) >= letters:
            word += "1" * (len(word) - 2 * word.count("1"))
    opens, closes, cluster_start, cluster_end = set(), set(), 0, 0
    for start in range(len(word)):
        cluster_start = start if start >= cluster_end else cluster_start
        for end in (start + len(factor) for factor in factors if word.startswith(factor, start)):
            if end - cluster_start <= MAX_CLUSTER_LETTERS and choose(3):
                opens.add(start)
                closes.add(end - 1)
                cluster_end = end
    return "".join("[" * (n in opens) + c + "]" * (n in closes) for n, c in enumerate(word))


def _next_letter(choose: Choose, word: str, allowed: list[str]) -> str:
    """Drawn back towards the axis from below, so that most words end in F."""
    is_low = 2 * word.count("1") < len(word)
    return allowed[-1 if is_low and not choose(3) else choose(len(allowed))]
