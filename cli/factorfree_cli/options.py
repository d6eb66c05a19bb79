"""Options and arguments that several commands share."""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from functools import wraps
from typing import Any, TextIO, TypeVar, cast

import click
from click.core import ParameterSource

from factorfree import Figure, InvalidInput, MarkedPath, Pattern, Rule
from factorfree.arguments import describe, unknown
from factorfree.construction.rules import as_rule
from factorfree.drawing.figure import smallest_label

MAX_INPUT_CHARACTERS = 20_000_000
LEGIBLE_POINTS = 5

Command = TypeVar("Command", bound=Callable[..., Any])


def _parse_integer(text: str) -> int:
    """Python's own `int` refuses more than 4,300 digits."""
    digits = str(text).strip()
    if not re.fullmatch("[+-]?[0-9]+(_[0-9]+)*", digits):
        raise click.BadParameter(f"{describe(digits)} is not an integer")
    if len(digits) < 600:
        return int(digits)
    import gmpy2

    return int(gmpy2.mpz(digits.lstrip("+").replace("_", ""), 10))


def decimal(value: int) -> str:
    """And `str` refuses to write that many."""
    if value.bit_length() < 1_900:
        return str(value)
    import gmpy2

    return str(gmpy2.mpz(value).digits(10))


def number(*names: str, metavar: str = "N", **settings: Any) -> Callable[[Command], Command]:
    return click.option(*names, type=_parse_integer, metavar=metavar, **settings)


class OneOf(click.Choice[str]):
    """A choice that answers a misspelling as the library does."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        if value not in self.choices:
            raise unknown(param.opts[-1] if param else "choice", value, self.choices)
        return str(value)


def pattern_options(*, required: bool) -> Callable[[Command], Command]:
    j = number(
        "-j", metavar="J", required=required, help="The number of ones in the pattern 1^j 0^i."
    )
    i = number("-i", metavar="I", required=required, help="Its number of zeros, with 0 < i < j.")
    return lambda command: j(i(command))


def optional_pattern(j: int | None, i: int | None) -> Pattern | None:
    if j is None and i is None:
        return None
    if j is None or i is None:
        raise InvalidInput("-j and -i go together; give both")
    return Pattern(j, i)


avoid_option = click.option(
    "--avoid",
    multiple=True,
    metavar="WORD",
    help="Forbid this factor, in place of the pattern that -j and -i give. It may be repeated.",
)


def pattern_or_factors(j: int | None, i: int | None, avoid: tuple[str, ...]) -> Pattern | None:
    pattern = optional_pattern(j, i)
    if (pattern is None) == (not avoid):
        raise click.UsageError("give either -j and -i, or --avoid")
    return pattern


def rule_options(default: str | None, help_text: str) -> Callable[[Command], Command]:
    """Add --rule and --program. The command receives either as `rule`."""
    named = click.option("--rule", default=default, metavar="RULE", help=help_text)
    program = click.option(
        "--program",
        metavar="COMMAND",
        help="In place of --rule, the rule that this program answers for.  [default: none]",
    )

    def decorate(function: Command) -> Command:
        @wraps(function)
        def with_rule(*arguments: Any, rule: object, program: str | None, **others: Any) -> Any:
            if program is not None:
                from factorfree_proofs import Program

                if was_given("rule"):
                    raise click.UsageError("give --rule or --program, but not both")
                rule = Program(program)
            return function(*arguments, rule=rule, **others)

        return cast(Command, named(program(with_rule)))

    return decorate


rule_option = rule_options("repaired", "The rule that builds the tree.  [default: repaired]")


def was_given(option: str) -> bool:
    return click.get_current_context().get_parameter_source(option) is not ParameterSource.DEFAULT


def figure_options(command: Command) -> Command:
    plain = click.option(
        "--plain", is_flag=True, help="Leave out the caption and the colours, for a journal."
    )
    scale = click.option(
        "--scale",
        type=float,
        metavar="X",
        help="The size of one step, where 1 is 12 pt in TikZ and 22 pixels in SVG.  "
        "[default: 1, but TikZ shrinks to fit an article's text width]",
    )
    return plain(scale(command))


def save_figure(figure: Figure, file: str, plain: bool, scale: float | None) -> None:
    figure.save(file, plain=plain, scale=scale)
    was_fitted = scale is None and not file.lower().endswith(".svg")
    if was_fitted and (size := smallest_label(figure, plain)) < LEGIBLE_POINTS:
        print(
            f"factorfree: to fit an article's page, the labels shrank to {size:.2g} pt; "
            "give --scale to keep them larger",
            file=sys.stderr,
        )


def load_rule(rule: Rule | str) -> Rule:
    if rule in ("printed", "repaired"):
        return as_rule(rule)
    from factorfree_proofs.candidates.loading import find_rule
    from factorfree_proofs.candidates.program import started_anew

    source, context = find_rule(rule), click.get_current_context()
    context.with_resource(source.neighbours_importable())
    context.with_resource(started_anew([source.load()]))
    return source.load()


@contextmanager
def results_only() -> Iterator[TextIO]:
    """Yield standard output, and send whatever a user's rule prints to standard error."""
    output = sys.stdout
    with redirect_stdout(sys.stderr):
        yield output


def argument_or_input(text: str) -> str:
    """`-` stands for standard input, which has no limit on the size of one argument."""
    if text != "-":
        return text
    data = sys.stdin.buffer.read(MAX_INPUT_CHARACTERS + 1)
    if len(data) > MAX_INPUT_CHARACTERS:
        raise InvalidInput(f"standard input is past the limit of {MAX_INPUT_CHARACTERS:,} bytes")
    return data.decode("utf-8-sig", errors="replace").strip()


def read_path(j: int, i: int, notation: str) -> MarkedPath:
    return Pattern(j, i).path(argument_or_input(notation))


def read_integer(name: str, text: str) -> int:
    try:
        return _parse_integer(argument_or_input(text))
    except ValueError as error:
        raise InvalidInput(f"{name}: {error}") from None
