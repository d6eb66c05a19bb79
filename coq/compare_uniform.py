"""Compares the extracted uniform tree with the shipped Python."""

from collections.abc import Sequence
from itertools import product
from pathlib import Path
from random import Random

from extracted import LONGEST_CLUSTER, PROGRAM, about_nodes, ask, unequal
from factorfree.uniform import Tree
from factorfree.uniform.nodes import gain, joints, letters_of
from factorfree_proofs.claims.recorded import uniform_nodes
from factorfree_proofs.claims.uniform import answers
from factorfree_proofs.methods.sampling.nodes import some_node

MAX_ONES, REACH = 3, 4
"""Up to the second level, no cluster is longer than the model's longest."""
LONG_NODES, LONG_LETTERS, LONG_JUMP = 20, 80, 3
LISTS_OF_FACTORS, MOST_FACTORS = 500, 8


def selection(factors: tuple[str, ...]) -> list[tuple[str, int]]:
    """Each node, with the level up to which its children are compared."""
    random, minimal = Random(repr(factors)), Tree(factors).factors
    long = (some_node(random.randrange, minimal, LONG_LETTERS) for _ in range(LONG_NODES))
    small = [(node, REACH) for node in uniform_nodes(factors, MAX_ONES)]
    return small + [(node, node.count("1") + LONG_JUMP) for node in long]


def differences(
    factors: tuple[str, ...], asked: Sequence[tuple[str, int]], program: Path = PROGRAM
) -> list[str]:
    found, tree = [], Tree(factors)
    for (node, reach), model in zip(asked, about_nodes(factors, asked, program), strict=True):
        python = answers(tree, node, reach)
        python["children"] = " ".join(filter(_is_within_model, python["children"].split()))
        found += unequal(f"{tree!r} {node}", {q: (model[q], python[q]) for q in model})
    return found


def differences_in_levels(factors: tuple[str, ...], program: Path = PROGRAM) -> list[str]:
    tree, levels = Tree(factors), range(_last_level(factors) + 1)
    said = ask([f"nodes {','.join(factors)} {n}" for n in levels], program)
    ours = [" ".join(sorted(map(str, tree.level(n)))) for n in levels]
    return unequal(repr(tree), {f"level {n}": (said[n][0], ours[n]) for n in levels})


def _last_level(factors: tuple[str, ...]) -> int:
    """The model seeks level n among all nodes of depth 2n, and climbing clusters multiply those."""
    if any(set(factor) == {"1"} and len(factor) > 1 for factor in factors):
        return 1
    return 3 if all(gain(factor) < 0 for factor in factors) else 2


def lists_of_factors() -> list[tuple[str, ...]]:
    """The factors are short, so many lists have one that repeats or holds another."""
    random = Random("factors")
    factors = ["".join(word) for n in range(1, 6) for word in product("01", repeat=n)]
    return [
        tuple(random.choices(factors, k=n % (MOST_FACTORS + 1))) for n in range(LISTS_OF_FACTORS)
    ]


def differences_in_factors(lists: Sequence[tuple[str, ...]], program: Path = PROGRAM) -> list[str]:
    said = ask([f"minimal {','.join(factors)}" for factors in lists], program)
    pairs = {
        " ".join(factors): (model, " ".join(Tree(factors).factors))
        for factors, (model,) in zip(lists, said, strict=True)
    }
    return unequal("minimal factors", pairs)


def _is_within_model(node: str) -> bool:
    places = joints(node)[0]
    steps = map(node.__getitem__, map(slice, places, places[1:]))
    return all(len(letters_of(step)) <= LONGEST_CLUSTER for step in steps)
