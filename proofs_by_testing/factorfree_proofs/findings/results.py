"""The values that the kernel takes and gives: what a run set out to do, and each result."""

from dataclasses import dataclass, field
from enum import StrEnum

from factorfree import InvalidInput, MarkedPath, Pattern

WELL_FORMED = "well-formed"
NO_RULE = ""
"""The `rule` of a result whose check called no rule."""
EARLIER_CALLS = "earlier calls"
PROGRAM = "--program "
"""How the name of a rule begins if another program answers for it. Its command follows."""
SAMPLED_CASES = 300
"""How many distinct cases sampling sets out to settle, for each claim and rule."""
OPTIONAL = {"optional": True}
"""Marks a field that the JSON leaves out when it is empty."""


def rule_name(rule: str) -> str:
    if rule.startswith(PROGRAM):
        return f"the program `{rule.removeprefix(PROGRAM)}`"
    return f"the {rule} rule" if rule in ("printed", "repaired") else f"the rule `{rule}`"


class Method(StrEnum):
    """A way to check claims."""

    EXHAUSTIVE = "exhaustive"
    SHAPES = "shapes"
    HYPOTHESIS = "hypothesis"
    CROSSHAIR = "crosshair"
    SMT = "smt"
    PATH = "path"
    """The paths that the user names, in place of any search."""


PROVERS = {Method.CROSSHAIR: "CrossHair", Method.SMT: "Z3"}


class Evidence(StrEnum):
    """How much a result shows: all sizes, all up to a bound, or a sample."""

    PROVED = "proved"
    EXHAUSTIVE = "exhaustive"
    SAMPLED = "sampled"
    NONE = "none"


class Verdict(StrEnum):
    """In rising order of precedence: one refutation outweighs everything else."""

    HOLDS = "holds"
    INCONCLUSIVE = "inconclusive"
    REFUTED = "refuted"


def worst(*verdicts: Verdict) -> Verdict:
    return max(verdicts, key=list(Verdict).index)


@dataclass(frozen=True, kw_only=True)
class Cause:
    """A wrong answer of one piece of the rule, at `path`. `claim` is the one about that piece."""

    claim: str
    path: str
    expected: str
    actual: str
    from_children: bool = field(default=False, metadata=OPTIONAL)
    """Whether `actual` is the value that would give the rule's children, and not its answer."""


@dataclass(frozen=True, kw_only=True)
class Counterexample:
    """A `path` of the pattern (`j`, `i`) at which a claim fails, with what was `expected` and what
    was `actual`. `command` checks that path again. `mended_by` names its cause."""

    path: str
    ones: int
    j: int
    i: int
    expected: str
    actual: str
    node: str | None = None
    """The node whose children, or whose own reading, are at fault."""
    case: str | None = None
    """The case of a that fires on `node`, or "Gamma"."""
    command: str = ""
    cause: Cause | None = field(default=None, metadata=OPTIONAL)
    parents: tuple[str, ...] = field(default=(), metadata=OPTIONAL)
    """If the rule makes the path more than once, the node that it comes from each time."""
    factors: tuple[str, ...] = field(default=(), metadata=OPTIONAL)
    """If given, `path` is a node of their `uniform.Tree`, and `j` and `i` are 0."""
    mended_by: tuple[str, ...] | None = field(default=None, metadata=OPTIONAL)
    """The fewest pieces of the rule that, when right ones were put in their place, made this
    counterexample go away. Empty if no pieces did, and None if no experiment settled it."""
    observed: tuple[str, ...] = field(default=(), metadata=OPTIONAL)
    """In words, which children behind the failure are missing, extra or repeated."""
    step: str = field(default="", metadata=OPTIONAL)
    """The paper's equation or step at which the cause was seen. If no cause was found, the one at
    which the first child of `observed` was."""
    by_repair: bool = field(default=False, metadata=OPTIONAL)
    """Whether the cuts in `mended_by` are just those in which the repair differs from the paper."""
    after_earlier_calls: bool = field(default=False, metadata=OPTIONAL)
    """Whether the rule's answer here depends on what it was asked before."""

    @property
    def marked_path(self) -> MarkedPath:
        """`path` as a value, for `explain`, `draw` or a rule's own methods."""
        if self.factors:
            raise InvalidInput("this is a node of a uniform tree; use Tree(factors).node(path)")
        return Pattern(self.j, self.i).path(self.path)

    def size(self) -> tuple[int, int, int, int, str, str, str, str, tuple[str, ...]]:
        """The order of "smallest". The texts make it total, so runs agree on the winner."""
        letters = len(self.path) - 2 * self.path.count("[")
        return (
            self.ones,
            self.j,
            self.i,
            letters,
            self.path,
            self.expected,
            self.actual,
            self.command,
            self.factors,
        )


def fault_of(found: Counterexample) -> tuple[str, ...] | None:
    """The same for counterexamples that have the same cause."""
    if found.after_earlier_calls:
        return (EARLIER_CALLS,)
    if found.mended_by and found.by_repair:
        return tuple("repair" if piece == "cuts" else piece for piece in found.mended_by)
    return found.mended_by


@dataclass(frozen=True, kw_only=True)
class Result:
    """One claim, for one rule, by one method; `j` and `i` are None when it spans patterns."""

    claim: str
    rule: str
    j: int | None
    i: int | None
    method: Method
    verdict: Verdict
    checked: int | None
    counterexample: Counterexample | None = None
    evidence: Evidence
    bound: str
    note: str | None = None
    as_documented: bool = False
    """Whether this is the verdict that the docs predict, be it "holds" or "refuted"."""
    other_counterexamples: tuple[Counterexample, ...] = field(default=(), metadata=OPTIONAL)
    """The smallest that was found for each cause other than that of `counterexample`."""


@dataclass(frozen=True, kw_only=True)
class Statement:
    """A claim's name and its words, with where it is proved."""

    name: str
    text: str
    group: str | None = None
    """Claims of one group share a row in the opening table."""
    theorem: str | None = None
    """Where the note (docs/note/note.pdf) proves this for all sizes."""
    lemmas: tuple[str, ...] = ()
    """The symbolic checks on which that proof rests."""
    only: str | None = field(default=None, metadata=OPTIONAL)
    """The one shipped rule of which that proof speaks, if not both."""
    coq: tuple[str, ...] = field(default=(), metadata=OPTIONAL)
    """The theorems of coq/Theorems.v that prove it of the model."""
    python: tuple[str, ...] = field(default=(), metadata=OPTIONAL)
    """The theorems of coq/Shipped.v that prove it of the Python; of the oracle, for 1^j 0^i."""
    python_only: str | None = field(default=None, metadata=OPTIONAL)
    """The one shipped rule of which those theorems speak, if not both."""


@dataclass(frozen=True, kw_only=True)
class Setup:
    """What a run set out to check."""

    version: str
    rules: tuple[str, ...]
    side_by_side: bool
    patterns: tuple[tuple[int, int], ...]
    max_ones: int
    methods: tuple[Method, ...]
    cases: tuple[str, ...]
    seed: int
    statements: tuple[Statement, ...]
    paths: int
    """How many marked paths the exhaustive search must cover, by the closed formula."""
    shapes: tuple[tuple[int, int, int], ...] = field(default=(), metadata=OPTIONAL)
    """Each (j, i, climbs) to which the method `shapes` goes."""
    at: tuple[str, ...] = field(default=(), metadata=OPTIONAL)
    """The paths that the user named."""
    asked: tuple[tuple[str, str], ...] = field(default=(), metadata=OPTIONAL)
    """Each (claim, rule) that the user named, and that must therefore be checked."""
    changed: tuple[str, ...] = field(default=(), metadata=OPTIONAL)
    """The rules that bear a shipped name, but have been patched."""
    remarks: tuple[str, ...] = field(default=(), metadata=OPTIONAL)
    versions: dict[str, str] = field(default_factory=dict, hash=False, metadata=OPTIONAL)
    provable: tuple[str, ...] = field(default=(), metadata=OPTIONAL)
    """The claims that Coq proves of the source that was loaded when the run began."""
    unnamed: tuple[str, ...] = field(default=(), metadata=OPTIONAL)
    """The rules that `--rule` cannot load by their names, such as a changed instance."""
    samples: int = field(default=SAMPLED_CASES, metadata=OPTIONAL)
    """How many cases sampling set out to settle, for each claim and rule."""
    quick: bool = field(default=False, metadata=OPTIONAL)
    """Whether the run took the smaller bounds of `--quick`."""
    against: str = field(default="", metadata=OPTIONAL)
    """The shipped rule with which the run compared its rule, in place of any other claim."""
    opaque: tuple[str, ...] = field(default=(), metadata=OPTIONAL)
    """The rules that build their own children, from which their class, a and z are judged."""

    def can_name(self, rule: str) -> bool:
        """Whether giving this name to `--rule` gets the very rule that was checked."""
        return rule not in (*self.unnamed, *self.changed) and not rule.startswith("<")

    def is_shipped(self, rule: str) -> bool:
        """Whether this is one of the two rules of which the note's theorems speak."""
        return rule in ("printed", "repaired") and rule not in self.changed
