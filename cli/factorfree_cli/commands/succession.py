"""The command for succession rules in general."""

import sys

import click

from factorfree import SuccessionRule
from factorfree_cli.manual import command
from factorfree_cli.options import argument_or_input, decimal, number


@command("'(2); (k) -> (2)..(k+1)' --levels 5")
@click.argument("text")
@number("--levels", required=True, help="Count levels 0 to N.")
@click.option("--by-label", is_flag=True, help="Print level, label and count on each line.")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    help="Also draw these levels: .svg, .tex or .tikz.  [default: no picture]",
)
def rule(text: str, levels: int, by_label: bool, output: str | None) -> None:
    """Count the nodes of a succession rule's tree, marked ones negative.

    TEXT is the root's label, and then the sons of each label; - reads standard input.

    \b
    (2); (k) -> (2)..(k+1)                    Catalan
    (0); (k) -> (k+1); (k) -3-> ~(0)^2        a jump, a mark and a power
    (1); (1) -> (2); (2) -> (1)(2)            particular labels
    (1,1); (h,k) -> (1..h, k+1) (h+1, 1..k)   several numbers
    """
    parsed = SuccessionRule.parse(argument_or_input(text))
    if output is not None:
        parsed.draw(levels).save(output)
    for level, counts in enumerate(parsed.counts_by_label(levels)):
        if by_label:
            rows = ((k if isinstance(k, tuple) else (k,), count) for k, count in counts.items())
            for numbers, count in sorted(rows):
                print(level, ",".join(map(str, numbers)), decimal(count))
        else:
            print(level, decimal(sum(counts.values())))
        sys.stdout.flush()


COMMANDS = (rule,)
