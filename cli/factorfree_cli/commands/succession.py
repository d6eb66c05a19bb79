"""The command for succession rules in general."""

import click

from factorfree import SuccessionRule
from factorfree_cli.options import argument_or_input, decimal, number


@click.command()
@click.argument("text")
@number("--levels", required=True, help="Count levels 0 to N.")
@click.option("--by-label", is_flag=True, help="Print level, label and count on each line.")
@click.option("-o", "--output", metavar="FILE", help="Also draw these levels: .svg, .tex or .tikz.")
def rule(text: str, levels: int, by_label: bool, output: str | None) -> None:
    """Count the nodes of a succession rule's tree, marked ones negative.

    \b
    (2); (k) -> (2)..(k+1)                    Catalan
    (0); (k) -> (k+1); (k) -3-> ~(0)^2        a jump, a mark and a power
    (1); (1) -> (2); (2) -> (1)(2)            particular labels
    """
    parsed = SuccessionRule.parse(argument_or_input(text))
    if output is not None:
        parsed.draw(levels).save(output)
    if by_label:
        for level, counts in enumerate(parsed.counts_by_label(levels)):
            for label in sorted(counts):
                print(level, label, decimal(counts[label]))
    else:
        for level, count in enumerate(parsed.counts(levels)):
            print(level, decimal(count))


COMMANDS = (rule,)
