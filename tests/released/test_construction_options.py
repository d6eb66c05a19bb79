"""The commands about the construction answer as the releases did."""

import json
from random import Random

import pytest

from released.history import Excuse, broken_promises, command

pytestmark = pytest.mark.slow

RULES = ["printed", "repaired", "fault-a-too-large", "fault-no-later-falls", "fault-rightmost-z"]
CLAIMS = ["complete", "no-duplicates", "survivors", "parameter-a", "cut-point"]
CASES = ["on-axis", "unmarked", "k=0", "k = 0", "h*-h>i"]


def questions(random):
    def pattern():
        return ["-j", j := random.randint(2, 4), "-i", random.randint(1, j - 1)]

    def rule():
        return random.choice([[], *(["--rule", name] for name in RULES)])

    for _ in range(150):
        path = "".join(random.choices("001UM", k=random.randint(0, 6)))
        yield [random.choice(["children", "parent"]), *pattern(), *rule(), path]
    for _ in range(15):
        yield ["level", *pattern(), *rule(), "--ones", random.randint(0, 4)]
    verify = ["verify", "--workers=1", "--format=json"]
    for _ in range(25):
        narrowed = ["--claim", random.choice(CLAIMS)]
        narrowed += ["--case", random.choice(CASES)] * (random.random() < 0.3)
        yield [*verify, *pattern(), *rule(), "--max-ones=5", "--method=exhaustive", *narrowed]
    for named in [], ["--rule", "repaired"], ["--rule", "fault-tie"]:
        yield [*verify, *named, "--method=smt", "--claim=mirror-forward"]


def ask(question):
    status, out, _ = command(question)
    if question[0] != "verify" or not out:
        return status, out
    results = [r for r in json.loads(out)["results"] if r["method"] == "exhaustive"]
    paths = [(r["counterexample"] or {}).get("path") for r in results]
    return status, [
        (r["claim"], r["rule"], r["verdict"], p) for r, p in zip(results, paths, strict=True)
    ]


def test_the_answers_are_those_of_the_releases():
    never_called = Excuse(
        "it passed a rule that no check called",
        lambda question, old, today: (
            {"--rule", "--method=smt"} <= {*question} and (old[0], today[0]) == (0, 3)
        ),
    )
    asked = questions(Random(0))
    found = broken_promises(ask, asked, is_answer=lambda a: a[0] < 2, excuses=[never_called])
    assert found == []
