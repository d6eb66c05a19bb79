"""The comparison with the releases can fail."""

import pytest

from released.history import Excuse, broken_promises, side_by_side

pytestmark = pytest.mark.slow


def has_name(name):
    import factorfree_proofs

    return hasattr(factorfree_proofs, name)


def test_each_release_answers_with_its_own_code():
    assert side_by_side(has_name, ["check", "Proof"]) == [
        {"747093e": False, "6973eb8": True, "a56be3a": True, "today": True},
        {"747093e": False, "6973eb8": False, "a56be3a": True, "today": True},
    ]


def test_a_changed_answer_and_a_needless_excuse_are_both_reported():
    excuses = [Excuse("it is never so", lambda question, old, today: False)]
    found = broken_promises(
        has_name, ["check", "verify"], is_answer=lambda _: True, excuses=excuses
    )
    assert found == ["'check': 747093e gave False, today True", "never needed: it is never so"]
