"""Compares the extracted uniform tree with the shipped Python."""

from collections.abc import Sequence
from pathlib import Path
from random import Random

from extracted import LONGEST_CLUSTER, PROGRAM, about_nodes
from factorfree.arguments import abridge
from factorfree.uniform import Tree
from factorfree.uniform.nodes import joints, letters_of
from factorfree_proofs.claims.recorded import uniform_nodes
from factorfree_proofs.claims.uniform import answers
from factorfree_proofs.methods.sampling.nodes import some_node

MAX_ONES, REACH = 3, 4
"""Up to the second level, no cluster is longer than the model's longest."""
LONG_NODES, LONG_LETTERS, LONG_JUMP = 20, 80, 3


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
        found += [
            f"{tree!r} {node}, {question}: the model has {abridge(model[question], 200)!r}, "
            f"and the Python {abridge(python[question], 200)!r}"
            for question in model
            if model[question] != python[question]
        ]
    return found


def _is_within_model(node: str) -> bool:
    places = joints(node)[0]
    steps = map(node.__getitem__, map(slice, places, places[1:]))
    return all(len(letters_of(step)) <= LONGEST_CLUSTER for step in steps)
