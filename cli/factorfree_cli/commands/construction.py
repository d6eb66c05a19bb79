"""Commands that walk the generating tree."""

from typing import get_args

import click

import factorfree
from factorfree import NeverProduced, Pattern
from factorfree.construction.guard import all_children
from factorfree.views import View
from factorfree_cli.options import (
    load_rule,
    number,
    pattern_options,
    read_path,
    results_only,
    rule_option,
)


@click.command()
@pattern_options(required=True)
@number("--ones", required=True, help="The level.")
@rule_option
def level(j: int, i: int, ones: int, rule: str) -> None:
    """Print each node of one level of the tree, repeats kept."""
    with results_only() as output:
        for path in factorfree.level(Pattern(j, i), ones, rule=load_rule(rule)):
            output.write(f"{path}\n")


@click.command()
@pattern_options(required=True)
@click.argument("path")
@rule_option
def children(j: int, i: int, path: str, rule: str) -> None:
    """Print the children of PATH: path, jump, label and action."""
    with results_only() as output:
        for child, jump, action in all_children(load_rule(rule), read_path(j, i, path)):
            output.write(f"{child}\t{jump}\t{child.label}\t{action}\n")


@click.command()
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


@click.command()
@pattern_options(required=True)
@click.argument("path")
@rule_option
def explain(j: int, i: int, path: str, rule: str) -> None:
    """Say how the construction reads PATH, and how it reaches it from the root."""
    from factorfree_proofs.workbench.explanation import explanation

    with results_only() as output:
        output.write(explanation(read_path(j, i, path), load_rule(rule)))


@click.command()
@pattern_options(required=True)
@click.argument("path")
@click.option("-o", "--output", required=True, metavar="FILE", help="Ends in .svg, .tex or .tikz.")
@click.option("--view", type=click.Choice(get_args(View)), default="path")
@number("--levels", default="2", help="How far below PATH the tree view goes.  [default: 2]")
@rule_option
def draw(j: int, i: int, path: str, output: str, view: View, levels: int, rule: str) -> None:
    """Draw PATH, the cut that gives it, its children, or the tree below it."""
    with results_only():
        factorfree.draw(read_path(j, i, path), view, rule=load_rule(rule), levels=levels).save(
            output
        )


COMMANDS = (level, children, parent, explain, draw)
