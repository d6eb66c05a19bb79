"""The commands, in a module for each subject."""

import click

from factorfree import __version__
from factorfree_cli.commands import construction, oracle, succession, verification


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="factorfree")
def factorfree() -> None:
    """Binary words that avoid 1^j 0^i: the paper's construction, checked, and an oracle.

    Exit status: 0, all holds; 1, something is refuted or differs; 2, bad input; 3, a check
    could not finish.

    \b
    Examples:
      factorfree verify
      factorfree explain --help
    """


for module in (verification, construction, oracle, succession):
    for command in module.COMMANDS:
        factorfree.add_command(command)
