"""Refuses code that could change what a translated name means.

No reading of text finds all such code, so coq/record.py and `verify` also look at what is loaded.
"""

import ast

from translator.program import Program
from translator.source import Refused, quoted

SETTERS = ("setattr", "delattr", "__setattr__", "__delattr__", "_set")
NAMESPACES = ("vars", "globals", "locals", "__dict__")
CHANGES = {*dir(dict), *dir(list)} - {*dir(str), "copy", "get", "items", "keys", "values"}
SPECIAL_NAMES = ("__bases__", "__class__", "__code__", "__defaults__", "__kwdefaults__")


def refuse_rebinding(program: Program) -> None:
    source = program.source
    guarded = {*source.used, *SPECIAL_NAMES, None}
    tables = {*NAMESPACES, *(name.rpartition(".")[2] for name in program.constants)}
    translated = {source.definitions[name] for name in program.functions}
    inside = {x for name in program.classes.declared for x in ast.walk(source.definitions[name])}
    for module, tree in source.trees.items():
        pending: list[ast.AST] = [tree]
        for node in pending:
            owner, names = _written(node, tables)
            # A class that is not translated may do as it likes with its own instances.
            if guarded & names and (owner not in ("self", "vars(self)") or node in inside):
                with source.at(module, node):
                    raise Refused(f"{quoted(node)}, which may change a name that it translates")
            pending += [part for part in ast.iter_child_nodes(node) if part not in translated]


def _written(node: ast.AST, tables: set[str]) -> tuple[str, set[object]]:
    """The object that some code may change, and which of its names. None stands for any name."""
    match node:
        case ast.Global(names):
            return "", {*names}
        case ast.Attribute(owner, name, ast.Store() | ast.Del()):
            return ast.unparse(owner), {name}
        case ast.Call(setter, [owner, key, *_]) if _last_word(setter) in SETTERS:
            return ast.unparse(owner), {key.value if isinstance(key, ast.Constant) else None}
        case ast.Subscript(whole, key, ast.Store() | ast.Del()) if _last_word(whole) in tables:
            is_name = isinstance(key, ast.Constant) and _last_word(whole) in NAMESPACES
            return ast.unparse(whole), {ast.literal_eval(key) if is_name else None}
        case ast.Attribute(whole, method) if _last_word(whole) in tables and method in CHANGES:
            return ast.unparse(whole), {None}
    return "", set()


def _last_word(node: ast.AST) -> str:
    node = node.func if isinstance(node, ast.Call) else node
    return str(getattr(node, "id", None) or getattr(node, "attr", ""))
