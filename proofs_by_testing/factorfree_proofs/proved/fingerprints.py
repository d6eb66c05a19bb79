"""A short digest of each definition in a module's text, the same on every Python.

Comments, layout, docstrings and the names of locals do not count. The names of parameters do, since
a call may use them. This file imports nothing of factorfree, so it runs even when that is broken.
"""

import ast
import hashlib
from collections.abc import Iterator, Mapping
from itertools import count, groupby

ORDER = "<order>"
"""Stands for the order of a module's statements."""
STATEMENTS = "<statements>"
"""Stands for the statements that are not the definition of one name."""

_Comprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
_Definition = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef
_OtherBinding = _Definition | ast.Global | ast.Nonlocal | ast.alias | ast.pattern
"""`_number_locals` does not follow these, so a function that has one keeps its names."""

_GRAMMAR = """
FunctionDef AsyncFunctionDef: name args body decorator_list returns;
ClassDef: name bases keywords body decorator_list;
Return Expr Await Yield YieldFrom MatchValue MatchSingleton: value; Delete: targets;
Assign: targets value; AugAssign: target op value; AnnAssign: target annotation value simple;
For AsyncFor: target iter body orelse; While If IfExp: test body orelse; With AsyncWith: items body;
Match: subject cases; Raise: exc cause; Try TryStar: body handlers orelse finalbody;
Assert: test msg; Import Global Nonlocal: names; ImportFrom: module names level; BoolOp: op values;
NamedExpr: target value; BinOp: left op right; UnaryOp: op operand; Lambda: args body;
Dict: keys values; Set: elts; ListComp SetComp GeneratorExp: elt generators;
DictComp: key value generators; Compare: left ops comparators; Call: func args keywords;
FormattedValue: value conversion format_spec; Attribute: value attr ctx; Subscript: value slice ctx;
Starred: value ctx; Name: id ctx; List Tuple: elts ctx; Slice: lower upper step;
comprehension: target iter ifs is_async; ExceptHandler: type name body;
arguments: posonlyargs args vararg kwonlyargs kw_defaults kwarg defaults; arg: arg annotation;
keyword: arg value; alias: name asname; withitem: context_expr optional_vars;
match_case: pattern guard body; MatchSequence MatchOr: patterns; MatchMapping: keys patterns rest;
MatchClass: cls patterns kwd_attrs kwd_patterns; MatchStar: name; MatchAs: pattern name
"""
_FIELDS = {
    kind: fields.split()
    for kinds, fields in (row.split(":") for row in _GRAMMAR.split(";"))
    for kind in kinds.split()
}
"""The fields of Python 3.11's syntax tree. The source keeps to that syntax, so it has no others."""


def fingerprints(source: str | bytes) -> dict[str, str]:
    """One for each top-level name and each method.

    >>> list(fingerprints("from math import comb\\nclass Path:\\n    def sign(self): ..."))
    ['comb', 'Path.sign', 'Path', '<order>']
    """
    found = [entry for statement in ast.parse(source).body for entry in _definitions(statement)]
    by_name: dict[str, list[object]] = {}
    for name, definition in found:
        by_name.setdefault(name, []).append(definition)
    by_name[ORDER] = [name for name, _ in found]
    return {name: digest(parts) for name, parts in by_name.items()}


def digest(plain: object) -> str:
    return hashlib.sha256(ascii(plain).encode()).hexdigest()[:16]


def edited(module: str, before: Mapping[str, str], source: str | bytes) -> list[str]:
    """The dotted names of the definitions that were changed, added or removed."""
    after = fingerprints(source)
    names = [name for name in {**before, **after} if before.get(name) != after.get(name)]
    return [f"{module}.{name}" for name in names if name != ORDER or len(names) == 1]


def _definitions(statement: ast.stmt) -> Iterator[tuple[str, object]]:
    match statement:
        case ast.ImportFrom(module, aliases, level):
            for alias in aliases:
                yield alias.asname or alias.name, (level, module, alias.name)
        case ast.ClassDef(name=name, body=body):
            for place, method in enumerate(body):
                if isinstance(method, ast.FunctionDef):
                    yield f"{name}.{method.name}", _anonymous(method)
                    body[place] = ast.Expr(ast.Name(f"def {method.name}", ast.Load()))
            yield name, _plain(statement)
        case (
            ast.FunctionDef(name=name)
            | ast.Import([ast.alias(name)])
            | ast.Assign([ast.Name(name)])
            | ast.AnnAssign(ast.Name(name))
        ):
            yield name, _anonymous(statement)
        case _ if not _is_docstring(statement):
            yield STATEMENTS, _plain(statement)


def _anonymous(definition: ast.stmt) -> object:
    inner = list(ast.walk(definition))[1:]
    if not any(isinstance(node, _OtherBinding) for node in inner):
        parameters = {node.arg for node in inner if isinstance(node, ast.arg)}
        _number_locals(definition, {}, parameters, count())
    return _plain(definition)


def _number_locals(
    node: ast.AST, names: dict[str, str], kept: set[str], new: Iterator[int]
) -> None:
    """`names` has the number of each local in scope."""
    parts = list(ast.iter_child_nodes(node))
    inside: list[ast.AST] = []
    bound: list[str] = []
    if isinstance(node, ast.Name):
        node.id = names.get(node.id, node.id)
    elif isinstance(node, ast.ExceptHandler) and node.name:
        node.name = names.get(node.name, node.name)
    elif isinstance(node, ast.FunctionDef):
        inside = [*node.body]
        bound = [name for line in node.body for name in _bound_by(line)]
    elif isinstance(node, _Comprehension):
        # Only the first iterable is evaluated outside the comprehension.
        first = node.generators[0]
        inside = [first.target, *first.ifs, *(part for part in parts if part is not first)]
        parts = [first.iter, *inside]
        bound = [name for loop in node.generators for name in _bound_by(loop.target)]
    # Python itself rewrites or reads some names that begin with two underscores.
    own = {name: str(next(new)) for name in bound if name not in kept and name[:2] != "__"}
    for part in parts:
        _number_locals(part, names | own if part in inside else names, kept, new)


def _bound_by(node: ast.AST) -> Iterator[str]:
    """The names that this binds in the scope where it stands."""
    match node:
        case ast.Name(name, ast.Store() | ast.Del()) | ast.ExceptHandler(name=str(name)):
            yield name
    if not isinstance(node, ast.Lambda | ast.comprehension):
        for part in ast.iter_child_nodes(node):
            yield from _bound_by(part)


def _plain(node: object) -> object:
    """The tree as lists and tuples, without what depends on the version of Python."""
    match node:
        case list():
            return [_plain(item) for item in node if not _is_docstring(item)]
        case ast.Constant(value):
            return "Constant", value
        case ast.JoinedStr(parts):
            return "JoinedStr", _plain(list(_merged(parts)))
        case ast.AST():
            known = ((k, getattr(node, k, None)) for k in _FIELDS.get(type(node).__name__, ()))
            return type(node).__name__, [(k, _plain(v)) for k, v in known if v not in (None, [])]
    return node


def _merged(parts: list[ast.expr]) -> Iterator[object]:
    """Each Python splits the plain text of an f-string in its own way."""
    for is_text, run in groupby(parts, lambda part: isinstance(part, ast.Constant)):
        if not is_text:
            yield from run
        elif text := "".join(map(ast.literal_eval, run)):
            yield text


def _is_docstring(node: object) -> bool:
    match node:
        case ast.Expr(ast.Constant(str())):
            return True
    return False
