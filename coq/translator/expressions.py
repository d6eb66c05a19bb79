"""Expressions. Each gives a value, after binding in order the parts of it that can raise."""

import ast
from functools import partial, reduce
from typing import Self

from translator.calls import call, call_method
from translator.classes import ENUM, FROZEN
from translator.scope import Scope
from translator.source import Refused, owner_of, quoted
from translator.values import (
    BOOL,
    DICT,
    INT,
    LAZY,
    LIST,
    SET,
    STR,
    TUPLE,
    Type,
    Value,
    coq_name,
    coq_text,
    grouped,
    local,
)

OPPOSITES: dict[type, ast.cmpop] = {ast.NotEq: ast.Eq(), ast.NotIn: ast.In(), ast.IsNot: ast.Is()}


class Truth(ast.unaryop):
    """What `if` asks of a value."""


class Expressions(Scope):
    def value(self, node: ast.expr, wanted: Type | None = None) -> Value:
        with self.program.source.at(self.module, node):
            found = self._control(node, wanted) or self._literal(node, wanted) or self._other(node)
            return self.convert(found, wanted) if wanted else found

    def outcome(self, node: ast.expr) -> tuple[str, Type]:
        """A term for the value or the error, which binds nothing here; and the value's type."""
        scope = self.fork()
        code, type_ = scope.value(node)
        return scope.close(f"Ok {code}"), type_

    def branch(self, test: ast.expr) -> tuple[str, Self | None, Self | None]:
        """A term with places {0} and {1} for the branches, and their scopes.

        A branch that is never taken has no scope, and is not translated. In the branch in which
        `x is None` is false, x has its plain type. So it has in both branches of
        `isinstance(x, str)`.
        """
        yes, no = self.fork(), self.fork()
        match test:
            case ast.Compare(ast.Name(name), [ast.Is() | ast.IsNot() as op], [ast.Constant(None)]):
                own, (kind, of) = self.value(test.left)
                none, some = (0, 1) if isinstance(op, ast.Is) else (1, 0)
                if kind == "option" and name in self.variables:
                    (yes, no)[some].types[name] = of[0]
                    cases = f"None =>\n{{{none}}}\n| Some {own} =>\n{{{some}}}"
                    return f"match {own} with {cases}\nend", yes, no
            case ast.Call(function, [ast.Name(name) as tested, class_], []) if (
                name in self.variables
                and (self.name(function), self.name(class_)) == ("isinstance", "str")
            ):
                own, (kind, of) = self.value(tested)
                if kind == "or_str":
                    yes.types[name], no.types[name] = STR, of[0]
                    cases = f"inr {own} =>\n{{0}}\n| inl {own} =>\n{{1}}"
                    return f"match {own} with {cases}\nend", yes, no
        code = self.value(ast.UnaryOp(Truth(), test)).code
        if code == "true":
            return "{0}", yes, None
        if code == "false":
            return "{1}", None, no
        return f"if {code} then\n{{0}}\nelse\n{{1}}", yes, no

    def comprehension(self, node: ast.ListComp | ast.GeneratorExp) -> tuple[str, Type]:
        """The items, with a function that gives the members for each; and a member's type."""
        (clause, *others), is_list = node.generators, isinstance(node, ast.ListComp)
        if (others and not is_list) or clause.ifs[1:] or clause.is_async:
            raise Refused("a generator with two `for`, or a `for` with two `if`")
        written = clause.iter
        source = self.value(ast.List(written.elts) if isinstance(written, ast.Tuple) else written)
        items = self.items(source, to_the_end=is_list)
        scope, item = self.fork(), self.program.fresh()
        one = ast.ListComp(node.elt, others) if others else ast.List([node.elt])
        # The later clauses' variables hide the outer ones even before they are bound.
        targets = ast.walk(ast.Tuple([each.target for each in node.generators]))
        own = {x.id for x in targets if isinstance(x, ast.Name)}
        scope.owner, scope.variables = "", scope.variables | own
        scope.types = {name: type_ for name, type_ in scope.types.items() if name not in own}
        scope.assign(clause.target, Value(item, items.type.of[0]))
        chosen = ast.IfExp(clause.ifs[0], one, ast.List([])) if clause.ifs else one
        code, type_ = scope.value(chosen)
        body = scope.close(f"Ok {code}")
        self.reaches_error(source, body)
        return f"{items.code} (fun {item} =>\n{body})", type_.of[0]

    def _control(self, node: ast.expr, wanted: Type | None) -> Value | None:
        """Expressions of which only some parts are evaluated, or some many times."""
        match node:
            case ast.IfExp(test, yes, no):
                return self._conditional(test, yes, no, wanted)
            case ast.BoolOp(_, [first, *_]):
                # No expression has an effect, so `first` may be evaluated twice; so may `middle`.
                return self.value(_choice(node, first, _later(node)), wanted)
            case ast.UnaryOp(Truth(), ast.BoolOp(connective) as both):
                settled = ast.Constant(isinstance(connective, ast.Or))
                return self.value(_choice(both, settled, ast.UnaryOp(Truth(), _later(both))))
            case ast.Compare(left, [op, *ops], [middle, *rest]) if ops:
                links = ast.Compare(left, [op], [middle]), ast.Compare(middle, ops, rest)
                return self.value(ast.IfExp(*links, ast.Constant(False)))
            case ast.ListComp() | ast.GeneratorExp():
                code, member = self.comprehension(node)
                lazy = Value(f"(collect {code})", LAZY(member))
                return self.operate("list", lazy) if isinstance(node, ast.ListComp) else lazy
            case ast.DictComp(key, entry, clauses):
                pairs = ast.ListComp(ast.Tuple([key, entry]), clauses)
                return Value(self.value(pairs, LIST(*DICT.of)).code, DICT)
        return None

    def _conditional(
        self, test: ast.expr, yes: ast.expr, no: ast.expr, wanted: Type | None
    ) -> Value:
        """Unless a type is wanted, the second branch must have the type of the first."""
        term, first, second = self.branch(test)
        if first is None or second is None:
            return self.value(yes if first else no, wanted)
        one = self.kept(first.value(yes, wanted))
        other = second.value(no, one.type)
        if not first.lines and not second.lines:
            return Value(f"({term.format(one.code, other.code)})", one.type)
        outcomes = first.close(f"Ok {one.code}"), second.close(f"Ok {other.code}")
        return self.bind(f"({term.format(*outcomes)})", one.type)

    def _literal(self, node: ast.expr, wanted: Type | None) -> Value | None:
        """None and an empty list have no type of their own, and take the one that is wanted."""
        match node, wanted:
            case ast.Constant(None), Type("option") as option:
                return Value(f"(None : {option.coq()})", option)
            case ast.Constant(bool(truth)), _:
                return Value(str(truth).lower(), BOOL)
            case ast.Constant(int(number)), _:
                return Value(str(number), INT)
            case ast.Constant(str(text)), _:
                return Value(coq_text(text), STR)
            case ast.List([]), Type("list" | "sequence") as whole:
                return Value(f"([] : {whole.coq()})", whole)
            case ast.List(parts), _ if any(isinstance(part, ast.Starred) for part in parts):
                return reduce(partial(self.operate, "Add"), map(self._members, parts))
            case ast.List([head, *parts]), _:
                code, member = self.kept(self.value(head))
                codes = [code, *(self.value(part, member).code for part in parts)]
                return Value(f"[{'; '.join(codes)}]", LIST(member))
            case ast.Tuple([_, _, *_] as parts), _:
                values = [self.kept(self.value(part)) for part in parts]
                return Value(grouped(x.code for x in values), TUPLE(*(x.type for x in values)))
            case ast.Dict(keys, parts), _ if all(keys):
                pairs = (ast.Tuple([k, part]) for k, part in zip(keys, parts, strict=True) if k)
                return Value(self.value(ast.List([*pairs]), LIST(*DICT.of)).code, DICT)
            case ast.Set([ast.Starred(one), ast.Starred(other)]), _:
                lists = (self.convert(self.items(self.value(x)), LIST(INT)) for x in (one, other))
                return Value(self.operate("Add", *lists).code, SET(INT))
        return None

    def _members(self, part: ast.expr) -> Value:
        """What one part of a list, such as `x` or `*xs`, adds to it."""
        members = part.value if isinstance(part, ast.Starred) else ast.List([part])
        return self.items(self.value(members))

    def _other(self, node: ast.expr) -> Value:
        match node:
            case ast.Name(name) if name in self.variables:
                if name not in self.types:
                    raise Refused(f"`{name}` where it may not be bound")
                return Value(local(name), self.types[name])
            case ast.Name() | ast.Attribute() if full := self.name(node):
                is_member = self.program.classes.sort(owner_of(full)) == ENUM
                if is_member and full in self.program.source.definitions:
                    return Value(coq_name(full), Type(owner_of(full)))
                constant, can_raise = self.program.constant(full)
                return self.bind(*constant) if can_raise else constant
            case ast.Attribute(inner, name):
                record = self.value(inner)
                return self.fields_of(record).get(name) or call_method(self, record, name, None)
            case ast.BinOp(base, ast.Pow(), ast.Constant(int(2))):
                return Value(f"({self.value(base, INT).code} ^ 2)", INT)
            case ast.BinOp(left, op, right):
                return self.operate(type(op).__name__, self.value(left), self.value(right))
            case ast.UnaryOp(Truth(), inner):
                found = self.value(inner)
                return found if found.type == BOOL else self.operate("truth", found)
            case ast.UnaryOp(ast.Not(), inner):
                code = self.value(ast.UnaryOp(Truth(), inner)).code
                return Value({"true": "false", "false": "true"}.get(code, f"(negb {code})"), BOOL)
            case ast.UnaryOp(sign, inner):
                return self.operate(type(sign).__name__, self.value(inner))
            case ast.Compare(left, [relation], rights) if type(relation) in OPPOSITES:
                opposite = ast.Compare(left, [OPPOSITES[type(relation)]], rights)
                return self.value(ast.UnaryOp(ast.Not(), opposite))
            case ast.Compare(ast.Name(name), [ast.Is()], [ast.Constant(None)]) if (
                self.types.get(name, INT).kind == "option"
            ):
                return self.value(ast.IfExp(node, ast.Constant(True), ast.Constant(False)))
            case ast.Compare(ast.Call(function, [inner], []), [ast.Is()], [class_]):
                kind = self.value(inner).type.kind
                is_exact = kind in ("int", "str") or self.program.classes.sort(kind) == FROZEN
                if is_exact and (self.name(function), self.name(class_)) == ("type", kind):
                    return Value("true", BOOL)
            case ast.Compare(left, [relation], [right]):
                one, other, name = self.value(left), self.value(right), type(relation).__name__
                if name == "Eq" and self.program.classes.sort(one.type.kind) == ENUM:
                    code = self.convert(other, one.type).code
                    return Value(f"({one.type.coq()}_beq {one.code} {code})", BOOL)
                return self.operate(name, one, other)
            case ast.Subscript(whole, place):
                return self._subscript(self.value(whole), place)
            case ast.Call():
                return call(self, node)
        raise Refused(f"the expression {quoted(node)}")

    def _subscript(self, whole: Value, place: ast.expr) -> Value:
        match place:
            case ast.Slice(None, None, ast.UnaryOp(ast.USub(), ast.Constant(int(1)))):
                return self.operate("[::-1]", whole)
            case ast.Slice(start, end, None):
                bounds = [self.value(bound) for bound in (start, end) if bound]
                name = ("[i:" if start else "[:") + ("j]" if end else "]")
                return self.operate(name, whole, *bounds)
            case ast.Constant(int(n)) if whole.type.kind == "tuple" and n < len(whole.type.of):
                return self.unpack(whole)[n]
        return self.operate("[i]", whole, self.value(place))


def _later(node: ast.BoolOp) -> ast.expr:
    return ast.BoolOp(node.op, node.values[1:]) if node.values[2:] else node.values[1]


def _choice(node: ast.BoolOp, settled: ast.expr, later: ast.expr) -> ast.IfExp:
    """`a or b` is `a if a else b`, and `a and b` is `b if a else a`."""
    branches = (settled, later) if isinstance(node.op, ast.Or) else (later, settled)
    return ast.IfExp(node.values[0], *branches)
