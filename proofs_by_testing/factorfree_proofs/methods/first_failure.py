"""Checks a claim that is about no rule's tree, as far as its first failure."""

from collections.abc import Callable
from dataclasses import replace

from factorfree.construction.guard import describe_error
from factorfree.system.libraries import MissingLibrary
from factorfree_proofs.claims.claim import Case, Claim, Failure, Outcome, Subject
from factorfree_proofs.findings.commands import rule_option, verify_command
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.results import Counterexample, Method
from factorfree_proofs.methods.examiner import observe
from factorfree_proofs.methods.options import Options


def until_failure(
    options: Options,
    about: Observation,
    claim: Claim[Subject, Case],
    subject: Subject,
    afresh: Callable[[], Subject],
    listed: object,
    witness: Callable[[Case, Failure], Counterexample],
) -> Observation:
    """A failure is a counterexample if a subject that is made `afresh` comes to it too."""

    def check(subject: Subject, case: Case) -> Outcome:
        try:
            return claim.check(subject, case)
        except MissingLibrary:
            raise
        except Exception as error:
            return Failure("an answer", describe_error(error))

    guarded = replace(claim, check=check)
    seen, failures = observe(about, guarded, subject, claim.over(listed), stop_at_failure=True)
    if not failures:
        return seen
    _, again = observe(about, guarded, afresh(), claim.over(listed), stop_at_failure=True)
    found = witness(*failures[0])
    if again != failures:
        return replace(seen, doubt=f"gave {found.actual} once, but not again")
    # These claims are not about paths, so the command repeats the search.
    is_sample = about.method is Method.HYPOTHESIS
    bound = ("--seed", options.seed) if is_sample else ("--max-ones", options.max_ones)
    rule = rule_option(about.rule) if about.rule else ()
    named = ("--claim", about.claim), ("--method", about.method)
    command = verify_command(about.j, about.i, bound, rule, *named)
    return replace(seen, witness=replace(found, command=command))
