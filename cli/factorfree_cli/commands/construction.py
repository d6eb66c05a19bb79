"""Commands that walk the generating tree."""

from typing import get_args

import click

import factorfree
from factorfree import NeverProduced, Pattern
from factorfree.construction.guard import all_children
from factorfree.views import View
from factorfree_cli.manual import command
from factorfree_cli.options import (
    load_rule,
    number,
    pattern_options,
    read_path,
    results_only,
    rule_option,
)


@command("-j 2 -i 1 --ones 2")
@pattern_options(required=True)
@number("--ones", required=True, help="The level: the number of ones.")
@rule_option
def level(j: int, i: int, ones: int, rule: str) -> None:
    """Print each node of one level of the tree, repeats kept.

    A node is a word of 1 and 0, with brackets round each marked occurrence of the pattern.
    """
    with results_only() as output:
        for path in factorfree.level(Pattern(j, i), ones, rule=load_rule(rule)):
            output.write(f"{path}\n")


@command("-j 3 -i 1 --rule printed '1[1110]0'")
@pattern_options(required=True)
@click.argument("path")
@rule_option
def children(j: int, i: int, path: str, rule: str) -> None:
    """Print the children of PATH: path, jump, label and action.

    The jump is the number of ones that the child adds, and the label is its final height.
    """
    with results_only() as output:
        for child, jump, action in all_children(load_rule(rule), read_path(j, i, path)):
            output.write(f"{child}\t{jump}\t{child.label}\t{action}\n")


@command("-j 3 -i 1 '00101[1110]'")
@pattern_options(required=True)
@click.argument("path")
@rule_option
def parent(j: int, i: int, path: str, rule: str) -> None:
    """Print the parent of PATH; status 1 if the rule never produces PATH."""
    with results_only() as output:
        child = read_path(j, i, path)
        found = factorfree.parent(child, rule=load_rule(rule))
        if found is None:
            raise NeverProduced("the empty path is the root, and has no parent", child, child)
        output.write(f"{found}\n")


@command("-j 3 -i 1 --rule printed '00101[1110]'")
@pattern_options(required=True)
@click.argument("path")
@rule_option
def explain(j: int, i: int, path: str, rule: str) -> None:
    """Say how the construction reads PATH, and how it reaches it from the root."""
    import factorfree_proofs

    with results_only() as output:
        output.write(str(factorfree_proofs.explain(read_path(j, i, path), rule=rule)))


@command("-j 3 -i 1 '00101[1110]' --view cut -o cut.svg", "-j 2 -i 1 '' --view tree -o tree.tex")
@pattern_options(required=True)
@click.argument("path")
@click.option("-o", "--output", required=True, metavar="FILE", help="Ends in .svg, .tex or .tikz.")
@click.option(
    "--view",
    type=click.Choice(get_args(View)),
    default="path",
    help="The path alone; with its k, h, h* and a; with the cut that gives it; above its children; "
    "or above the tree.  [default: path]",
)
@number("--levels", default="2", help="How far below PATH the tree view goes.  [default: 2]")
@rule_option
def draw(j: int, i: int, path: str, output: str, view: View, levels: int, rule: str) -> None:
    """Draw PATH as SVG or TikZ."""
    with results_only():
        factorfree.draw(read_path(j, i, path), view, rule=load_rule(rule), levels=levels).save(
            output
        )


COMMANDS = (level, children, parent, explain, draw)
