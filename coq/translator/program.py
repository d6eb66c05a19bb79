"""Functions and constants, each translated when it is first needed."""

import ast
from itertools import count

from translator.calls import Signature
from translator.classes import Classes
from translator.source import Refused, Source, owner_of, quoted
from translator.statements import YIELDED, Statements, changed, unshared
from translator.values import LIST, Type, Value, coq_name, local

SIMPLE = ast.Expr | ast.Return | ast.Raise | ast.Assign | ast.AnnAssign | ast.AugAssign
COMPOUND = ast.If | ast.For | ast.While | ast.Try


class Program:
    def __init__(self, source: Source) -> None:
        self.source, self.output = source, list[str]()
        self.classes = Classes(source, self.output)
        self.functions: dict[str, Signature | None] = {}  # None while it is being translated
        self.constants: dict[str, tuple[Value, bool]] = {}
        self.fresh = (f"t{number}" for number in count()).__next__

    def constant(self, name: str) -> tuple[Value, bool]:
        """Its name in Coq, and whether that stands for an outcome rather than for a value."""
        node, scope = self.source.definitions.get(name), Statements(self, owner_of(name))
        if (
            not isinstance(node, ast.Assign | ast.AnnAssign)
            or scope.module not in self.source.trees
        ):
            raise Refused(f"`{name}` as a value")
        if name not in self.constants:
            code, type_ = scope.kept(scope.value(node.value or ast.Constant(...)))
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
        values = {key: scope.kept(scope.value(node, types[key])) for key, node in given.items()}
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
                self.functions[name] = self._define(name, node, self._signature(name, node))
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
            statements += [part.value] if isinstance(part, ast.Expr) else []
            with self.source.at(name, part):
                if (
                    (isinstance(part, ast.stmt) and not isinstance(part, SIMPLE | COMPOUND))
                    or isinstance(part, ast.NamedExpr | ast.YieldFrom | ast.Lambda)
                    or (isinstance(part, ast.Yield) and part not in statements)
                    or (isinstance(part, ast.Name | ast.arg) and ast.unparse(part)[:2] == "__")
                ):
                    raise Refused(quoted(part))

    def _signature(self, name: str, node: ast.FunctionDef) -> Signature:
        spec, module, owner = node.args, self.source.module_of(name), owner_of(name)
        is_method = bool(self.classes.sort(owner))
        has_self = [arg.arg for arg in spec.args[:1]] == ["self"] and "self" not in changed(node)
        if spec.posonlyargs or spec.vararg or spec.kwarg or (is_method and not has_self):
            raise Refused("parameters that are not plain, or a method with no fixed `self`")
        args = [*spec.args[is_method:], *spec.kwonlyargs]
        types = {arg.arg: self.classes.annotation(module, arg.annotation) for arg in args}
        given = zip(reversed(types), reversed([*spec.defaults, *spec.kw_defaults]), strict=False)
        defaults = self.defaults(owner, {key: x for key, x in given if x}, types)
        is_init = is_method and node.name == "__init__"
        result = Type(owner) if is_init else self.classes.annotation(module, node.returns)
        positional, is_property = len(spec.args) - is_method, bool(node.decorator_list)
        return Signature([*types.items()], positional, defaults, result, is_property)

    def _define(self, name: str, node: ast.FunctionDef, signature: Signature) -> Signature:
        owner, result = owner_of(name), signature.result
        known, is_generator = self.classes.declared.get(owner), YIELDED in changed(node)
        is_init = known and node.name == "__init__"
        types = dict([("self", Type(owner))] * bool(known and not is_init) + signature.parameters)
        head = "".join(f" ({local(key)} : {type_.coq()})" for key, type_ in types.items())
        variables = frozenset({*types, *changed(node), "self"})
        scope = Statements(self, self.source.module_of(name), variables, types, owner)
        scope.fields, scope.unshared = known.fields if known and is_init else {}, unshared(node)
        scope.returns = None if is_init or is_generator else result
        if is_generator and result.kind == "lazy":
            scope.assign(ast.Name(YIELDED), scope.value(ast.List([]), LIST(*result.of)))

        def finish(end: Statements) -> str:
            keys = [f"self'{key}" for key in scope.fields]
            if YIELDED in end.types:
                return f"Ok {local(YIELDED)}"
            if not is_init or is_generator or keys - end.types.keys():
                raise Refused("a function that can end with no result, or with a field not set")
            return f"Ok ({result.coq()}'of {' '.join(map(local, keys))})"

        body = ("Ok ({})" if is_generator else "{}").format(scope.run(node.body, finish))
        self.output.append(f"Definition {coq_name(name)}{head} : result {result.coq()} :=\n{body}.")
        return signature
