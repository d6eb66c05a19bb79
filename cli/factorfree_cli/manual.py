"""What follows the options in a command's help: the terms that it uses, and examples."""

from collections.abc import Callable
from textwrap import fill
from typing import Any

import click

from factorfree import Case

PATH = (
    "A word of 1 (rise) and 0 (fall) that ends on or above the axis. Brackets mark an occurrence "
    "of the pattern, as in '00101[1110]'; quote them for the shell. U, D and M, a marked pattern, "
    "do as well. With --avoid, marks may overlap, and the nth [ pairs with the nth ]: '[1[1]1]'. "
    "'' is the empty path, and - reads standard input."
)


def _rules() -> str:
    from factorfree_proofs.candidates.named import NAMED_RULES

    wrong = ", ".join(name for name in NAMED_RULES if name not in ("printed", "repaired"))
    return (
        "printed, the paper's; repaired; your own subclass of either, as FILE.py:NAME; or one that "
        f"is wrong on purpose: {wrong}."
    )


def _claims() -> str:
    from factorfree_proofs.running.plan import statements

    return ", ".join(statement.name for statement in statements()) + "."


# Computed on demand, since the checker is slow to import.
_TERMS: dict[str, Callable[[], str]] = {
    "PATH": lambda: PATH,
    "RULE": _rules,
    "CLAIM": _claims,
    "CASE": lambda: (
        f"{', '.join(Case)}; a group: unmarked, marked or tie; or a formula: k=0, h*-h<i, "
        "h*-h>i or h*-h=i."
    ),
}


class _Documented(click.Command):
    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        used = {parameter.make_metavar(ctx).strip("[].") for parameter in self.params}
        if terms := [(term, meaning()) for term, meaning in _TERMS.items() if term in used]:
            with formatter.section("Values"):
                for term, meaning in terms:
                    # Click would break a name at its hyphen.
                    formatter.write(_wrapped(term, meaning, formatter.width))
        with formatter.section("Examples"):
            for example in (self.epilog or "").splitlines():
                formatter.write(f"  factorfree {self.name} {example}\n")


def _wrapped(term: str, meaning: str, width: int) -> str:
    first, later = f"  {term:7}", " " * 9
    text = fill(
        meaning, width, initial_indent=first, subsequent_indent=later, break_on_hyphens=False
    )
    return f"{text}\n"


def command(*examples: str, **settings: Any) -> Callable[[Callable[..., Any]], click.Command]:
    """Each example is the arguments that follow the command's name."""
    return click.command(cls=_Documented, epilog="\n".join(examples), **settings)
