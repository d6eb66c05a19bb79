"""Writes the API reference from the source's signatures and docstrings."""

import ast
import inspect
import re
from collections.abc import Iterator
from importlib import import_module
from textwrap import dedent

MODULES = (
    "factorfree",
    "factorfree.uniform",
    "factorfree_proofs",
    "factorfree_proofs.strategies",
    "factorfree_spec",
)


def reference_page(notice: str) -> str:
    contents = ", ".join(f"[`{name}`](#{name.replace('.', '')})" for name in MODULES)
    parts = ["# API reference", notice, f"The public modules are {contents}."]
    for module in map(import_module, MODULES):
        parts += [f"## `{module.__name__}`", _prose(module)]
        for name in sorted(module.__all__, key=str.lower):
            parts += [f"### `{name}`", *_entry(getattr(module, name))]
    return "\n\n".join(parts) + "\n"


def _entry(value: object) -> Iterator[str]:
    if inspect.isfunction(value := inspect.unwrap(value)):  # type: ignore[arg-type]
        yield from (_code(_signature(_syntax(value))), _prose(value))
    elif isinstance(value, type):
        yield from _class(value)
    else:
        yield f"The ready-made `{value!r}`."


def _class(kind: type) -> Iterator[str]:
    bases = [b.__name__ for b in kind.__bases__ if b.__name__ in _public_names() or _is_plain(b)]
    lines = [f"class {kind.__name__}" + f"({', '.join(bases)})" * bool(bases)]
    # A base that is not public lends its members.
    owners = [base for base in kind.__bases__ if not _is_plain(base) and base.__name__ not in bases]
    methods = []
    for owner in (*(o for o in owners if o is not object and o.__module__ != "typing"), kind):
        for item in _syntax(owner).body:
            match item:
                case ast.AnnAssign(target=ast.Name(id=name)) if name[0] != "_":
                    lines.append(f"    {name}: {ast.unparse(item.annotation)}")
                case ast.Assign(targets=[ast.Name(id=name)]) if name.isupper():
                    lines.append(f"    {ast.unparse(item)}")
                case ast.FunctionDef(name="__init__") if not item.decorator_list:
                    lines.append(f"    {_signature(item)}")
                case ast.FunctionDef(name=name) if name[0] != "_" and owner is kind:
                    methods.append(item)
    yield from (_code("\n".join(lines)), _prose(kind))
    for method in methods:
        yield f"**`{kind.__name__}.{_signature(method)}`**"
        yield _prose(getattr(kind, method.name))


def _public_names() -> set[str]:
    return {name for module in MODULES for name in import_module(module).__all__}


def _is_plain(base: type) -> bool:
    return base.__module__ in ("builtins", "enum") and base is not object


def _syntax(value: object) -> ast.FunctionDef | ast.ClassDef:
    (found,) = ast.parse(dedent(inspect.getsource(value))).body  # type: ignore[arg-type]
    assert isinstance(found, ast.FunctionDef | ast.ClassDef)
    return found


def _signature(function: ast.stmt) -> str:
    assert isinstance(function, ast.FunctionDef)
    assert function.returns
    if any(ast.unparse(decorator) == "property" for decorator in function.decorator_list):
        return f"{function.name}: {ast.unparse(function.returns)}"
    arguments = re.sub(r"^(self|cls)\b(, )?", "", ast.unparse(function.args))
    arguments = arguments.replace("=", " = ")
    return f"{function.name}({arguments}) -> {ast.unparse(function.returns)}"


def _code(text: str) -> str:
    if len(text) > 100 and "\n" not in text:
        text = re.sub(r"(?:(?<=\()|(?<=,) )(?=\*|\w+:)", "\n    ", text).replace(") ->", ",\n) ->")
    return f"```python\n{text}\n```"


def _prose(value: object) -> str:
    """The examples run as doctests where they stand, so here they are plain Python blocks."""
    text = inspect.getdoc(value)
    assert text, f"{value} has no docstring"
    paragraphs = re.sub(" +# doctest:.*", "", text).split("\n\n")
    return "\n\n".join(
        f"```python\n{part}\n```" if part.startswith(">>>") else part.replace("h*", r"h\*")
        for part in paragraphs
    )
