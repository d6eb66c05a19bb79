"""Statements. An assignment is a `let`, and a loop carries the variables that it changes."""

import ast
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from translator.expressions import Expressions, Truth
from translator.source import Refused, quoted
from translator.values import BIG, INT, TUPLE, Type, Value, grouped, local

YIELDED = "yield"  # the list of what a generator has yielded; no local can have this name
POPS = {"": "pop", "0": "pop_first"}
NUMBERS = (INT, BIG)
CHANGES = ("append", "extend", "pop")
MAX_LETTERS_IN_BRANCHES = 50_000


@dataclass
class Statements(Expressions):
    returns: Type | None = None  # None in a loop, a generator or a constructor
    fields: dict[str, Type] = field(default_factory=dict)  # those that may be set here
    unshared: frozenset[str] = frozenset()

    def run(self, body: list[ast.stmt], finish: Callable[["Statements"], str]) -> str:
        """What follows an `if` is copied into both of its branches."""
        for place, line in enumerate(body, start=1):
            with self.program.source.at(self.module, line):
                match line:
                    case ast.Return(ast.expr() as value) if self.returns:
                        return self.close(f"Ok {self.value(value, self.returns).code}")
                    case ast.Raise():
                        return self.close("Raise SomeError")
                    case ast.If(test, yes, no):
                        term, first, second = self.branch(test)
                        one = first and first.run(yes + body[place:], finish)
                        other = second and second.run(no + body[place:], finish)
                        if len(both := term.format(one, other)) > MAX_LETTERS_IN_BRANCHES:
                            raise Refused("so many branches in one function")
                        return self.close(both)
                self._step(line)
        return self.close(finish(self))

    def _step(self, line: ast.stmt) -> None:
        match line:
            case ast.Expr(ast.Constant()):
                pass
            case ast.For(orelse=[]) | ast.While(orelse=[]):
                self._loop(line)
            case ast.Assign([target], ast.Call(ast.Attribute(ast.Name(name), "pop"), end, [])) if (
                how := POPS.get(", ".join(map(ast.unparse, end)))
            ):
                code, type_ = self._unshared(name)
                self.lines.append(f"do ({code}, last) <- {how} {code};")
                self.assign(target, Value("last", type_.of[0]))
            case ast.Delete([ast.Subscript(ast.Name(name), ast.Slice(x, None, None))]) if x:
                shorter = self.operate("[:j]", self._unshared(name), self.value(x))
                self.assign(ast.Name(name), shorter)
            case ast.Assign(targets, value):
                code, type_ = self.value(value)
                self.lines.append(f"let whole := {code} in")
                for target in targets:
                    self.assign(target, Value("whole", type_))
            case ast.AnnAssign(target, annotation, ast.expr() as value):
                type_ = self.program.classes.annotation(self.module, annotation)
                self.assign(target, self.value(value, type_))
            case ast.AugAssign(ast.Name() as target, op, x) if self.types.get(target.id) in NUMBERS:
                self.assign(target, self.value(ast.BinOp(target, op, x)))
            case ast.AugAssign(ast.Subscript(ast.Name(name), key), ast.Add(), x):
                operands = self._unshared(name, "counter"), self.value(key), self.value(x)
                self.assign(ast.Name(name), self.operate("[i] Add", *operands))
            case ast.Expr(ast.YieldFrom(value)):
                self._extend(YIELDED, value)
            case ast.Expr(ast.Yield(ast.expr() as value)):
                self._extend(YIELDED, ast.List([value]))
            case ast.Expr(
                ast.Call(ast.Attribute(ast.Name(name), "append" | "extend" as how), [x], [])
            ):
                self._extend(name, ast.List([x]) if how == "append" else x)
            case ast.Expr(ast.Call(setter, [ast.Name("self"), ast.Constant(str(key)), x], [])):
                definition = self.program.source.definitions.get(self.name(setter))
                if key not in self.fields or not defines_setter(definition):
                    raise Refused(f"the statement {quoted(line)}")
                self.program.field_settings.add(line)
                self.assign(ast.Name(f"self'{key}"), self.value(x, self.fields[key]))
            case ast.Expr(ast.Call() as value):
                self.kept(self.value(value))
            case ast.Try([ast.Assign([target], value)], handlers, [], []) if all(
                isinstance(handler.body[0], ast.Raise) for handler in handlers
            ):
                tried, type_ = self.outcome(value)
                self.assign(target, self.bind(f"some_error ({tried})", type_))
            case _:
                raise Refused(f"the statement {quoted(line)}")

    def _unshared(self, name: str, kind: str = "list") -> Value:
        if name not in self.unshared or self.types.get(name, INT).kind != kind:
            raise Refused(f"a change to `{name}`, which may have another name too")
        return Value(local(name), self.types[name])

    def _extend(self, name: str, more: ast.expr) -> None:
        longer = self.operate("Add", self._unshared(name), self.items(self.value(more)))
        self.assign(ast.Name(name), longer)

    def _loop(self, node: ast.For | ast.While) -> None:
        """What a loop binds for the first time does not outlive one turn of it."""
        carried = {name: type_ for name, type_ in self.types.items() if name in changed(node)}
        state, body = grouped(map(local, carried)), replace(self.fork(), returns=None, fields={})
        # Coq cannot always infer the type of the state.
        typed = f"(S := {TUPLE(*carried.values()).coq() if carried else 'unit'})"
        if isinstance(node, ast.For):
            code, type_ = self.items(source := self.value(node.iter))
            if source.type.kind == "lazy" and _read_late(node.iter) & changed(node):
                raise Refused("a loop over a generator expression, which would see its changes")
            body.assign(node.target, Value("next", type_.of[0]))
            head = f"for_loop {typed} {code} (fun '{state} next =>"
        else:
            test, _ = self.outcome(ast.UnaryOp(Truth(), node.test))
            head = f"while_loop {typed} fuel (fun '{state} => {test}) (fun '{state} =>"

        def finish(end: Statements) -> str:
            values = (end.convert(Value(local(x), end.types[x]), carried[x]) for x in carried)
            return f"Ok {grouped(value.code for value in values)}"

        turn = body.run(node.body, finish)
        if isinstance(node, ast.For):
            self.reaches_error(source, turn)
        self.lines.append(f"do {state} <- {head}\n{turn}) {state};")


def defines_setter(node: ast.AST | None) -> bool:
    """This is the one way in which a frozen class may set its fields."""
    return isinstance(node, ast.Assign) and ast.unparse(node) == "_set = object.__setattr__"


def changed(node: ast.AST) -> set[str]:
    """The names that some code binds or deletes, and those of the lists that it changes."""
    names = set()
    for part in ast.walk(node):
        match part:
            case ast.Name(name, ast.Store() | ast.Del()) | ast.ExceptHandler(_, str(name)):
                names.add(name)
            case ast.Attribute(ast.Name(name), method) if method in CHANGES:
                names.add(name)
            case ast.Subscript(ast.Name(name), _, ast.Store() | ast.Del()):
                names.add(name)
            case ast.Yield() | ast.YieldFrom():
                names.add(YIELDED)
    return names


def unshared(scope: Statements, function: ast.FunctionDef) -> frozenset[str]:
    """The locals that are only set to a new list or Counter, changed, read in part and returned."""
    harmless, others = list[ast.AST](), set()
    for part in ast.walk(function):
        match part:
            case ast.Assign([use], x) | ast.AnnAssign(use, _, x):
                choices = [x.body, x.orelse] if isinstance(x, ast.IfExp) else [x]
                if all(_is_new(scope, choice) for choice in choices):
                    harmless.append(use)
            case (
                ast.Attribute(use, "append" | "extend" | "pop" | "items")
                | ast.Subscript(use)
                | ast.Call(ast.Name("len") | ast.Attribute(ast.Constant(), "join"), [use])
                | ast.While(use)
            ):
                harmless.append(use)
            case ast.Return():
                harmless += ast.walk(part)
            case ast.Name(name) | ast.arg(name) if part not in harmless:
                others.add(name)
    return frozenset(changed(function) - others - _read_late(function))


def _read_late(node: ast.AST) -> set[str]:
    """The names in generator expressions, which read them only as they are run."""
    generators = (part for part in ast.walk(node) if isinstance(part, ast.GeneratorExp))
    return {x.id for part in generators for x in ast.walk(part) if isinstance(x, ast.Name)}


def _is_new(scope: Statements, node: ast.expr | None) -> bool:
    if isinstance(node, ast.Call):
        return ast.unparse(node) == "Counter()" and scope.name(node.func) == "collections.Counter"
    return isinstance(node, ast.List | ast.ListComp | ast.BinOp)
