"""Long lists move in blocks, runs and pages. Here those are tiny, to put words at their edges."""

import random
import sqlite3
import subprocess
import sys
import tracemalloc
from collections import Counter
from itertools import chain

import pytest

from factorfree import Words
from factorfree_proofs import check
from factorfree_proofs.word_lists import decoding, lines, reading, sorting, spelling
from factorfree_proofs.workbench import checking
from support import assert_refused

WORDS = Words(3, 1)
RIGHT = list(WORDS.iterate(5))
CHECK = "check -j 3 -i 1 --ones 5 -"
# Each stands with the word that is read from it, if any.
ODD_LINES = {"": None, "# note": None, '"11111"': "11111", " 11111 ": "11111", "01x": "01x"}


@pytest.fixture(params=range(25))
def chance(request, monkeypatch):
    chance = random.Random(request.param)
    monkeypatch.setattr(decoding, "CHUNK_BYTES", chance.choice([5, 11, 40, 300]))
    monkeypatch.setattr(reading, "HEAD_CHARACTERS", 100)
    monkeypatch.setattr(lines, "LINES_IN_A_BLOCK", chance.choice([1, 3, 500]))
    monkeypatch.setattr(checking, "STRETCH_CHARACTERS", chance.choice([1, 30, 500]))
    monkeypatch.setattr(sorting, "RUN_BYTES", chance.choice([1, 700, 5000]))
    monkeypatch.setattr(sorting, "PAGE_BYTES", chance.choice([1, 200, 1000]))
    monkeypatch.setattr(sorting, "RUNS_MERGED_AT_ONCE", chance.choice([2, 3, 64]))
    return chance


def spoilt(chance, wrong):
    words = chance.sample(RIGHT, len(RIGHT) - chance.choice([0, 1, 5, 150, 240]))
    for word in chance.sample(wrong, chance.randint(0, 3)) + chance.sample(words, 2):
        words += [word] * chance.choice([0, 1, 1, 2, 40])
    words.sort(key=chance.choice([None, len, lambda _: chance.random()]))
    return words[:: chance.choice([1, -1])]


def differences(words):
    copies = Counter(words)
    return {
        "missing": sorted(set(RIGHT) - set(words)),
        "extra": sorted(set(words) - set(RIGHT)),
        "repeated": [word for word in RIGHT if copies[word] > 1],
    }


def test_a_file_is_reported_as_if_it_were_read_whole(cli, chance):
    written = spoilt(chance, ["00", "1110", "0101010101010", "111111"])
    for odd in chance.sample(list(ODD_LINES), chance.randint(0, 3)):
        written.insert(chance.randint(5, len(written)), odd)
    words = [ODD_LINES.get(line, line) for line in written]
    text = chance.choice(["\n", "\r\n"]).join(written) + chance.choice(["", "\n"])
    show = chance.choice([0, 2, 999])

    expected = []
    for kind, found in differences(list(filter(None, words))).items():
        for word in found[:show]:
            places = [str(line) for line, there in enumerate(words, 1) if there == word]
            remark = f"line{'s' * (len(places) > 1)} {', '.join(places[:5])}"
            remark += f" and {len(places) - 5} more" if places[5:] else ""
            remark += f": {WORDS.why_not(word, 5)}" if kind == "extra" else ""
            expected.append(f"{kind}\t{word}\t{remark}" if places else f"{kind}\t{word}")
        if found[show:]:
            expected.append(f"{kind}\t...\t{len(found) - show} more; see --show")
    ran = cli(CHECK, "--show", show, stdin=text.encode())
    assert (ran.status, ran.out.splitlines()[1:]) == (int(bool(expected)), expected)
    assert ran.out.startswith(f"words read: {len(list(filter(None, words)))};")


def test_candidates_are_compared_as_if_they_were_held_whole(chance):
    words = spoilt(chance, ["", "\n", "11111\n011111", "\0", "é", "1110"])
    limit = chance.choice([0, 2, 999])
    found = check(words, WORDS, 5, limit=limit)
    for kind, expected in differences(words).items():
        assert (getattr(found, kind), found.totals[kind]) == (expected[:limit], len(expected))


def test_a_line_that_cannot_be_read_is_found_anywhere(cli, chance):
    place = chance.randint(60, len(RIGHT))
    text = "\n".join([*RIGHT[:place], "1.01E+11", *RIGHT[place:]])
    assert_refused(cli(CHECK, stdin=text.encode()), f"line {place + 1}: '1.01E+11' is a decimal")


def test_plain_lines_do_not_stand_in_for_a_later_column(cli, monkeypatch):
    monkeypatch.setattr(decoding, "CHUNK_BYTES", 1 << 4)
    monkeypatch.setattr(reading, "HEAD_CHARACTERS", 100)
    rows = [f"{n:4} {word:10}\n" for n, word in enumerate(RIGHT[:99])]
    text = "".join(rows) + "\n".join(RIGHT[99:])
    assert_refused(cli(CHECK, "--column", 2, stdin=text.encode()), "line 100: there is nothing in")


def test_plain_lines_are_not_spelt_one_by_one(cli, monkeypatch):
    monkeypatch.setattr(decoding, "CHUNK_BYTES", 100)
    monkeypatch.setattr(reading, "HEAD_CHARACTERS", 100)
    spelt, spell = [], spelling.Spelling.word
    monkeypatch.setattr(spelling.Spelling, "word", lambda *a: spelt.append(a[1]) or spell(*a))
    cli(CHECK, stdin="\n".join(["word", *RIGHT[:150], "# half", *RIGHT[150:], ""]).encode())
    assert {line for line in spelt if line > 70} < set(range(135, 170))


def test_a_line_comes_out_once_whichever_way_it_is_taken():
    source = lines.Lines(["0\n1", "\n", "00\n01\n", "x\n", "10\n11"], "01")
    singly = source.singly()
    assert [next(singly), next(singly)] == [(1, "0"), (2, "1")]
    assert list(source.plain_after(1)) == []
    assert list(source.plain_after(2)) == [(3, ["00", "01"])]
    assert list(singly) == [(5, "x"), (6, "10"), (7, "11")]


def test_a_generator_may_reuse_its_list():
    def in_place():
        letters = []
        for letters[:] in RIGHT:
            yield letters

    assert check(in_place(), WORDS, 5)


@pytest.mark.parametrize("spell", [str, lambda _: "11111"], ids=["distinct", "all the same"])
def test_memory_does_not_grow_with_the_list(monkeypatch, spell):
    monkeypatch.setattr(sorting, "RUN_BYTES", 50_000)
    monkeypatch.setattr(sorting, "PAGE_BYTES", 10_000)
    monkeypatch.setattr(sorting, "RUNS_MERGED_AT_ONCE", 4)

    def peak(hundreds):
        stretches = ((n, [spell(n + m * 7919) for m in range(100)]) for n in range(hundreds))
        tracemalloc.start()
        try:
            with sorting.stored(stretches) as found:
                assert sum(1 for _ in chain.from_iterable(found.in_order())) > 1
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(600) < 2 * peak(60)


def test_a_full_disk_gives_no_verdict(cli, monkeypatch):
    database = sqlite3.connect("")
    database.execute("PRAGMA max_page_count = 2")
    monkeypatch.setattr(sqlite3, "connect", lambda _: database)
    ran = cli(CHECK, stdin="\n".join(RIGHT * 100).encode())
    assert (ran.status, ran.out) == (3, "")
    assert "could not sort the words in a temporary file" in ran.err


def test_check_does_not_wait_for_the_claims_to_be_imported():
    program = "from factorfree_proofs import check; import sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    parts = {name.split(".")[1] for name in loaded if name.startswith("factorfree_proofs.")}
    assert parts == {"workbench", "word_lists"}
