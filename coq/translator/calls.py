"""Calls: to built-ins, to constructors, to functions and methods, and to the three assumed."""

import ast
from typing import TYPE_CHECKING, NamedTuple

from translator.classes import FROZEN, NAMED_TUPLE, PLAIN
from translator.source import Refused, owner_of, quoted
from translator.values import BOOL, LAZY, Type, Value, coq_name

if TYPE_CHECKING:
    from translator.expressions import Expressions

RULE = "factorfree.construction.rules.Rule"


class Signature(NamedTuple):
    """The parameters after any `self`, and how many of them can be given by position."""

    parameters: list[tuple[str, Type]]
    positional: int
    defaults: dict[str, Value]
    result: Type
    is_property: bool = False


def call(scope: "Expressions", node: ast.Call) -> Value:
    classes, name = scope.program.classes, scope.name(node.func)
    match node:
        case _ if assumed := _assumed(scope, name, node):
            return assumed
        case ast.Call(_, [ast.GeneratorExp() as tests], []) if name in ("any", "all"):
            code, member = scope.comprehension(tests)
            return scope.convert(scope.bind(f"{name}_of {code}", member), BOOL)
        case ast.Call(_, [ast.Attribute(table, "__getitem__"), keys], []) if name == "map":
            entries, inner = scope.value(table), scope.fork()
            items = scope.items(scope.value(keys), to_the_end=False)
            code, member = inner.operate("[i]", entries, Value("key", items.type.of[0]))
            body = inner.close(f"Ok [{code}]")
            return Value(f"(collect {items.code} (fun key => {body}))", LAZY(member))
        case ast.Call(ast.Attribute(ast.Call(f, [], []), attribute)) if scope.name(f) == "super":
            method = classes.method(classes.ancestors(scope.owner)[1:], attribute)
            return _invoke(scope, {"": method}, node, scope.value(ast.Name("self")).code)
        case ast.Call(ast.Attribute(receiver, attribute)) if not name:
            return call_method(scope, scope.value(receiver), attribute, node)
        case _ if classes.sort(name) == FROZEN:
            return _invoke(scope, {"": classes.method([name], "__init__")}, node)
        case _ if classes.sort(name) in (NAMED_TUPLE, PLAIN):
            _, fields, given = classes.declared[name]
            defaults = scope.program.defaults(name, given, fields)
            codes = _arguments(
                scope, node, Signature([*fields.items()], len(fields), defaults, BOOL)
            )
            return Value(f"({coq_name(name)}'of {' '.join(codes)})", Type(name))
        case _ if owner_of(name) in scope.program.source.trees:
            return _invoke(scope, {"": name}, node)
    return _built_in(scope, name or quoted(node.func), node)


def call_method(scope: "Expressions", receiver: Value, name: str, node: ast.Call | None) -> Value:
    """With no `node`, read a property."""
    classes, kind = scope.program.classes, receiver.type.kind
    if node and not classes.sort(kind):
        return _built_in(scope, f".{name}", node, receiver)
    if name.startswith("__") or not classes.sort(kind):
        raise Refused(f"the attribute `{name}` of a value of type {receiver.type}")
    reached = {c: classes.method(classes.ancestors(c), name) for c in classes.descendants(kind)}
    return _invoke(scope, reached, node, receiver.code)


def _invoke(
    scope: "Expressions", reached: dict[str, str], node: ast.Call | None, *own: str
) -> Value:
    """`reached` has a function for each class that `self` may have. `own` is `self`, if any."""
    signature, *others = map(scope.program.function, reached.values())
    if any(other != signature for other in others) or signature.is_property != (node is None):
        raise Refused("a use of a method or a property that does not fit each of its definitions")
    codes = [*own, *(_arguments(scope, node, signature) if node else ())]
    terms = {class_: " ".join([coq_name(name), *codes]) for class_, name in reached.items()}
    usual = next(iter(terms.values()))
    cases = "".join(f"| {coq_name(c)}'of => {terms[c]} " for c in terms if terms[c] != usual)
    term = f"match {own[0]} with {cases}| _ => {usual} end" if cases else usual
    return scope.bind(term, signature.result)


def _arguments(scope: "Expressions", node: ast.Call, signature: Signature) -> list[str]:
    wanted = dict(signature.parameters)
    keys = [*list(wanted)[: len(node.args)], *(keyword.arg or "**" for keyword in node.keywords)]
    is_too_many = len(node.args) > signature.positional or len(set(keys)) < len(keys)
    if is_too_many or {*keys, *signature.defaults} != wanted.keys():
        raise Refused(f"the arguments of {quoted(node)}")
    parts = zip(keys, [*node.args, *(keyword.value for keyword in node.keywords)], strict=True)
    given = signature.defaults | {key: scope.kept(scope.value(x, wanted[key])) for key, x in parts}
    return [given[key].code for key in wanted]


def _built_in(scope: "Expressions", name: str, node: ast.Call, *receiver: Value) -> Value:
    name = " ".join([name, *map(ast.unparse, node.keywords)])
    return scope.operate(name, *receiver, *map(scope.value, node.args))


def _assumed(scope: "Expressions", name: str, node: ast.Call) -> Value | None:
    """These use reflection, so their meanings are written here. coq/record.py pins their text."""
    classes = scope.program.classes
    match name, node.args, node.keywords:
        case "factorfree.arguments.require", [ast.Constant(), value, class_], []:
            # It does nothing to a value of the class.
            if scope.name(class_) in classes.ancestors(scope.value(value).type.kind):
                return Value("tt", Type("unit"))
        case "factorfree.arguments.described", [ast.List([items]), ast.JoinedStr(parts)], []:
            # It gives the items of the one iterator. The text is only for its repr.
            found, fields = (
                scope.value(items),
                [x for x in parts if isinstance(x, ast.FormattedValue)],
            )
            shown = {x.format_spec or scope.value(x.value).type.kind for x in fields}
            if found.type.kind == "lazy" and shown <= {"int", "factorfree.paths.Pattern"}:
                return found
        case "factorfree.construction.overrides.has_shipped_children", [rule], []:
            # It is true of each rule, as long as no subclass has a `children` of its own.
            scope.value(rule, Type(RULE))
            reached = {classes.method([c, RULE], "children") for c in classes.descendants(RULE)}
            return Value("true", BOOL) if reached == {f"{RULE}.children"} else None
    return None
