"""The oracle, the uniform tree and succession rules, against their baselines."""

import gc
import random
from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice

import gmpy2

from baselines import PlainSampler, catalan_by_prefix_sums, peer_dfa, plain_count, plain_list
from factorfree import Pattern, SuccessionRule, Words, level
from factorfree.uniform import Tree
from timing import drain, duration, heading, require_same, row, run_command, side_by_side

WORDS, FACTOR = Words(5, 2), "1111100"


def compare(task: str, ours: float, baseline: str, theirs: float) -> None:
    times = float(f"{max(ours, theirs) / min(ours, theirs):.2g}")
    ratio = f"{times:,g}x {'faster' if theirs > ours else 'its time'}"
    row(task, duration(ours), baseline, duration(theirs), ratio)


def listing() -> None:
    dfa, words = peer_dfa(FACTOR, 12), WORDS.count(12)

    def peer() -> None:
        dfa.clear_cache()
        for length in range(12, 25):
            drain(dfa.words_of_length(length))

    require_same(sum(map(dfa.count_words_of_length, range(12, 25))), words)
    require_same(list(plain_list(FACTOR, 9)), list(WORDS.iterate(9)))
    ours, theirs, plain = side_by_side(
        lambda: drain(WORDS.iterate(12)), peer, lambda: drain(plain_list(FACTOR, 12)), rounds=3
    )
    dfa.clear_cache()
    task = "`iterate`, 12 ones, a word"
    compare(task, ours / words, "automata-lib", theirs / words)
    compare(task, ours / words, "plain walk", plain / words)
    cost = min(run_command("list -j 5 -i 2 --ones 14") for _ in range(3))
    task = f"`list` command, 14 ones, a word ({cost.mebibytes:.0f} MiB)"
    each = cost.seconds / WORDS.count(14)
    compare(task, each, "automata-lib, 12 ones", theirs / words)


def counting() -> None:
    n = 10**6
    ours, binomial = side_by_side(lambda: WORDS.count(n), lambda: gmpy2.comb(2 * n + 1, n))
    compare("`count`, 10^6 ones", ours, "`gmpy2.comb`", binomial)
    ours, single = side_by_side(lambda: WORDS.series(10_000), lambda: WORDS.count(10_000))
    compare("`series`, 10,000 ones", ours, "one `count`", single)
    for factor in FACTOR, "101":
        counting_at_100(factor)


def counting_at_100(factor: str) -> None:
    """The peer goes last, since its millions of objects would slow the collector for the others."""
    gc.collect()
    task = f"`count`, avoid {factor}, 100 ones"

    def count() -> int:
        return Words.avoiding(factor).count(100)

    ours, plain = side_by_side(count, lambda: plain_count(factor, 100), must_agree=True)
    compare(task, ours, "plain program", plain)
    dfa = peer_dfa(factor, 100)
    ours, theirs = side_by_side(
        count,
        lambda: sum(map(dfa.count_words_of_length, range(100, 201))),
        rounds=1,
        must_agree=True,
    )
    compare(task, ours, "automata-lib", theirs)


def sampling() -> None:
    dfa, sampler, draws = peer_dfa(FACTOR, 100), PlainSampler(FACTOR, 100), 2_000
    weights = list(map(dfa.count_words_of_length, range(100, 201)))
    lengths = random.Random(0).choices(range(100, 201), weights, k=draws)
    require_same(sampler.draw(random.Random(1)), WORDS.sample(100, seed=1)[0])
    generator = random.Random(0)
    ours, theirs, plain = side_by_side(
        lambda: WORDS.sample(100, count=draws, seed=0),
        lambda: [dfa.random_word(length, seed=n) for n, length in enumerate(lengths)],
        lambda: [sampler.draw(generator) for _ in lengths],
    )
    task = "`sample`, 100 ones, a word"
    compare(task, ours / draws, "automata-lib, warm", theirs / draws)
    compare(task, ours / draws, "plain program, warm", plain / draws)


def uniform() -> None:
    def first(nodes: Callable[[], Iterable[object]]) -> Callable[[], None]:
        return lambda: drain(map(str, islice(nodes(), 100_000)))

    for factors in ("1111100",), ("101",), ("000", "11"):
        ours, one_pattern = side_by_side(
            first(partial(Tree(factors).level, 10)), first(partial(level, Pattern(5, 2), 10))
        )
        task = f"`Tree.level`, avoid {' and '.join(factors)}, a node"
        compare(task, ours / 100_000, "`level`", one_pattern / 100_000)


def succession() -> None:
    contenders = (
        lambda: SuccessionRule.parse("(2); (k) -> (2)..(k+1)").counts(1_000),
        lambda: catalan_by_prefix_sums(1_000),
    )
    ours, by_hand = side_by_side(*contenders, must_agree=True)
    compare("Catalan rule, 1,000 levels", ours, "prefix sums", by_hand)


if __name__ == "__main__":
    heading("Task", "Ours", "Baseline", "Its time", "Ratio")
    for benchmark in listing, counting, sampling, uniform, succession:
        gc.collect()
        benchmark()
