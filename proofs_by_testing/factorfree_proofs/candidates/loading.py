"""Finds the rule that a user names, in a form that can be sent to any worker."""

import inspect
import sys
import tokenize
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import module_from_spec
from pathlib import Path
from types import ModuleType
from uuid import UUID, uuid4

from factorfree import InvalidInput, Printed, Repaired, Rule
from factorfree.arguments import describe, did_you_mean, unknown
from factorfree.construction.guard import describe_error
from factorfree.construction.overrides import is_shipped
from factorfree_proofs.candidates.copies import FirstState, Fresh
from factorfree_proofs.candidates.named import NAMED_RULES
from factorfree_proofs.candidates.neighbours import Neighbours
from factorfree_proofs.candidates.program import Program, command_of, in_a_new_process
from factorfree_proofs.findings.results import PROGRAM
from factorfree_proofs.loaded.places import RULE_FILE

MAX_FILE_BYTES = 1_000_000

RuleLike = Rule | type[Rule] | str
"""A rule, such as a `Program`; a subclass of `Rule`; or a name that `--rule` takes: "printed",
"repaired", the name of a rule that is wrong on purpose, or "FILE.py:NAME" for one of your own."""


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
    reading: UUID = field(default_factory=uuid4, compare=False)
    """Each process reads a named file once for each call that names it."""
    at_first: FirstState | None = field(default=None, compare=False, repr=False)
    """None unless an instance was given."""

    @property
    def is_named_by_file(self) -> bool:
        return self.instance is None and self.file is not None

    def load(self) -> Rule:
        if self.instance is not None:
            return self.instance
        if self.file is None:
            return NAMED_RULES[self.name]
        return _reading(self.file, self.code, self.reading).rule(self.name.rpartition(":")[2])

    def afresh(self) -> Fresh | None:
        """The rule as it was before any call, so far as that can be had here."""
        if self.is_named_by_file and self.file:
            reading = _reading(self.file, self.code, self.reading)
            return reading.rule_afresh(self.name.rpartition(":")[2])
        if type(self.instance) is Program:
            return Fresh(in_a_new_process(self.instance))
        if self.instance is not None and self.name not in NAMED_RULES:
            with suppress(Exception):
                if self.at_first is None:
                    return Fresh(type(self.instance)())
                return self.at_first.restored()
        return None

    def neighbours_importable(self) -> AbstractContextManager[None]:
        """A method of a rule that is named by its file may import a module beside that file."""
        return self.neighbours.importable() if self.neighbours else nullcontext()

    @property
    def neighbours(self) -> Neighbours | None:
        if self.file is None or self.instance is not None:
            return None
        return _reading(self.file, self.code, self.reading).neighbours


class _Reading:
    """One run of a rule's file."""

    def __init__(self, file: Path, code: str) -> None:
        self._file, self._rules = file, dict[str, Rule]()
        self.neighbours = Neighbours(file)
        try:
            self._compiled = compile(code, str(file), "exec")
            self._module = self._run()
        except SyntaxError as error:
            where = Path(error.filename or file).name
            raise InvalidInput(f"{where}, line {error.lineno}: {error.msg}") from None
        except (Exception, SystemExit) as error:
            raise InvalidInput(f"loading {file.name} raised {describe_error(error)}") from None
        with self.neighbours.importable():
            self.neighbours.require_as_written(code)

    def _run(self) -> ModuleType:
        # From Python 3.15, a traceback warns of a module that has no loader.
        spec = ModuleSpec(RULE_FILE, SourceFileLoader(RULE_FILE, str(self._file)))
        sys.modules[RULE_FILE] = module = module_from_spec(spec)
        module.__file__ = str(self._file)
        with self.neighbours.importable():
            exec(self._compiled, vars(module))
        return module

    def rule_afresh(self, attribute: str) -> Fresh | None:
        """None if the file cannot be run twice."""
        copies, main = dict[str, ModuleType](), self._module

        @contextmanager
        def in_use() -> Iterator[None]:
            before, sys.modules[RULE_FILE] = sys.modules.get(RULE_FILE, self._module), main
            try:
                with self.neighbours.with_other_copies(copies):
                    yield
            finally:
                sys.modules[RULE_FILE] = before

        with self.neighbours.importable(), in_use(), suppress(Exception, SystemExit):
            main = self._run()
            return Fresh(_instantiate(vars(main)[attribute], attribute), in_use)
        return None

    def rule(self, attribute: str) -> Rule:
        names, shown = vars(self._module), self._file.name
        if attribute not in names:
            guess = did_you_mean(attribute, self._rules_defined())
            raise InvalidInput(f"{shown} defines no {attribute}; {guess}name one of its rules")
        if attribute not in self._rules:
            self._rules[attribute] = _instantiate(names[attribute], f"{attribute} in {shown}")
        return self._rules[attribute]

    def only_rule(self) -> str:
        names = self._rules_defined()
        if len(names) != 1:
            found = f"the rules {', '.join(names)}" if names else "no rule"
            raise InvalidInput(f"{self._file.name} defines {found}; give FILE.py:NAME")
        return names[0]

    def _rules_defined(self) -> list[str]:
        return [
            name
            for name, value in vars(self._module).items()
            if (
                isinstance(value, type)
                and issubclass(value, Rule)
                and value.__module__ == RULE_FILE
            )
            or (isinstance(value, Rule) and not is_shipped(value))
        ]


@lru_cache(maxsize=16)
def _reading(file: Path, code: str, reading: UUID) -> _Reading:
    return _Reading(file, code)


def find_rule(rule: RuleLike) -> RuleSource:
    """A named rule, `FILE.py:NAME`, a subclass of Rule, or an instance of one."""
    source = _from_name(rule) if isinstance(rule, str) else _from_object(rule)
    with source.neighbours_importable():
        source.load()
    if isinstance(rule, Rule):
        return replace(source, at_first=FirstState(rule))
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
    code, reading = _read(file, filename), uuid4()
    attribute = attribute or _reading(file, code, reading).only_rule()
    return RuleSource(f"{filename}:{attribute}", file=file, code=code, reading=reading)


def _is_as_named(rule: Rule) -> bool:
    return not vars(rule) and (type(rule) not in (Printed, Repaired) or is_shipped(rule))


def _from_object(given: Rule | type[Rule]) -> RuleSource:
    rule = _instantiate(given, describe(given))
    if type(rule) is Program:
        return RuleSource(PROGRAM + command_of(rule), rule)
    kind = type(rule)
    unnamed = RuleSource(f"<{kind.__name__}>", rule, reloads=False)
    for name, known in NAMED_RULES.items():
        if kind is type(known):
            return RuleSource(name, rule) if _is_as_named(rule) else unnamed
    try:
        file = Path(inspect.getfile(kind)).resolve(strict=True)
    except (TypeError, OSError):
        return unnamed
    if kind.__qualname__ != kind.__name__:
        return replace(unnamed, file=file)
    shown = file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file
    has_state = rule is given and object.__getstate__(rule) is not None
    return RuleSource(f"{shown}:{kind.__name__}", rule, file, reloads=not has_state)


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


def _instantiate(rule: object, shown: str) -> Rule:
    if isinstance(rule, type) and issubclass(rule, Rule):
        try:
            return rule()
        except Exception as error:
            raise InvalidInput(f"creating {shown} raised {describe_error(error)}") from None
    if not isinstance(rule, Rule):
        raise InvalidInput(f"{shown} is not a rule; subclass factorfree.Repaired or Printed")
    return rule
