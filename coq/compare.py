"""Compares the extracted model with the shipped Python. Run by `make proof`."""

import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import compare_uniform
import factorfree_spec as spec
from digests import SMALL_PATTERNS, fresh_file
from extracted import PROGRAM, about_paths, ask, long_paths
from factorfree import MarkedPath, Pattern, Words, level, printed, repaired
from factorfree.arguments import abridge
from factorfree.construction.landmarks import cut_points
from factorfree.succession.construction import shape_of
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.claims import recorded
from factorfree_proofs.claims.model import answers
from factorfree_proofs.claims.uniform import FACTOR_SETS
from factorfree_proofs.findings.report import Method
from factorfree_proofs.methods.shapes import DEFAULT_CLIMBS
from factorfree_proofs.running.pool import all_cores

MAX_ONES = 6
MAX_ONES_OF_A_TREE = 4
LONG_PATHS_OF_A_PATTERN = 100
LONG_STEPS = 300
COUNTED_SIZES = (*range(13), 40, 100)
PATHS_IN_A_BATCH = 2_000
RULES = {"printed": printed, "repaired": repaired}


def differences(pattern: Pattern, paths: Sequence[str], program: Path = PROGRAM) -> list[str]:
    found = []
    for steps, said in zip(paths, about_paths(pattern, paths, program), strict=True):
        path = MarkedPath(pattern, steps)
        pairs = {
            f"{name} {question}": (said.about(name)[question], answer)
            for name, rule in RULES.items()
            for question, answer in answers(rule, path).items()
        }
        label = shape_of(path, repair=True)
        pairs["label"] = said.label, _spaced(label[: 1 if label.summit is None else 3])
        pairs["loss, in the spec"] = said.lost, "lost" * spec.is_lost(as_spec(pattern), steps)
        if said.points:
            pairs["r, t, s and z"] = said.points, _spaced(cut_points(path.split()[1], pattern.d))
        found += _unequal(f"{pattern} {path.abridged()}", pairs)
    return found


def differences_in_totals(pattern: Pattern, program: Path = PROGRAM) -> list[str]:
    """Whole levels, which ties the model's tree to the Python's, and both closed sums."""
    j, i, words, pairs = pattern.j, pattern.i, Words(pattern.j, pattern.i), {}

    def closed_sum(weight: int, ones: int, zeros: int) -> int:
        return int(ask([f"sum {j} {i} {weight} {ones} {zeros}"], program)[0][0], 2)

    for n in range(MAX_ONES_OF_A_TREE + 1):
        for name, nodes in zip(RULES, *ask([f"level {j} {i} {n}"], program), strict=True):
            ours = sorted(path.steps for path in level(pattern, n, rule=RULES[name]))
            pairs[f"{name} level {n}"] = nodes, _spaced(ours)
    for n in COUNTED_SIZES:
        exactly = closed_sum(-1, n, n // 2) - closed_sum(-1, n, n // 2 - 1)
        model = closed_sum(1, n, n), closed_sum(-1, n, n), exactly
        size = spec.number_of_marked_paths(as_spec(pattern), n)
        python = size, words.count(n), words.count(n, zeros=n // 2)
        pairs[f"counts at {n} ones"] = _spaced(model), _spaced(python)
    return _unequal(str(pattern), pairs)


def _spaced(values: Sequence[object]) -> str:
    return " ".join(map(str, values))


def _unequal(where: str, pairs: dict[str, tuple[str, str]]) -> list[str]:
    return [
        f"{where}, {question}: the model has {abridge(model, 200)!r}, "
        f"and the Python {abridge(python, 200)!r}"
        for question, (model, python) in pairs.items()
        if model != python
    ]


def _selections() -> Iterator[tuple[str, dict[Pattern, list[str]]]]:
    small = {p: recorded.listed(Method.EXHAUSTIVE, p, MAX_ONES) for p in SMALL_PATTERNS}
    yield f"paths of up to {MAX_ONES} ones", small
    yield "shapes", {p: recorded.listed(Method.SHAPES, p, c) for p, c in DEFAULT_CLIMBS.items()}
    long = {p: long_paths(p, LONG_PATHS_OF_A_PATTERN, LONG_STEPS) for p in DEFAULT_CLIMBS}
    yield "long random paths", long


def main() -> int:
    if recorded.FILE.read_text("ascii") != fresh_file():
        print("The recorded digests are stale; run `make digests`.")
        return 1
    with ProcessPoolExecutor(all_cores()) as pool:
        checks = {"levels and closed sums": pool.map(differences_in_totals, SMALL_PATTERNS)}
        for name, selection in _selections():
            batches = [
                (pattern, paths[start : start + PATHS_IN_A_BATCH])
                for pattern, paths in selection.items()
                for start in range(0, len(paths), PATHS_IN_A_BATCH)
            ]
            total = sum(map(len, selection.values()))
            checks[f"{total:,} {name}"] = pool.map(differences, *zip(*batches, strict=True))
        nodes = list(map(compare_uniform.selection, FACTOR_SETS))
        name = f"{sum(map(len, nodes)):,} nodes of {len(nodes)} uniform trees"
        checks[name] = pool.map(compare_uniform.differences, FACTOR_SETS, nodes)
        for name, results in checks.items():
            if found := next(filter(None, results), None):
                print(f"The model and the Python differ on {name}:", *found[:10], sep="\n  ")
                pool.shutdown(cancel_futures=True)
                return 1
            print(f"The model and the Python agree on {name}.", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
