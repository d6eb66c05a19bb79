"""The report that users hold: the findings, with ways to question, show and store them."""

from __future__ import annotations

import os
from dataclasses import fields
from pathlib import Path
from typing import Any

from factorfree import InvalidInput
from factorfree.arguments import describe, did_you_mean, unknown
from factorfree.system.libraries import for_jupyter, require_library
from factorfree_proofs.candidates.loading import RuleLike, find_rule
from factorfree_proofs.candidates.named import NAMED_RULES
from factorfree_proofs.findings.report import Findings, overall, smallest
from factorfree_proofs.findings.results import NO_RULE, PROGRAM, Counterexample, Verdict
from factorfree_proofs.reports.opening import load_findings
from factorfree_proofs.reports.text import render_text
from factorfree_proofs.running.plan import statements
from factorfree_proofs.stored.json_format import to_json


class Report(Findings):
    """What `verify` found. It is true just when its `status` is 0, and its `str` is the short text.

    `results` has a `Result` for each claim, rule, method and pattern. The other fields are those of
    the JSON form. Jupyter shows the HTML.
    """

    def __bool__(self) -> bool:
        return self.status == 0

    def __str__(self) -> str:
        return render_text(self)

    def __repr__(self) -> str:
        rules = " and ".join(self.setup.rules)
        return f"<Report on {rules}: status {self.status}, {len(self.results):,} results>"

    def verdict(self, claim: str, rule: RuleLike | None = None) -> Verdict | None:
        """The verdict over all patterns and methods; None if the claim was not checked.

        Give the rule itself, its name, or its class's name; it may be left out if the report has
        only one. Leave it out for a check that calls no rule, such as a lemma: that says nothing
        of any rule. A name that does not exist raises InvalidInput.
        """
        return overall(self, *self._names(claim, rule))

    def counterexample(self, claim: str, rule: RuleLike | None = None) -> Counterexample | None:
        """The smallest counterexample over all patterns and methods. Arguments as for `verdict`."""
        return smallest(self, *self._names(claim, rule))

    def to_json(self) -> str:
        """What `--format json` prints."""
        return to_json(Findings(**_fields_of(self)), indent=1) + "\n"

    def to_html(self) -> str:
        """What `--format html` prints: one page, which needs no network."""
        require_library("a report in HTML", "jinja2")
        from factorfree_proofs.reports.html import render_html

        return render_html(self)

    @classmethod
    def load(cls, file: str | os.PathLike[str]) -> Report:
        """Open a JSON report or a checkpoint, from this or any earlier release."""
        return presented(load_findings(Path(file)))

    def _repr_html_(self) -> str | None:
        return for_jupyter(self._fragment)

    def _fragment(self) -> str:
        require_library("a report in HTML", "jinja2")
        from factorfree_proofs.reports.html import render_fragment

        return render_fragment(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _names(self, claim: str, rule: RuleLike | None) -> tuple[str, str]:
        known = [statement.name for statement in (*self.setup.statements, *statements())]
        if claim not in known:
            raise unknown("claim", claim, dict.fromkeys(known))
        rules = {result.rule for result in self.results if result.claim == claim}
        return claim, NO_RULE if rule is None and rules == {NO_RULE} else self._name_of(rule)

    def _name_of(self, rule: RuleLike | None) -> str:
        rules = self.setup.rules
        if rule is None and len(rules) == 1:
            return rules[0]
        name = rule if rule is None or isinstance(rule, str) else find_rule(rule).name
        if name is not None and name in (*rules, NO_RULE):
            return name
        if name is not None:
            if alike := [known for known in rules if _short(known) == _short(name)]:
                return alike[0]
            if rule in NAMED_RULES:
                return name
        asked = "give a rule" if name is None else f"the report has no rule {describe(name)}"
        advice = f"{did_you_mean(name, rules)}note that it is about {' and '.join(rules)}"
        raise InvalidInput(f"{asked}; {advice}")


def _short(name: str) -> str:
    if name.startswith(PROGRAM):
        return name.removeprefix(PROGRAM)
    return name.rpartition(":")[2].strip("<>")


def _fields_of(findings: Findings) -> dict[str, Any]:
    return {field.name: getattr(findings, field.name) for field in fields(findings)}


def presented(findings: Findings) -> Report:
    return Report(**_fields_of(findings))
