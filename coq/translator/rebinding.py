"""Refuses code, anywhere in the packages, that could change what a translated name means.

No reading of text finds all such code, so coq/record.py and `verify` also look at what is loaded.
"""

import ast

from translator.program import Program
from translator.source import Refused, Source, quoted
from translator.statements import defines_setter
from translator.values import TABLE

SETTERS = ("setattr", "delattr", "__setattr__", "__delattr__", "_set")
NAMESPACES = ("vars", "__dict__")
READERS = ("copy", "get", "items", "keys", "values")
ANY_NAME = "*"
REFLECTION = ("exec", "eval", "__globals__", "f_globals", "__code__", "modules")
DECORATORS = ("property", "overload", "dataclass")


def refuse_rebinding(program: Program) -> None:
    source = program.source
    tables = [name for name, (value, _) in program.constants.items() if value.type == TABLE]
    # Each of these may only be used in the ways that `_parts` knows.
    watched = {*SETTERS, "globals", "locals", *(name.rpartition(".")[2] for name in tables)}
    translated = {source.definitions[name] for name in program.classes.declared}

    def check(node: ast.AST, in_other_class: bool) -> None:
        if isinstance(node, ast.ClassDef):
            in_other_class = node not in translated
        owner, names = _written(node)
        # A class that is not translated may do as it likes with its own instances.
        is_own = in_other_class and owner in ("self", "vars(self)")
        if _mentioned(node) in watched or (not is_own and any(map(is_guarded, names))):
            place = f"{source.files[module]}, line {getattr(node, 'lineno', 1)}"
            raise Refused(f"{quoted(node)}, which may change a name that it translates", place)
        if node not in program.field_settings:
            for part in _parts(node):
                check(part, in_other_class)

    def is_guarded(name: str) -> bool:
        is_special = name.startswith("__") and name not in ("__doc__", "__file__")
        return name in source.used or name == ANY_NAME or is_special

    for module, tree in source.trees.items():
        for line in tree.body:
            with source.at(module, line):
                check(line, in_other_class=False)
        if module in source.namespaces:
            _refuse_reflection(source, module)


def _refuse_reflection(source: Source, module: str) -> None:
    """In a module that is read, even the parts that are not translated must be plain."""
    for node in ast.walk(source.trees[module]):
        if _mentioned(node) in REFLECTION:
            with source.at(module, node):
                raise Refused(f"{quoted(node)}, which may change a name that it translates")
        for decorator in getattr(node, "decorator_list", ()):
            if _mentioned(getattr(decorator, "func", decorator)) not in DECORATORS:
                with source.at(module, decorator):
                    raise Refused(f"the decorator {quoted(decorator)}")


def _parts(node: ast.AST) -> list[ast.AST]:
    """The code inside, but for a setter that `_written` has seen and a table that is only read."""
    match node:
        case ast.Call(setter, [_, _, _] as arguments, []) if _mentioned(setter) in SETTERS:
            return [*arguments]
        case ast.Call(ast.Attribute(text, "translate"), [ast.Name()], []):
            return [text]
    return [] if defines_setter(node) else list(ast.iter_child_nodes(node))


def _written(node: ast.AST) -> tuple[str, list[str]]:
    """The object that some code may change, and which of its names."""
    match node:
        case ast.Global(names):
            return "", names
        case ast.Attribute(owner, name, ast.Store() | ast.Del()):
            return ast.unparse(owner), [name]
        case ast.Call(setter, [owner, key, _], []) if _mentioned(setter) in SETTERS:
            return ast.unparse(owner), [_spelt(key)]
        case ast.Subscript(whole, key, ast.Store() | ast.Del()) if _is_namespace(whole):
            return ast.unparse(whole), [_spelt(key)]
        case ast.Attribute(whole, method) if _is_namespace(whole) and method not in READERS:
            return ast.unparse(whole), [ANY_NAME]
    return "", []


def _mentioned(node: ast.AST) -> str:
    match node:
        case ast.Name(name, ast.Load()) | ast.Attribute(_, name) | ast.alias(name):
            return name
    return ""


def _is_namespace(node: ast.expr) -> bool:
    return _mentioned(node.func if isinstance(node, ast.Call) else node) in NAMESPACES


def _spelt(key: ast.expr) -> str:
    return str(key.value) if isinstance(key, ast.Constant) else ANY_NAME
