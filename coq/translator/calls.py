"""Calls: to built-ins, to constructors, to functions and methods, and to the three assumed."""

import ast

from translator.classes import FROZEN, NAMED_TUPLE, PLAIN
from translator.scope import Scope
from translator.source import Refused, owner_of, quoted
from translator.values import BOOL, LAZY, Signature, Type, Value, coq_name, injected

RULE = "factorfree.construction.rules.Rule"
PATTERN = "factorfree.paths.Pattern"
REQUIRE, DESCRIBED = "factorfree.arguments.require", "factorfree.arguments.described"
HAS_SHIPPED_CHILDREN = "factorfree.construction.overrides.has_shipped_children"


def call(scope: Scope, node: ast.Call) -> Value:
    classes, name = scope.program.classes, scope.name(node.func)
    match node:
        case _ if name in (REQUIRE, DESCRIBED, HAS_SHIPPED_CHILDREN):
            return _assumed(scope, name, node)
        case ast.Call(_, [ast.GeneratorExp() as tests], []) if name in ("any", "all"):
            code, member = scope.comprehension(tests)
            return scope.convert(scope.bind(f"{name}_of {code}", member), BOOL)
        case ast.Call(_, [ast.Attribute(table, "__getitem__"), keys], []) if name == "map":
            entries, inner = scope.value(table), scope.fork()
            items = scope.items(scope.value(keys), to_the_end=False)
            code, member = inner.operate("[i]", entries, Value("key", items.type.of[0]))
            body = inner.close(f"Ok [{code}]")
            return Value(f"(collect {items.code} (fun key => {body}))", LAZY(member))
        case ast.Call(_, [function, *lists], []) if name == "map":
            return scope.operate(f"map {scope.name(function)}", *map(scope.value, lists))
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
            signature = Signature([*fields.items()], len(fields), defaults, Type(name))
            codes = _arguments(scope, node, signature)
            return Value(f"({coq_name(name)}'of {' '.join(codes)})", Type(name))
        case _ if owner_of(name) in scope.program.source.trees:
            return _invoke(scope, {"": name}, node)
    return _built_in(scope, name or quoted(node.func), node)


def call_method(scope: Scope, receiver: Value, name: str, node: ast.Call | None) -> Value:
    """With no `node`, read a property."""
    classes, kind = scope.program.classes, receiver.type.kind
    if kind == "union":
        return _dispatch(scope, receiver, name, node)
    if node and not classes.sort(kind):
        return _built_in(scope, f".{name}", node, receiver)
    if name.startswith("__") or not classes.sort(kind):
        raise Refused(f"the attribute `{name}` of a value of type {receiver.type}")
    reached = {c: classes.method(classes.ancestors(c), name) for c in classes.descendants(kind)}
    return _invoke(scope, reached, node, receiver.code)


def _dispatch(scope: Scope, receiver: Value, name: str, node: ast.Call | None) -> Value:
    """Call the method of whichever class of a union. A tuple from it may hold that class."""
    (code, union), own, cases, results = receiver, scope.program.fresh(), "", set()
    for member in union.of:
        inner = scope.fork()
        found = inner.kept(call_method(inner, Value(own, member), name, node))
        parts = (union if part == member else part for part in found.type.of)
        results.add(result := found.type(*parts) if found.type.kind == "tuple" else found.type)
        outcome = inner.close(f"Ok {inner.convert(found, result).code}")
        cases += f"| {injected(own, member, union)} =>\n{outcome}\n"
    if len(results) > 1:
        raise Refused(f"`{name}`, whose results differ in type from class to class")
    return scope.bind(f"match {code} with\n{cases}end", results.pop())


def _invoke(scope: Scope, reached: dict[str, str], node: ast.Call | None, *own: str) -> Value:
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


def _arguments(scope: Scope, node: ast.Call, signature: Signature) -> list[str]:
    wanted = dict(signature.parameters)
    keys = [*list(wanted)[: len(node.args)], *(keyword.arg or "**" for keyword in node.keywords)]
    is_too_many = len(node.args) > signature.positional or len(set(keys)) < len(keys)
    if is_too_many or {*keys, *signature.defaults} != wanted.keys():
        raise Refused(f"the arguments of {quoted(node)}")
    parts = zip(keys, [*node.args, *(keyword.value for keyword in node.keywords)], strict=True)
    given = signature.defaults | {key: scope.kept(scope.value(x, wanted[key])) for key, x in parts}
    return [given[key].code for key in wanted]


def _built_in(scope: Scope, name: str, node: ast.Call, *receiver: Value) -> Value:
    name = " ".join([name, *map(ast.unparse, node.keywords)])
    return scope.operate(name, *receiver, *map(scope.value, node.args))


def _assumed(scope: Scope, name: str, node: ast.Call) -> Value:
    """These use reflection, so their meanings are written here. coq/record.py pins their text."""
    classes = scope.program.classes
    match node.args, node.keywords:
        case [ast.Constant(), value, class_], [] if name == REQUIRE:
            # It does nothing to a value of the class.
            if scope.name(class_) in classes.ancestors(scope.value(value).type.kind):
                return Value("tt", Type("unit"))
        case [ast.List([items]), ast.JoinedStr(parts)], [] if name == DESCRIBED:
            # It gives the items of the one iterator. The text is only for its repr.
            found = scope.value(items)
            if found.type.kind == "lazy" and all(_always_prints(scope, part) for part in parts):
                return found
        case [rule], [] if name == HAS_SHIPPED_CHILDREN:
            # It is true of each rule, as long as no subclass has a `children` of its own.
            scope.value(rule, Type(RULE))
            reached = {classes.method([c, RULE], "children") for c in classes.descendants(RULE)}
            if reached == {f"{RULE}.children"}:
                return Value("true", BOOL)
    raise Refused(f"{quoted(node)}, whose meaning it does not know here")


def _always_prints(scope: Scope, part: ast.expr) -> bool:
    """Whether this part of an f-string is text, an int, or a Pattern that prints just its ints."""
    if not isinstance(part, ast.FormattedValue) or part.format_spec or part.conversion != -1:
        return isinstance(part, ast.Constant)
    kind = scope.value(part.value).type.kind
    match scope.program.source.definitions.get(f"{kind}.__str__"):
        case ast.FunctionDef(_, args, [last] | [ast.Expr(ast.Constant()), last], []):
            found = kind, ast.unparse(args), ast.unparse(last)
            return found == (PATTERN, "self", "return f'({self.j},{self.i})'")
    return kind == "int"
