"""What a module's text binds and imports, and what it does with each name."""

import ast
from collections.abc import Iterable, Iterator
from enum import Enum, auto

_Definition = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef


class Use(Enum):
    LOOKED_UP = auto()
    """As a table is, in a way that cannot change it."""
    REBOUND = auto()
    OTHER = auto()


def last_bindings(block: ast.Module | ast.ClassDef) -> dict[str, ast.stmt]:
    return {name: statement for statement in block.body for name in _bound_by(statement)}


def outside_functions(tree: ast.Module) -> list[ast.AST]:
    nodes: list[ast.AST] = [tree]
    for node in nodes:
        if not isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            nodes += ast.iter_child_nodes(node)
    return nodes


def imported_names(nodes: Iterable[ast.AST]) -> Iterator[str]:
    """Each module, or name in a module. One that is relative begins with its dots."""
    for node in nodes:
        match node:
            case ast.Import(aliases):
                yield from (alias.name for alias in aliases)
            case ast.ImportFrom(source, aliases, level):
                start = "." * level + (f"{source}." if source else "")
                yield from (start + alias.name for alias in aliases)
            case ast.Call(
                ast.Name("import_module" | "__import__") | ast.Attribute(attr="import_module"),
                [ast.Constant(str(source)), *more],
            ):
                package = more[0].value if more and isinstance(more[0], ast.Constant) else ""
                yield f"{package!s}{source}" if source.startswith(".") else source


def imported_packages(tree: ast.Module) -> set[str]:
    return {name.partition(".")[0] for name in imported_names(ast.walk(tree))} - {""}


def strings_in(tree: ast.Module) -> set[str]:
    constants = (node.value for node in ast.walk(tree) if isinstance(node, ast.Constant))
    return {value for value in constants if isinstance(value, str)}


def uses_in(tree: ast.AST) -> Iterator[tuple[str, Use]]:
    """A global and an attribute of the same name are not told apart."""
    for parent in ast.walk(tree):
        for node in ast.iter_child_nodes(parent):
            match node:
                case ast.Global(names):
                    yield from ((name, Use.REBOUND) for name in names)
                case ast.Attribute(ast.Name("self"), name, ast.Store()):
                    yield name, Use.OTHER
                case (
                    ast.Attribute(_, name, ast.Store())
                    | ast.Subscript(ast.Call(), ast.Constant(str(name)), ast.Store())
                    | ast.Call(ast.Name("setattr"), [_, ast.Constant(str(name)), _])
                ):
                    yield name, Use.REBOUND
                case ast.alias(name, str()):
                    yield name, Use.OTHER
                case ast.Name(name, ast.Load()) | ast.Attribute(_, name):
                    yield name, _use_by(parent)


def _use_by(parent: ast.AST) -> Use:
    match parent:
        case (
            ast.Subscript(ctx=ast.Load())
            | ast.Attribute(attr="get" | "items" | "keys" | "values")
            | ast.Call(ast.Name("len" | "any" | "all" | "sum" | "sorted" | "enumerate"))
            | ast.Compare()
            | ast.For()
            | ast.comprehension()
            | ast.If()
        ):
            return Use.LOOKED_UP
    return Use.OTHER


def _bound_by(node: ast.AST) -> Iterator[str]:
    if isinstance(node, _Definition):
        yield node.name
    elif isinstance(node, ast.alias):
        yield node.asname or node.name
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        yield node.id
    else:
        for part in ast.iter_child_nodes(node):
            yield from _bound_by(part)
