"""The commands, in a module for each subject."""

import click

from factorfree import __version__
from factorfree_cli.commands import construction, oracle, succession, verification
from factorfree_cli.manual import Commands


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="factorfree")
def factorfree() -> None:
    """Check the construction in the paper "Pattern 1^j 0^i avoiding binary words", follow it step
    by step, and count, list or sample the words.

    The exit status is 0 when all holds, 1 when something is refuted or differs, 2 for bad input,
    and 3 when a check could not finish.

    \b
    Examples:
      factorfree verify
      factorfree explain --help
    """


for module in (verification, construction, oracle, succession):
    for command in module.COMMANDS:
        factorfree.add_command(command)
