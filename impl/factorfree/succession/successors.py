"""The right-hand side of a production."""

from collections.abc import Hashable
from dataclasses import KW_ONLY, dataclass
from typing import Generic, TypeVar

from factorfree.arguments import describe, integer
from factorfree.errors import InvalidInput

Label = TypeVar("Label", bound=Hashable)


@dataclass(frozen=True)
class _Placed:
    _: KW_ONLY
    jump: int = 1
    marked: bool = False
    copies: int = 1

    def __post_init__(self) -> None:
        self._store_integer("jump", 1)
        self._store_integer("copies", 0)

    def _store_integer(self, name: str, least: int) -> None:
        vars(self)[name] = integer(name, getattr(self, name), least)


@dataclass(frozen=True)
class Successor(_Placed, Generic[Label]):
    """`copies` sons with this label, `jump` levels down. A mark flips the father's sign."""

    label: Label

    def __post_init__(self) -> None:
        super().__post_init__()
        require_hashable(self.label)


MAX_LABEL = 10**18


@dataclass(frozen=True)
class Span(_Placed):
    """A Successor for each integer label from `first` to `last`; none if they run backwards."""

    first: int
    last: int

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store_integer("first", -MAX_LABEL)
        self._store_integer("last", -MAX_LABEL)


def require_hashable(label: object) -> None:
    try:
        hash(label)
    except TypeError:
        raise InvalidInput(f"a label must be hashable, and {describe(label)} is not") from None
