"""Reads modules without running them, and finds what each global name stands for."""

import ast
import builtins
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from translator.values import coq_name

HARMLESS_SPECIAL_NAMES = ("__all__", "__version__", "__init__", "__repr__", "__str__")
BUILT_IN = vars(builtins).keys() - {"_"}
"""A prompt or a doctest leaves its last value under that name."""


class Refused(Exception):
    """The argument names what is outside the subset."""

    def __init__(self, what: str, place: str = "") -> None:
        super().__init__(what)
        self.place = place


def quoted(node: ast.AST) -> str:
    return f"`{ast.unparse(node).splitlines()[0][:60]}`"


def owner_of(name: str) -> str:
    return name.rpartition(".")[0]


class Source:
    """The modules under some folders. A full name is like factorfree.steps.FALL, or max."""

    def __init__(self, folders: Sequence[Path]) -> None:
        self.files: dict[str, Path] = {}
        for folder in folders:
            for file in sorted(folder.rglob("*.py")):
                parts = file.relative_to(folder).with_suffix("").parts
                name = ".".join(parts).removesuffix(".__init__")
                if name in self.files or parts[0] in sys.stdlib_module_names:
                    raise Refused(f"a second module called `{name}`", f"{file}, line 1")
                self.files[name] = file
        self.texts: dict[str, bytes] = {}
        self.trees = {module: self._parsed(module) for module in self.files}
        self.definitions: dict[str, ast.stmt] = {}
        self.namespaces: dict[str, dict[str, str]] = {}
        self.by_coq_name: dict[str, str] = {}
        self.used: set[str] = set()  # each short name on whose meaning the translation rests

    def module_of(self, name: str) -> str:
        return self.module_of(owner_of(name)) if name in self.definitions else name

    @contextmanager
    def at(self, name: str, node: ast.AST) -> Iterator[None]:
        """Give a refusal the place of the innermost code that was being read."""
        try:
            yield
        except (Refused, RecursionError) as error:
            refusal = error if isinstance(error, Refused) else Refused("code nested so deeply")
            if not refusal.place and hasattr(node, "lineno"):
                refusal.place = f"{self.files[self.module_of(name)]}, line {node.lineno}"
            raise refusal from None

    def namespace(self, owner: str) -> dict[str, str]:
        """The full name of each name in a module or a class, which must bind it just once."""
        if owner not in self.namespaces:
            names, node = dict[str, str](), self.definitions.get(owner)
            for line in (node if isinstance(node, ast.ClassDef) else self.trees[owner]).body:
                with self.at(owner, line):
                    for name, full in self._bindings(owner, line):
                        is_submodule = f"{owner}.{name}" in self.files
                        if name in names or name in BUILT_IN or name == "*" or is_submodule:
                            raise Refused(f"a second binding of `{name}`")
                        if name.startswith("__") and name not in HARMLESS_SPECIAL_NAMES:
                            raise Refused(f"the special name `{name}`")
                        names[name] = full
            self.namespaces[owner] = names
        return self.namespaces[owner]

    def resolve(self, module: str, node: ast.expr) -> str:
        """The full name of a global or of a dotted name, and "" for any other expression."""
        match node:
            case ast.Name(name):
                self.used.add(name)
                return name if name in BUILT_IN else self._member(module, name)
            case ast.Attribute(inner, name) if owner := self.resolve(module, inner):
                if owner in self.trees:
                    return self._member(owner, name)
                self.used.add(name)
                is_constant = isinstance(self.definitions.get(owner), ast.Assign | ast.AnnAssign)
                return "" if is_constant else f"{owner}.{name}"
        return ""

    def _member(self, module: str, name: str) -> str:
        """Follow imports to the module that defines the name."""
        self.used.add(name)
        if not (full := self.namespace(module).get(name)):
            raise Refused(f"the unknown name `{name}`")
        home, _, short = full.rpartition(".")
        is_imported = home in self.trees and full not in self.definitions
        return self._member(home, short) if is_imported else full

    def _bindings(self, owner: str, line: ast.stmt) -> list[tuple[str, str]]:
        heads = [part for part in ast.iter_child_nodes(line) if not isinstance(part, ast.stmt)]
        if any(isinstance(part, ast.NamedExpr) for head in heads for part in ast.walk(head)):
            raise Refused("`:=` outside a function")
        match line:
            case ast.Expr(ast.Constant()):
                return []
            case ast.Import(aliases) if all(a.asname or "." not in a.name for a in aliases):
                return [(a.asname or a.name, a.name) for a in aliases]
            case ast.ImportFrom(module, aliases, 0):
                return [(a.asname or a.name, f"{module}.{a.name}") for a in aliases]
            case ast.FunctionDef(name) | ast.ClassDef(name):
                pass
            case ast.Assign([ast.Name(name)]) | ast.AnnAssign(ast.Name(name)):
                pass
            case _:
                raise Refused(f"{quoted(line)} outside a function")
        full = f"{owner}.{name}"
        if (other := self.by_coq_name.setdefault(coq_name(full), full)) != full:
            raise Refused(f"`{name}`, which would have the same name in Coq as `{other}`")
        self.definitions[full] = line
        return [(name, full)]

    def _parsed(self, module: str) -> ast.Module:
        try:
            self.texts[module] = self.files[module].read_bytes()
            tree = ast.parse(self.texts[module], feature_version=(3, 11))
        except (SyntaxError, ValueError, RecursionError, MemoryError, OSError) as error:
            place = f"{self.files[module]}, line {getattr(error, 'lineno', None) or 1}"
            raise Refused("text that Python 3.11 cannot read", place) from None
        # Python will not print a huge number, so no later refusal could quote the code around it.
        for part in ast.walk(tree):
            match part:
                case ast.Constant(int(number)) if number >= 10**100:
                    place = f"{self.files[module]}, line {part.lineno}"
                    raise Refused("a number of more than 100 digits", place)
        return tree
