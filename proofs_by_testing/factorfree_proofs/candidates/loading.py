"""Finds the rule that a user names, in a form that can be sent to any worker."""

import hashlib
import inspect
import sys
import tokenize
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from types import ModuleType

from factorfree import InvalidInput, Printed, Repaired, Rule
from factorfree.arguments import describe, did_you_mean, unknown
from factorfree.construction.guard import describe_error
from factorfree.construction.overrides import is_shipped
from factorfree_proofs.candidates.named import NAMED_RULES
from factorfree_proofs.candidates.neighbours import (
    importable_beside,
    modules_beside,
    require_unhidden,
)
from factorfree_proofs.loaded.comparison import digest_of_rule

MAX_FILE_BYTES = 1_000_000
_MODULE = "factorfree_user_rule"

RuleLike = Rule | type[Rule] | str
"""A rule, a subclass of `Rule`, or a name that `--rule` takes: "printed", "repaired", the name of
a rule that is wrong on purpose, or "FILE.py:NAME" for a rule in your own file."""


@dataclass(frozen=True)
class RuleSource:
    name: str
    """What to give `--rule`."""
    instance: Rule | None = None
    file: Path | None = None
    code: str = ""
    """The file's text travels with the job, so a worker needs no shared disk."""
    reloads: bool = True
    """Whether giving the name to `--rule` gets this very rule."""

    def load(self) -> Rule:
        if self.instance is not None:
            return self.instance
        if self.file is None:
            return NAMED_RULES[self.name]
        return _rule_in(self.file, self.code, self.name.rpartition(":")[2])

    def neighbours_importable(self) -> AbstractContextManager[None]:
        """A method of a rule that is named by its file may import a module beside that file."""
        return (
            importable_beside(self.file) if self.file and self.instance is None else nullcontext()
        )

    def digest_as_loaded(self) -> str:
        """A file that was named is run afresh from its text in each process, so its state and the
        data at its top level are left out."""
        rule = type(self.load()) if self.instance is None else self.instance
        return digest_of_rule(rule, skipping_data_of=_MODULE)

    def fingerprint(self) -> str:
        """Covers the rule's file, the modules that lie beside it, and a given object as it is."""
        digest = hashlib.sha256(self.name.encode() + self.code.encode())
        if self.instance is not None:
            digest.update(self.digest_as_loaded().encode())
        if self.file is not None:
            for module in sorted(modules_beside(self.file).values()):
                digest.update(module.read_bytes())
        return digest.hexdigest()


def find_rule(rule: RuleLike) -> RuleSource:
    """A named rule, `FILE.py:NAME`, a subclass of Rule, or an instance of one."""
    source = _from_name(rule) if isinstance(rule, str) else _from_object(rule)
    with source.neighbours_importable():
        source.load()
    return source


def _from_name(rule: str) -> RuleSource:
    if rule in NAMED_RULES:
        return RuleSource(rule, reloads=_is_as_named(NAMED_RULES[rule]))
    filename, _, attribute = (
        (rule, "", "") if rule.lower().endswith(".py") else rule.rpartition(":")
    )
    if not filename.lower().endswith(".py") or not (attribute.isidentifier() or filename == rule):
        raise unknown("rule", rule, NAMED_RULES, "give FILE.py:NAME or one of")
    file = Path(filename).resolve()
    code = _read(file, filename)
    return RuleSource(f"{filename}:{attribute or _only_rule(file, code)}", file=file, code=code)


def _rules_defined(file: Path, code: str) -> list[str]:
    return [
        name
        for name, value in vars(_run_file(file, code)).items()
        if (isinstance(value, type) and issubclass(value, Rule) and value.__module__ == _MODULE)
        or (isinstance(value, Rule) and not is_shipped(value))
    ]


def _only_rule(file: Path, code: str) -> str:
    names = _rules_defined(file, code)
    if len(names) != 1:
        found = f"the rules {', '.join(names)}" if names else "no rule"
        raise InvalidInput(f"{file.name} defines {found}; give FILE.py:NAME")
    return names[0]


def _is_as_named(rule: Rule) -> bool:
    return not vars(rule) and (type(rule) not in (Printed, Repaired) or is_shipped(rule))


def _from_object(given: Rule | type[Rule]) -> RuleSource:
    rule = _instantiate(given, describe(given))
    kind = type(rule)
    unnamed = RuleSource(f"<{kind.__name__}>", rule, reloads=False)
    for name, known in NAMED_RULES.items():
        if kind is type(known):
            return RuleSource(name, rule) if _is_as_named(rule) else unnamed
    try:
        file = Path(inspect.getfile(kind)).resolve()
        code = file.read_text(errors="replace")
    except (TypeError, OSError):
        return unnamed
    if kind.__qualname__ != kind.__name__:
        return replace(unnamed, file=file, code=code)
    shown = file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file
    has_state = rule is given and bool(vars(rule))
    return RuleSource(f"{shown}:{kind.__name__}", rule, file, code, reloads=not has_state)


def _read(file: Path, shown: str) -> str:
    try:
        if file.stat().st_size > MAX_FILE_BYTES:
            raise InvalidInput(f"{shown} is past the limit of {MAX_FILE_BYTES:,} bytes")
        with tokenize.open(file) as stream:
            return stream.read()
    except OSError as error:
        raise InvalidInput(f"cannot read the rule file {shown}: {error.strerror}") from None
    except (SyntaxError, UnicodeError):
        raise InvalidInput(f"{shown} is not UTF-8 text; save it as UTF-8") from None


@lru_cache(maxsize=16)
def _run_file(file: Path, code: str) -> ModuleType:
    module = ModuleType(_MODULE)
    module.__file__ = str(file)
    sys.modules[module.__name__] = module
    try:
        with importable_beside(file):
            exec(compile(code, str(file), "exec"), vars(module))
    except SyntaxError as error:
        raise InvalidInput(f"{file.name}, line {error.lineno}: {error.msg}") from None
    except (Exception, SystemExit) as error:
        raise InvalidInput(f"loading {file.name} raised {describe_error(error)}") from None
    require_unhidden(file, code)
    return module


@lru_cache(maxsize=16)
def _rule_in(file: Path, code: str, attribute: str) -> Rule:
    module = _run_file(file, code)
    if attribute not in vars(module):
        guess = did_you_mean(attribute, _rules_defined(file, code))
        raise InvalidInput(f"{file.name} defines no {attribute}; {guess}name one of its rules")
    return _instantiate(vars(module)[attribute], f"{attribute} in {file.name}")


def _instantiate(rule: object, shown: str) -> Rule:
    if isinstance(rule, type) and issubclass(rule, Rule):
        try:
            return rule()
        except Exception as error:
            raise InvalidInput(f"creating {shown} raised {describe_error(error)}") from None
    if not isinstance(rule, Rule):
        raise InvalidInput(f"{shown} is not a rule; subclass factorfree.Repaired or Printed")
    return rule
