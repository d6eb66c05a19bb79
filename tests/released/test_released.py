"""A program written against a release keeps working."""

import json

import pytest

import factorfree
from released.surface import answers, surface
from support import DATA

RELEASES = {file.stem: json.loads(file.read_text()) for file in DATA.glob("release-*.json")}
FIRST = RELEASES["release-747093e"]["surface"]


def breaks(released, today):
    for name, facts in released.items():
        if name not in today:
            yield f"{name} is gone"
            continue
        kept = {*today[name], *(fact.replace(" free", " needed") for fact in today[name])}
        yield from (f"{name} has lost: {fact}" for fact in facts if fact not in kept)
        demands = (fact for fact in today[name] if fact.endswith(" needed") and fact not in facts)
        yield from (f"{name} now has: {fact}" for fact in demands)


@pytest.mark.parametrize("release", RELEASES)
def test_no_name_member_argument_or_option_is_gone_or_has_moved(release):
    assert list(breaks(RELEASES[release]["surface"], surface())) == []


@pytest.mark.parametrize("release", RELEASES)
def test_seeded_samples_and_ranks_are_unchanged(release):
    assert RELEASES[release]["answers"].items() <= dict(answers()).items()


@pytest.mark.parametrize(
    ("level", "found"),
    [
        (lambda ones, pattern, *, rule=None: None, "has lost: pattern at 0"),
        (lambda pattern, n, *, rule=None: None, "has lost: ones="),
        (lambda pattern, ones, *, rule: None, "has lost: rule free"),
        (lambda pattern, ones, depth, *, rule=None: None, "now has: depth needed"),
    ],
)
def test_the_pin_notices_a_changed_signature(monkeypatch, level, found):
    monkeypatch.setattr(factorfree, "level", level)
    assert f"factorfree.level {found}" in breaks(FIRST, surface())


def test_the_pin_notices_a_lost_member(monkeypatch):
    monkeypatch.delattr(factorfree.Words, "write")
    assert list(breaks(FIRST, surface())) == ["factorfree.Words.write is gone"]
