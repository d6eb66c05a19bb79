"""Records the model's answers for the claim matches-model. Run by `make digests`."""

import hashlib
import json
from itertools import accumulate, count, takewhile
from pathlib import Path

from extracted import COQ, PROGRAM, about_nodes, about_paths, long_paths
from factorfree import Pattern
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.claims import recorded
from factorfree_proofs.claims.uniform import FACTOR_SETS
from factorfree_proofs.findings.results import Method
from factorfree_proofs.methods.layers import DEFAULT_CLIMBS
from factorfree_spec.paths import number_of_paths_with_climbs

SMALL_PATTERNS = [Pattern(j, i) for j in range(2, 7) for i in range(1, j)]
MAX_ONES = 5
SHAPES_OF_A_PATTERN = 1_000
LONG_PATHS_OF_A_PATTERN = 10
LONG_STEPS = 80


def model_hash(folder: Path = COQ) -> str:
    files = [*sorted(folder.glob("Model/*.v")), folder / "extraction" / "answers.ml"]
    return hashlib.sha256("\0".join(file.read_text("utf-8") for file in files).encode()).hexdigest()


def climbs_within(pattern: Pattern, paths: int) -> int:
    """The most climbs up to which there are no more than so many paths."""
    totals = accumulate(number_of_paths_with_climbs(as_spec(pattern), c) for c in count())
    return len(list(takewhile(paths.__ge__, totals))) - 1


def fresh_file(program: Path = PROGRAM) -> str:
    def group(method: Method, pattern: Pattern, bound: int, long: list[str]) -> str:
        said = about_paths(pattern, recorded.listed(method, pattern, bound) + long, program)
        digests = "".join(recorded.digest(s.about(rule)) for s in said for rule in recorded.RULES)
        which = {"method": method, "j": pattern.j, "i": pattern.i, "bound": bound, "long": long}
        return json.dumps(which | {"digests": digests})

    long = {p: long_paths(p, LONG_PATHS_OF_A_PATTERN, LONG_STEPS) for p in DEFAULT_CLIMBS}
    climbs = {p: climbs_within(p, SHAPES_OF_A_PATTERN) for p in DEFAULT_CLIMBS}
    groups = [
        *(group(Method.EXHAUSTIVE, pattern, MAX_ONES, []) for pattern in SMALL_PATTERNS),
        *(group(Method.SHAPES, p, climbs[p], long[p]) for p in DEFAULT_CLIMBS),
    ]
    uniform = {" ".join(factors): _uniform_digests(factors, program) for factors in FACTOR_SETS}
    lines = ",\n".join(groups)
    return (
        f'{{"model": "{model_hash()}", "groups": [\n{lines}\n],\n'
        f'"uniform": {json.dumps(uniform, indent=0)}}}\n'
    )


def _uniform_digests(factors: tuple[str, ...], program: Path) -> str:
    asked = [(node, recorded.UNIFORM_REACH) for node in recorded.uniform_nodes(factors)]
    return "".join(map(recorded.digest, about_nodes(factors, asked, program)))


if __name__ == "__main__":
    recorded.FILE.write_text(fresh_file(), "ascii")
