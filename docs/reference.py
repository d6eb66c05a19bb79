"""Writes the API reference from the source's signatures and docstrings."""

import ast
import inspect
import re
from collections.abc import Iterator
from importlib import import_module
from itertools import pairwise
from textwrap import dedent
from types import ModuleType

MODULES = (
    "factorfree",
    "factorfree.uniform",
    "factorfree_proofs",
    "factorfree_proofs.strategies",
    "factorfree_spec",
)
INTRODUCTION = """\
Import each name from the module under which it stands, as in `from factorfree import Pattern`.
[The glossary](glossary.md) defines the words that are used here, such as mark, joint and rho.
Wherever a `Rule` is asked for, the strings `"printed"` and `"repaired"` will do. A `SupportsIndex`
is an integer: Python's own, or one from NumPy or gmpy2."""


def reference_page(notice: str) -> str:
    contents = ", ".join(f"[`{name}`](#{name.replace('.', '')})" for name in MODULES)
    parts = ["# API reference", notice, f"The public modules are {contents}.", INTRODUCTION]
    for module in map(import_module, MODULES):
        parts += [f"## `{module.__name__}`", _prose(module)]
        for name in sorted(module.__all__, key=str.lower):
            parts += [f"### `{name}`", *_entry(module, name)]
    return "\n\n".join(parts) + "\n"


def _entry(module: ModuleType, name: str) -> Iterator[str]:
    if inspect.isfunction(value := inspect.unwrap(getattr(module, name))):
        yield from (_code(_signature(_syntax(value), inspect.getmodule(value))), _prose(value))
    elif isinstance(value, type):
        yield from _class(value)
    elif found := alias(module, name):
        _, definition, meaning = found
        yield _code(f"{name} = {ast.unparse(definition)}")
        assert meaning, f"{name} has no docstring"
        yield _markdown(meaning)
    else:
        yield f"The ready-made `{value!r}`."


def alias(module: ModuleType, name: str) -> tuple[ModuleType, ast.expr, str] | None:
    """If the name is an alias of ours: the module that defines it, its value and its docstring."""
    tree = ast.parse(inspect.getsource(module))
    for item, meaning in _with_docstrings(tree.body):
        match item:
            case ast.Assign([ast.Name(own)], ast.BinOp() | ast.Subscript() as value) if own == name:
                return module, value, meaning
    for node in ast.walk(tree):
        match node:
            case ast.ImportFrom(str(home), names) if home.startswith("factorfree"):
                if name in (imported.name for imported in names):
                    return alias(import_module(home), name)
    return None


def _with_docstrings(body: list[ast.stmt]) -> Iterator[tuple[ast.stmt, str]]:
    """Each statement, with the string that stands after it."""
    for item, following in pairwise([*body, ast.Pass()]):
        match following:
            case ast.Expr(ast.Constant(str(text))):
                yield item, inspect.cleandoc(text)
            case _:
                yield item, ""


def _class(kind: type) -> Iterator[str]:
    bases = [b.__name__ for b in kind.__bases__ if b.__name__ in _public_names() or _is_plain(b)]
    generic = [f"Generic[{variable.__name__}]" for variable in getattr(kind, "__parameters__", ())]
    shown = ", ".join([*bases, *generic])
    lines = [f"class {kind.__name__}" + f"({shown})" * bool(shown)]
    # A base that is not public lends its members.
    owners = [base for base in kind.__bases__ if not _is_plain(base) and base.__name__ not in bases]
    methods, members = [], []
    for owner in (*(o for o in owners if o is not object and o.__module__ != "typing"), kind):
        for item, meaning in _with_docstrings(_syntax(owner).body):
            match item:
                case ast.AnnAssign(target=ast.Name(id=name)) if name[0] != "_":
                    lines.append(f"    {name}: {ast.unparse(item.annotation)}")
                    members.append((name, meaning))
                case ast.Assign(targets=[ast.Name(id=name)]) if name.isupper():
                    lines.append(f"    {ast.unparse(item)}")
                    members.append((name, meaning))
                case ast.FunctionDef(name="__init__") if not item.decorator_list:
                    lines.append(f"    {_signature(item, inspect.getmodule(owner))}")
                case ast.FunctionDef(name=name) if name[0] != "_" and owner is kind:
                    methods.append(item)
    assert ast.get_docstring(_syntax(kind)), f"{kind} has no docstring"
    yield from (_code("\n".join(lines)), _prose(kind))
    if said := [f"- `{name}`: {' '.join(meaning.split())}" for name, meaning in members if meaning]:
        yield _markdown("\n".join(said))
    for method in methods:
        yield f"**`{kind.__name__}.{_signature(method, inspect.getmodule(kind))}`**"
        yield _prose(getattr(kind, method.name))


def _public_names() -> set[str]:
    return {name for module in MODULES for name in import_module(module).__all__}


def _is_plain(base: type) -> bool:
    return base.__module__ in ("builtins", "enum") and base is not object


def _syntax(value: object) -> ast.FunctionDef | ast.ClassDef:
    (found,) = ast.parse(dedent(inspect.getsource(value))).body  # type: ignore[arg-type]
    assert isinstance(found, ast.FunctionDef | ast.ClassDef)
    return found


def _signature(function: ast.stmt, module: ModuleType | None) -> str:
    assert isinstance(function, ast.FunctionDef)
    assert function.returns
    if any(ast.unparse(decorator) == "property" for decorator in function.decorator_list):
        return f"{function.name}: {ast.unparse(function.returns)}"
    arguments = re.sub(r"^(self|cls)\b(, )?", "", ast.unparse(function.args))
    arguments = re.sub(r"(?<==)[A-Z_]{2,}\b", lambda x: repr(getattr(module, x[0])), arguments)
    arguments = arguments.replace("=", " = ")
    # The module through which a type was reached is internal.
    arguments = re.sub(r"\b(?!os\.|st\.)[a-z_]+\.(?=[A-Z])", "", arguments)
    return f"{function.name}({arguments}) -> {ast.unparse(function.returns)}"


def _code(text: str) -> str:
    if len(text) > 100 and "\n" not in text:
        text = re.sub(r"(?:(?<=\()|(?<=,) )(?=\*|\w+:)", "\n    ", text).replace(") ->", ",\n) ->")
    return f"```python\n{text}\n```"


def _prose(value: object) -> str:
    text = inspect.getdoc(value)
    assert text, f"{value} has no docstring"
    return _markdown(text)


def _markdown(text: str) -> str:
    """The examples run as doctests where they stand, so here they are plain Python blocks."""
    paragraphs = re.sub(" +# doctest:.*", "", text).split("\n\n")
    return "\n\n".join(
        f"```python\n{part}\n```" if part.startswith(">>>") else part.replace("h*", r"h\*")
        for part in paragraphs
    )
