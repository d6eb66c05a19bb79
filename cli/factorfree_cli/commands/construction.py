"""Commands that walk the generating tree, of one pattern or of any set of factors."""

import json
import sys
from collections.abc import Callable
from functools import wraps
from typing import Any, get_args

import click

import factorfree
from factorfree import Pattern, Rule
from factorfree.arguments import integer
from factorfree.construction.guard import all_children
from factorfree.diagnosis.vectors import vectors_of
from factorfree.uniform import Tree
from factorfree.uniform.clusters import Clusters
from factorfree.views import View
from factorfree_cli.manual import command
from factorfree_cli.options import (
    OneOf,
    argument_or_input,
    avoid_option,
    figure_options,
    load_rule,
    number,
    pattern_options,
    pattern_or_factors,
    read_path,
    results_only,
    rule_option,
    save_figure,
    was_given,
)


def takes_tree(function: Callable[..., Any]) -> Callable[..., Any]:
    """Add the options that name a tree. The command receives a Pattern or a Tree, and `rule`."""

    @pattern_options(required=False)
    @avoid_option
    @rule_option
    @wraps(function)
    def with_tree(j: int | None, i: int | None, avoid: tuple[str, ...], **others: Any) -> Any:
        pattern = pattern_or_factors(j, i, avoid)
        for option in filter(was_given, ("rule", "program") if avoid else ()):
            raise click.UsageError(f"--{option} goes with -j and -i; --avoid has just one tree")
        if "path" in others:
            others["path"] = argument_or_input(others["path"])
        return function(pattern or Tree(avoid), **others)

    return with_tree


@command("-j 2 -i 1 --ones 2", "--avoid 11 --avoid 000 --ones 2")
@takes_tree
@number("--ones", required=True, help="The level, which is the number of ones in each path.")
def level(of: Pattern | Tree, ones: int, rule: Rule | str) -> None:
    """Print the marked paths on one level of the tree.

    Each is a word of 1 and 0, with brackets round each marked occurrence. A path that is built
    twice is printed twice.
    """
    with results_only() as output:
        if isinstance(of, Tree):
            output.writelines(f"{node}\n" for node in of.level(ones))
        else:
            nodes = factorfree.level(of, ones, rule=load_rule(rule))
            output.writelines(f"{path}\n" for path in nodes)


@command('-j 3 -i 1 --rule printed "1[1110]0"', "--avoid 101 --max-ones 4 10")
@takes_tree
@click.argument("path")
@number(
    "--max-ones",
    help="Print only the children with at most this many ones.  "
    "[default: enough to add the pattern, or any one factor]",
)
def children(of: Pattern | Tree, path: str, max_ones: int | None, rule: Rule | str) -> None:
    """Print the children of PATH in the tree.

    Each line has a child, its jump, its label and the action that made it. The jump is the number
    of ones that the child adds, and the label is its final height.
    """
    with results_only() as output:
        if isinstance(of, Pattern):
            node = of.path(path)
            last = (
                node.ones + of.j if max_ones is None else integer("max_ones", max_ones, node.ones)
            )
            for child, jump, action in all_children(load_rule(rule), node):
                if child.ones <= last:
                    output.write(f"{child}\t{jump}\t{child.label}\t{action}\n")
            return
        for born in of.children(path, max_ones=max_ones):
            output.write(f"{born.node}\t{born.jump}\t{born.node.label}\t{born.action}\n")
        with_ones = (factor for factor in of.factors if "1" in factor)
        if max_ones is None and any(map(Clusters(of.factors).sequels, with_ones)):
            print("The factors overlap, so a larger --max-ones may give more.", file=sys.stderr)


@command('-j 3 -i 1 "00101[1110]"', '--avoid 11 "10[1[1]1]"')
@takes_tree
@click.argument("path")
def parent(of: Pattern | Tree, path: str, rule: Rule | str) -> int:
    """Print the parent of PATH in the tree.

    The status is 1 if PATH has no parent, because it is the root or the rule never builds it.
    """
    with results_only() as output:
        if isinstance(of, Tree):
            found: object = of.parent(path)
        else:
            found = factorfree.parent(of.path(path), rule=load_rule(rule))
        if found is None:
            print("factorfree: the empty path is the root, and has no parent", file=sys.stderr)
            return 1
        output.write(f"{found}\n")
        return 0


@command('-j 3 -i 1 --rule printed "00101[1110]"')
@pattern_options(required=True)
@click.argument("path")
@rule_option
def explain(j: int, i: int, path: str, rule: Rule | str) -> None:
    """Explain how the construction builds PATH, or loses it.

    It gives the path's class and its parameter a, and each action on the way from the empty path.
    """
    import factorfree_proofs

    with results_only() as output:
        output.write(str(factorfree_proofs.explain(read_path(j, i, path), rule=rule)))


@command(
    '-j 3 -i 1 "00101[1110]" --view cut -o cut.svg',
    '-j 2 -i 1 "" --view tree --plain --scale 0.5 -o tree.tex',
    '--avoid 100 "11[100]" --view cut -o fuse.svg',
)
@takes_tree
@click.argument("path")
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="FILE",
    help="The file to write: .svg for SVG, and .tex or .tikz for TikZ.",
)
@click.option(
    "--view",
    type=OneOf(get_args(View)),
    default="path",
    help="What to draw: the path alone; its case, with the paper's k, h, h* and a; the cut that "
    "gives it; its children; or the tree below it.  [default: path]",
)
@number(
    "--levels", default="2", help="How many levels below PATH the tree view shows.  [default: 2]"
)
@figure_options
def draw(
    of: Pattern | Tree,
    path: str,
    output: str,
    view: Any,
    levels: int,
    plain: bool,
    scale: float | None,
    rule: Rule | str,
) -> None:
    """Draw PATH as SVG or TikZ."""
    with results_only():
        if isinstance(of, Tree):
            figure = of.draw(path, view, levels=levels)
        else:
            figure = factorfree.draw(of.path(path), view, rule=load_rule(rule), levels=levels)
        save_figure(figure, output, plain, scale)


@command("-j 3 -i 1 --max-ones 2", "-j 3 -i 1 --max-ones 5 --rule printed")
@pattern_options(required=True)
@number("--max-ones", required=True, help="The last level, by the number of ones in its paths.")
@rule_option
def vectors(j: int, i: int, max_ones: int, rule: Rule | str) -> None:
    """Print test vectors: a line of JSON for each node of the tree.

    Each has j, i, the path, its class, its case for a, its a and all its children. The levels come
    in order, so a smaller --max-ones gives the first lines of a larger one.
    """
    with results_only() as output:
        found = vectors_of(load_rule(rule), Pattern(j, i), max_ones)
        output.writelines(f"{json.dumps(vector)}\n" for vector in found)


COMMANDS = (level, children, parent, explain, draw, vectors)
