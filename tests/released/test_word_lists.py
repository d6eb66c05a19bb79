"""`check` says of a file what the releases said, wherever they were right.

Each file is made from a list of words, so the true answer is known without reading it. An excuse
shows from that list how a release went wrong, and says what today's answer must be instead.
"""

import pytest

from released.history import Excuse, broken_promises, command
from word_lists import Request, WordList, is_header, outcome, word_lists

pytestmark = pytest.mark.slow

REFUSED = (2, [])


def ask(listed):
    status, out, _ = command(listed.arguments(), listed.data)
    return outcome(status, out)


def is_answer(answer):
    return answer[0] in (0, 1)


def lawful_answers(listed):
    """The true answer, and those in which first words are headers because the law says so."""
    answers = [listed.truth()]
    for n, word in enumerate(listed.words, 1):
        if not is_header(word, listed.request.alphabet):
            break
        answers.append(listed.truth(listed.words[n:]))
    return answers


def is_put_right(listed, today):
    """A table whose words cannot be picked out may be refused instead."""
    is_in_doubt = listed.form == "table" and not listed.column
    return today in lawful_answers(listed) or (is_in_doubt and today == REFUSED)


def named_what_is_no_word(listed, old, today):
    present = {word for kind, word in old[1] if kind != "missing"}
    return not present <= set(listed.words) and is_put_right(listed, today)


def passed_over_words(listed, old, today):
    unseen = {word for kind, word in old[1] if kind == "missing"} & set(listed.words)
    unseen |= {word for kind, word in set(listed.truth()[1]) - set(old[1]) if kind != "missing"}
    return bool(unseen) and is_put_right(listed, today)


def reported_a_header(listed, old, today):
    return old in lawful_answers(listed) and today in lawful_answers(listed)[1:]


def skipped_letters(listed, old, today):
    words = [line for line in listed.above if not is_header(line, listed.request.alphabet)]
    return bool(words) and today in (listed.truth(words + listed.words), REFUSED)


EXCUSES = [
    Excuse("it named a header, an index or another column as a word", named_what_is_no_word),
    Excuse("it passed over lines that hold words", passed_over_words),
    Excuse("it reported a first line of which most characters are no letters", reported_a_header),
    Excuse("it skipped, for its name, a first line that is mostly letters", skipped_letters),
]


def test_check_gives_the_answers_of_the_releases():
    request = Request("a", "abcd", "length", 1)
    under_letters = WordList(request, None, "plain", ["data"], list("bcd"), b"data\nb\nc\nd\n")
    questions = [under_letters, *word_lists(seed=1, how_many=800)]
    assert broken_promises(ask, questions, is_answer=is_answer, excuses=EXCUSES) == []
