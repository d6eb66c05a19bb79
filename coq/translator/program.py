"""Functions and constants, each translated when it is first needed."""

import ast
import re
from itertools import count

from translator.classes import Classes
from translator.source import Refused, Source, owner_of, quoted
from translator.statements import YIELDED, Statements, changed, unshared
from translator.values import LAZY, LIST, SEQUENCE, Signature, Type, Value, coq_name, local

SIMPLE = ast.Expr | ast.Return | ast.Raise | ast.Assign | ast.AnnAssign | ast.AugAssign | ast.Delete
COMPOUND = ast.If | ast.For | ast.While | ast.Try


class Program:
    def __init__(self, source: Source) -> None:
        self.source, self.output = source, list[str]()
        self.classes = Classes(source, self.output)
        self.functions: dict[str, Signature | None] = {}  # None while it is being translated
        self.constants: dict[str, tuple[Value, bool]] = {}
        self.looping = {"while_loop", "divexact"}  # the names in Coq of all that can give OutOfFuel
        self.field_settings: set[ast.stmt] = set()  # each `_set(self, ...)` that was translated
        self._numbers = count()

    def fresh(self) -> str:
        return f"t{next(self._numbers)}"

    def may_not_end(self, code: str) -> bool:
        return not self.looping.isdisjoint(re.findall(r"[\w']+", code))

    def constant(self, name: str) -> tuple[Value, bool]:
        """Its name in Coq, and whether that stands for an outcome rather than for a value."""
        node, scope = self.source.definitions.get(name), Statements(self, owner_of(name))
        is_global = owner_of(name) in self.source.trees
        if not (is_global and isinstance(node, ast.Assign | ast.AnnAssign) and node.value):
            raise Refused(f"`{name}` as a value")
        if name not in self.constants:
            with self.source.at(name, node):
                code, type_ = scope.lasting(scope.value(node.value))
            body = scope.close(f"Ok {code}") if scope.lines else code
            self.output.append(f"Definition {coq_name(name)} := {body}.")
            self.constants[name] = Value(coq_name(name), type_), bool(scope.lines)
        return self.constants[name]

    def defaults(
        self, name: str, given: dict[str, ast.expr], types: dict[str, Type]
    ) -> dict[str, Value]:
        """In a class a name may stand for a member, so the members' names are out of reach."""
        members = frozenset(self.source.namespace(name) if self.classes.sort(name) else ())
        scope = Statements(self, self.source.module_of(name), members)
        values = {key: scope.lasting(scope.value(x, types[key])) for key, x in given.items()}
        if scope.lines:
            raise Refused("a default value that has to be worked out")
        return values

    def function(self, name: str) -> Signature:
        node = self.source.definitions.get(name)
        if not isinstance(node, ast.FunctionDef):
            raise Refused(f"a call to `{name}`, which is not a function")
        if name not in self.functions:
            self.functions[name] = None
            self._screen(name, node)
            with self.source.at(name, node):
                found = self._signature(name, node)
                self._define(name, node, found)
            self.functions[name] = found
        if (signature := self.functions[name]) is None:
            raise Refused(f"a recursive call to `{name}`")
        return signature

    def _screen(self, name: str, node: ast.FunctionDef) -> None:
        """Even code that is never reached can change the meaning of the rest."""
        in_class, statements = self.classes.sort(owner_of(name)), list[ast.AST]()
        for place, decorator in enumerate(node.decorator_list):
            with self.source.at(name, decorator):
                if place or not in_class or ast.unparse(decorator) != "property":
                    raise Refused(f"the decorator {quoted(decorator)}")
        for part in list(ast.walk(node))[1:]:
            if isinstance(part, ast.Expr):
                statements.append(part.value)
            with self.source.at(name, part):
                if (
                    (isinstance(part, ast.stmt) and not isinstance(part, SIMPLE | COMPOUND))
                    or isinstance(part, ast.NamedExpr | ast.Lambda)
                    or (isinstance(part, ast.Yield | ast.YieldFrom) and part not in statements)
                    or (isinstance(part, ast.Name | ast.arg) and ast.unparse(part)[:2] == "__")
                ):
                    raise Refused(quoted(part))

    def _signature(self, name: str, node: ast.FunctionDef) -> Signature:
        spec, module, owner = node.args, self.source.module_of(name), owner_of(name)
        is_method = bool(self.classes.sort(owner))
        has_self = [arg.arg for arg in spec.args[:1]] == ["self"] and "self" not in changed(node)
        if spec.posonlyargs or spec.vararg or spec.kwarg or (is_method and not has_self):
            raise Refused("parameters that are not plain, or a method with no fixed `self`")
        positional = spec.args[1:] if is_method else spec.args
        args = [*positional, *spec.kwonlyargs]
        types = {arg.arg: self.classes.annotation(module, arg.annotation) for arg in args}
        given = zip(reversed(types), reversed([*spec.defaults, *spec.kw_defaults]), strict=False)
        defaults = self.defaults(owner, {key: x for key, x in given if x}, types)
        match node.returns:
            case _ if is_method and node.name == "__init__":
                result = Type(owner)
            case ast.Subscript(ast.Name("Iterator" | "Iterable" as kind), member):
                container = LAZY if kind == "Iterator" else SEQUENCE
                result = container(self.classes.annotation(module, member))
            case _:
                result = self.classes.annotation(module, node.returns)
        is_property = bool(node.decorator_list)
        return Signature([*types.items()], len(positional), defaults, result, is_property)

    def _define(self, name: str, node: ast.FunctionDef, signature: Signature) -> None:
        owner, result, types = owner_of(name), signature.result, dict(signature.parameters)
        class_, is_generator = self.classes.declared.get(owner), YIELDED in changed(node)
        is_init = class_ is not None and node.name == "__init__"
        if class_ and not is_init:
            types = {"self": Type(owner)} | types
        head = "".join(f" ({local(key)} : {type_.coq()})" for key, type_ in types.items())
        variables = frozenset({*types, *changed(node), "self"})
        scope = Statements(self, self.source.module_of(name), variables, types, owner)
        scope.unshared = unshared(scope, node)
        if is_generator:
            if result.kind != "lazy":
                raise Refused("a generator that is not said to return an Iterator")
            scope.assign(ast.Name(YIELDED), scope.value(ast.List([]), LIST(*result.of)))
            body = f"Ok ({scope.run(node.body, lambda _: f'Ok {local(YIELDED)}')})"
        elif is_init:
            scope.fields = self.classes.declared[owner].fields
            body = scope.run(node.body, _instance)
        else:
            scope.returns = result
            body = scope.run(node.body, _no_result)
        self.output.append(f"Definition {coq_name(name)}{head} : result {result.coq()} :=\n{body}.")
        if self.may_not_end(body):
            self.looping.add(coq_name(name))


def _instance(end: Statements) -> str:
    keys = [f"self'{key}" for key in end.fields]
    if keys - end.types.keys():
        raise Refused("an `__init__` that can end with a field not set")
    return f"Ok ({coq_name(end.owner)}'of {' '.join(map(local, keys))})"


def _no_result(_: Statements) -> str:
    raise Refused("a function that can end with no result")
