"""The oracle's commands print what the releases printed, for any alphabet and options."""

import random
import re
from string import ascii_lowercase, ascii_uppercase, digits

import pytest

from released.history import Excuse, broken_promises, command

pytestmark = pytest.mark.slow

EN_DASH = "\N{EN DASH}"
ALPHABETS = [
    *["01", "10", "012", "ACGT", "ab", "a", "DU", "αβ", "()", "+-", "-01", "01-", "+-0", "U-D"],
    *["0-1", "0-3", "1-4", "a-c", "A-D", "a-c0-1", "D-U", "L-R", "x-z", "D-UL", "N-SEW", "L-RO"],
    *["a-cb", "[a-c]", f"0{EN_DASH}2", "a-Z", "0,1", "001"],
]
COMMANDS = ["count", "series", "list", "rank", "unrank", "sample", "check"]


def ask(question):
    """The status and the output. If the alphabet has ranges, also those for its letters in full."""
    arguments, stdin = question
    answers = [command(arguments, stdin)[:2]]
    if letters := letters_of_ranges(arguments):
        answers.append(command([arguments[0], f"--alphabet={letters}", *arguments[2:]], stdin)[:2])
    return answers


def is_answer(answers):
    return answers[0][0] in (0, 1)


def letters_of_ranges(arguments):
    """None if there is no range, or if a hyphen can only be a letter."""
    name, _, alphabet = str(arguments[1]).replace(EN_DASH, "-").partition("=")
    factors = "".join(a.partition("=")[2] for a in map(str, arguments) if a.startswith("--avoid="))
    if name != "--alphabet" or {"-", EN_DASH} & set(factors):
        return None
    letters = alphabet
    for first, last in re.findall(r"(\w)-(\w)", alphabet):
        for run in digits, ascii_lowercase, ascii_uppercase:
            if {first, last} <= set(run) and first < last:
                between = run[run.index(first) + 1 : run.index(last)]
                if first in "01aA" or set(between).isdisjoint(alphabet):
                    letters = letters.replace(f"{first}-{last}", first + between + last)
    return letters if letters != alphabet else None


def questions(seed, how_many):
    chance = random.Random(seed)
    return [_question(chance) for _ in range(how_many)]


def _question(chance):
    name = chance.choice(COMMANDS)
    is_binary = chance.random() < 0.4
    alphabet = "01" if is_binary else chance.choice(ALPHABETS)

    def word(length):
        letters = alphabet if chance.random() < 0.3 else alphabet.replace("-", "")
        return "".join(chance.choices(letters, k=length))

    arguments = [name] if is_binary else [name, f"--alphabet={alphabet}"]
    if is_binary and chance.random() < 0.5:
        j = chance.randint(2, 6)
        arguments += ["-j", j, "-i", chance.randint(1, j)]
    else:
        arguments += [f"--avoid={word(chance.randint(1, 4))}" for _ in range(chance.randint(1, 3))]
    by = "ones" if chance.random() < (0.6 if is_binary else 0.05) else "length"
    is_listed = name in ("list", "check", "rank")
    size = chance.randint(0, (5 if is_binary else 2) if is_listed else 30)
    if name != "rank" or chance.random() < 0.5:
        arguments += [f"--{'max-' * (name == 'series')}{by}", size]
    arguments += {
        "count": chance.choice([[], ["--zeros", chance.randint(0, size + 1)]]),
        "rank": ["--", word(size)],
        "unrank": [chance.randint(0, 2**size)],
        "sample": ["--count", chance.randint(0, 3), "--seed", chance.randint(0, 99)],
        "check": ["--show", chance.choice([0, 1, 20]), "-"],
    }.get(name, [])
    if name == "series" and chance.random() < 0.1:
        arguments += ["--formula", chance.choice(["text", "latex"])]
    stdin = "".join(word(size) + "\n" for _ in range(6)) if name == "check" else ""
    if letters_of_ranges(arguments):
        stdin = re.sub(f"[-{EN_DASH}]", alphabet.strip("[")[0], stdin)
    return arguments, stdin.encode()


def read_no_range(question, old, today):
    """The release told a range from its letters in full, and today's answer is its second one."""
    return len(old) == 2 and today == [old[1], old[1]]


def took_a_faulty_range(question, old, today):
    is_faulty = question[0][1] in ("--alphabet=[a-c]", "--alphabet=a-cb")
    return is_faulty and len(old) == 2 and today == [(2, ""), old[1]]


EXCUSES = [
    Excuse("it read the hyphen of a range as a letter", read_no_range),
    Excuse("it took a bracketed or overlapping range for letters", took_a_faulty_range),
]


def test_the_commands_give_the_answers_of_the_releases():
    asked = questions(seed=1, how_many=300)
    assert broken_promises(ask, asked, is_answer=is_answer, excuses=EXCUSES) == []
