"""Describes what the installed factorfree promises its users, as one flat JSON object.

Run with a release's own Python, it prints the file that pins that release.
"""

import dataclasses
import enum
import importlib
import importlib.util
import inspect
import json
import typing

MODULES = (
    "factorfree",
    "factorfree.uniform",
    "factorfree_spec",
    "factorfree_proofs",
    "factorfree_proofs.strategies",
)
PROTOCOLS = ("__contains__", "__getitem__", "__iter__", "__len__", "_repr_svg_", "_repr_latex_")


def arguments(function):
    """Each argument, spelt so that any change which could break a call changes the spelling."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return []
    spelt = []
    for place, parameter in enumerate(parameters):
        kind, name = parameter.kind, parameter.name
        if kind is parameter.VAR_POSITIONAL:
            spelt.append(f"* at {place}")
        elif kind is not parameter.VAR_KEYWORD:
            spelt += [f"{name} at {place}"] * (kind is not parameter.KEYWORD_ONLY)
            spelt += [f"{name}="] * (kind is not parameter.POSITIONAL_ONLY)
            spelt.append(f"{name} {'needed' if parameter.default is parameter.empty else 'free'}")
    return spelt


def is_ours(value):
    return isinstance(value, type) and value.__module__.startswith("factorfree")


def describe(name, value, seen):
    if isinstance(value, enum.EnumType):
        yield name, [f"{member.name} is {member.value}" for member in value]
    elif not isinstance(value, type):
        yield name, arguments(value) if inspect.isroutine(value) else []
    else:
        bases = [base.__name__ for base in value.__mro__[1:] if base.__name__[0] != "_"]
        yield name, [*arguments(value), *(f"is a {base}" for base in bases)]
        for member in dir(value):
            owner = next(base for base in value.__mro__ if member in vars(base))
            if is_ours(owner) and (member[0] != "_" or member in PROTOCOLS):
                yield from describe(f"{name}.{member}", getattr(value, member), seen)
        if dataclasses.is_dataclass(value):
            yield from describe_fields(name, value, seen)


def describe_fields(name, record, seen):
    """Users also reach the types of the fields, such as that of `report.setup`."""
    for field in dataclasses.fields(record):
        if field.name[0] != "_":
            yield f"{name}.{field.name}", []
            pending = [field.type]
            for kind in pending:
                pending += typing.get_args(kind)
                if is_ours(kind) and kind not in seen:
                    yield from describe(f"{name}.{field.name}[]", kind, [*seen, kind])


def python_names():
    present = (name for name in MODULES if importlib.util.find_spec(name))
    modules = map(importlib.import_module, present)
    named = {f"{m.__name__}.{name}": getattr(m, name) for m in modules for name in m.__all__}
    for name, value in named.items():
        yield from describe(name, value, [value])


def commands():
    from factorfree_cli.commands import factorfree

    for name, command in {"": factorfree, **factorfree.commands}.items():
        spelt, place = [], 0
        for parameter in command.params:
            if parameter.param_type_name == "argument":
                flags, place = [f"argument {place}"], place + 1
            else:
                flags = parameter.opts
            for flag in flags:
                spelt.append(f"{flag} {'needed' if parameter.required else 'free'}")
                spelt += [f"{flag} alone"] * getattr(parameter, "is_flag", False)
                spelt += [f"{flag} repeats"] * parameter.multiple
                spelt += [f"{flag} {value}" for value in getattr(parameter.type, "choices", ())]
        yield f"$ factorfree {name}".strip(), spelt


def choices():
    """The names that `verify` takes, which it lists when it refuses one."""
    from factorfree import InvalidInput
    from factorfree_proofs import verify

    for option in "rule", "methods", "claims", "cases":
        try:
            verify(**{option: "?"})
        except InvalidInput as refusal:
            listed = str(refusal).replace("one of", "choose from").partition("choose from ")[2]
            yield f"verify({option})", listed.split(", ")


def surface():
    return dict([*python_names(), *commands(), *choices()])


def answers():
    """Seeded samples and their ranks, at sizes that reach each way of ranking."""
    import hashlib

    from factorfree import Words

    for words, sizes in [
        (Words(2, 1), (0, 5, 60)),
        (Words(5, 2), (7, 100, 1_000, 1_001)),
        (Words(40, 39), (1_100,)),
        (Words.avoiding("101"), (6, 80)),
        (Words.avoiding("0010", "1001"), (50,)),
        (Words.avoiding("11", by="length"), (9, 1_000)),
        (Words.avoiding("GAATTC", "GGATCC", by="length", alphabet="TGCA"), (100, 12_000)),
    ]:
        for size in sizes:
            drawn = words.sample(size, count=2, seed=size)
            facts = [*drawn, hex(words.rank(drawn[0])), words.unrank(size, words.count(size) // 3)]
            yield f"{words!r} at {size}", hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(facts)}" for name, facts in surface().items())
    listed = ",\n".join(lines)
    print(f'{{"surface": {{\n{listed}\n}},\n"answers": {json.dumps(dict(answers()), indent=0)}}}')
