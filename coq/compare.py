"""Compares the extracted model with the shipped Python. Run by `make proof`."""

import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path

import compare_uniform
import factorfree_spec as spec
from digests import SMALL_PATTERNS, climbs_within, fresh_file
from extracted import PROGRAM, about_paths, ask, long_paths, unequal
from factorfree import MarkedPath, Pattern, Words, level, printed, repaired, survivors
from factorfree.construction.landmarks import cut_points
from factorfree.succession.construction import Shape, shape_of, sons
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.claims import recorded
from factorfree_proofs.claims.model import answers
from factorfree_proofs.claims.uniform import FACTOR_SETS
from factorfree_proofs.findings.results import Method
from factorfree_proofs.methods.layers import DEFAULT_CLIMBS
from factorfree_proofs.running.pool import all_cores

MAX_ONES = 5
MAX_ONES_OF_A_TREE = 5
MAX_ONES_OF_A_WORD = 3
SHAPES_OF_A_PATTERN = 3_000
LONG_PATHS_OF_A_PATTERN = 100
LONG_STEPS = 300
COUNTED_SIZES = (*range(13), 40)
PATHS_IN_A_BATCH = 2_000
RULES = {"printed": printed, "repaired": repaired}


def differences(pattern: Pattern, paths: Sequence[str], program: Path = PROGRAM) -> list[str]:
    found, sons_of = [], cache(partial(_sons, pattern))
    for steps, said in zip(paths, about_paths(pattern, paths, program), strict=True):
        path = MarkedPath(pattern, steps)
        pairs = {
            f"{name} {question}": (said.about(name)[question], answer)
            for name, rule in RULES.items()
            for question, answer in answers(rule, path).items()
        }
        pairs["sign"] = said.sign, str(path.sign)
        pairs["sign, in the spec"] = said.sign, str(spec.sign(steps))
        for name, repair in ("printed", False), ("repaired", True):
            label = shape_of(path.split()[1], pattern.d, repair)
            pairs[f"{name} label"] = getattr(said, f"{name}_label"), _label_name(label)
            pairs[f"{name} sons"] = getattr(said, f"{name}_sons"), sons_of(repair, label)
        pairs["loss, in the spec"] = said.lost, "lost" * spec.is_lost(as_spec(pattern), steps)
        if said.points:
            pairs["r, t, s and z"] = said.points, _spaced(cut_points(path.split()[1], pattern.d))
        found += unequal(f"{pattern} {path.abridged()}", pairs)
    return found


def _label_name(label: Shape) -> str:
    return str(label.k) if label.summit is None else ",".join(map(str, label))


def _sons(pattern: Pattern, repair: bool, father: Shape) -> str:
    found = list(sons(pattern, repair, father))
    productions = ([s.label for s in found if s.jump == jump] for jump in (1, pattern.j))
    return "; ".join(_spaced(sorted(map(_label_name, labels))) for labels in productions)


def differences_in_survivors(pattern: Pattern, program: Path = PROGRAM) -> list[str]:
    """What annihilation leaves of each word."""
    words, pairs = chosen_words(pattern), {}
    said = ask([f"survivors {pattern.j} {pattern.i} {word}" for word in words], program)
    for place, (name, rule) in enumerate(RULES.items()):
        levels = (survivors(pattern, n, rule=rule) for n in {word.count("1") for word in words})
        left = {word: copies for found in levels for word, copies in found.items()}
        for word, model in zip(words, said, strict=True):
            pairs[f"{name} survivors of {word}"] = model[place], str(left.get(word, 0))
    return unequal(str(pattern), pairs)


def chosen_words(pattern: Pattern) -> list[str]:
    """The short words, the pattern, and Theorem 4's two, which the printed rule may leave."""
    short = [word for n in range(MAX_ONES_OF_A_WORD + 1) for word in spec.words_in_f(n)]
    holding = [start + pattern.word for start in ("", "0010", "00101")]
    small = [w for w in holding if spec.is_in_f(w) and w.count("1") <= MAX_ONES_OF_A_TREE]
    return sorted({*short, *small})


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
    return unequal(str(pattern), pairs)


def _spaced(values: Sequence[object]) -> str:
    return " ".join(map(str, values))


def _selections() -> Iterator[tuple[str, dict[Pattern, list[str]]]]:
    small = {p: recorded.listed(Method.EXHAUSTIVE, p, MAX_ONES) for p in SMALL_PATTERNS}
    yield f"paths of up to {MAX_ONES} ones", small
    climbs = {p: climbs_within(p, SHAPES_OF_A_PATTERN) for p in DEFAULT_CLIMBS}
    yield "shapes", {p: recorded.listed(Method.SHAPES, p, c) for p, c in climbs.items()}
    long = {p: long_paths(p, LONG_PATHS_OF_A_PATTERN, LONG_STEPS) for p in DEFAULT_CLIMBS}
    yield "long random paths", long


def main() -> int:
    if recorded.FILE.read_text("ascii") != fresh_file():
        print("The recorded digests are stale; run `make digests`.")
        return 1
    with ProcessPoolExecutor(all_cores()) as pool:
        checks = {"levels and closed sums": pool.map(differences_in_totals, SMALL_PATTERNS)}
        words = sum(len(chosen_words(pattern)) for pattern in SMALL_PATTERNS)
        checks[f"the survivors of {words} words"] = pool.map(
            differences_in_survivors, SMALL_PATTERNS
        )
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
        checks["their levels"] = pool.map(compare_uniform.differences_in_levels, FACTOR_SETS)
        lists = compare_uniform.lists_of_factors()
        name = f"the minimal factors of {len(lists)} lists"
        checks[name] = pool.map(compare_uniform.differences_in_factors, [lists])
        for name, results in checks.items():
            if found := next(filter(None, results), None):
                print(f"The model and the Python differ on {name}:", *found[:10], sep="\n  ")
                pool.shutdown(cancel_futures=True)
                return 1
            print(f"The model and the Python agree on {name}.", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
