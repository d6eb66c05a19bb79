"""Generated files for `check`, each with the words that were written into it."""

import json
import random
from functools import cache
from itertools import product
from typing import NamedTuple

from word_forms import ANY_WORDS, OF_DIGITS, OF_ONE_LENGTH, each


class Request(NamedTuple):
    avoid: str
    alphabet: str
    by: str
    size: int

    def options(self):
        factors = [f"--avoid={factor}" for factor in self.avoid.split()]
        return [*factors, f"--alphabet={self.alphabet}", f"--{self.by}={self.size}"]

    def words(self):
        return list(_by_brute_force(self))


@cache
def _by_brute_force(request):
    avoid, alphabet, by, size = request
    lengths = range(size, 1 + (2 * size if by == "ones" else size))
    words = ("".join(letters) for n in lengths for letters in product(alphabet, repeat=n))
    return sorted(
        word
        for word in words
        if by == "length" or word.count("1") == size
        if not any(factor in word for factor in avoid.split())
    )


REQUESTS = [
    *[Request("11", "01", "length", 3)] * 3,
    Request("11", "01", "length", 1),
    Request("101", "01", "length", 4),
    Request("00 11", "01", "length", 2),
    Request("0", "01", "length", 3),
    Request("101", "01", "ones", 2),
    Request("1110", "01", "ones", 1),
    Request("1110", "01", "ones", 3),
    Request("00 12", "0123", "length", 2),
    Request("AA", "ACGT", "length", 2),
    Request("A CG TT", "ACGT", "length", 3),
    Request("aa", "ab", "length", 4),
    Request("a b cd", "abcde", "length", 3),
    Request("UU", "DU", "length", 3),
]

HEADERS = [
    *["word", "Word", "words", "string", "sequence", "str", "DNA", "label", "text", "x", "w"],
    *["V1", "bits", "data", "id", "name", "Output", "WORD", "mot", "слово", "my_words", "s1"],
    *["n = 3", "n=4", "length 3", "binary word", "result:", '"word"', "a(3) = 5", "[words]"],
]
TITLES = [
    *["My words", "Results", "Words of length 3", "7 words were found", "Table 2: the list"],
    *["Words, sorted", "Output of run (n = 3)", "# a comment", "Generating...", "n = 3"],
]

ONE_A_LINE = {
    "plain": lambda ws: each("{}", ws),
    "padded": lambda ws: each("  {}\t\n", ws),
    "quoted": lambda ws: each('"{}"', ws),
    "with commas": lambda ws: each("{},", ws),
    "with comments": lambda ws: each("{} # fine", ws),
    "spreadsheet text": lambda ws: each('="{}"', ws),
    "spaced letters": lambda ws: each("{}", map(" ".join, ws)),
    "letters and commas": lambda ws: each("{}", map(",".join, ws)),
    "letters and tabs": lambda ws: each("{}", map("\t".join, ws)),
    "lists of letters": lambda ws: each("{l}", ws),
}
UNDER_A_HEADER = ONE_A_LINE | {
    "JSON": json.dumps,
    "indented JSON": lambda ws: json.dumps(ws, indent=1),
    "numbered": ANY_WORDS["numbered"],
}
PRINTED = ANY_WORDS | OF_ONE_LENGTH | OF_DIGITS
OTHER_COLUMNS = {"n": "7", "note": "a longer remark", "ok": "True", "kind": "string", "p": "0.25"}
ENCODINGS = ["utf-8"] * 6 + ["utf-8-sig", "utf-16", "utf-16-le", "utf-32"]


class WordList(NamedTuple):
    request: Request
    column: str | None
    form: str
    above: list[str]
    """The titles and the header that were put over the form."""
    words: list[str]
    data: bytes

    def arguments(self):
        column = ["--column", self.column] if self.column else []
        return ["check", *self.request.options(), *column, "--show=999", "-"]

    def truth(self, words=None):
        """The status, and each word that should be named, with its kind."""
        words = self.words if words is None else words
        right, written = set(self.request.words()), set(words)
        named = {("missing", word) for word in right - written}
        named |= {("extra", word) for word in written - right}
        named |= {("repeated", word) for word in written & right if words.count(word) > 1}
        return int(bool(named)), sorted(named)


def outcome(status, out):
    return status, sorted(tuple(line.split("\t")[:2]) for line in out.splitlines()[1:])


def word_lists(seed, how_many):
    chance = random.Random(seed)
    return [_word_list(chance) for _ in range(how_many)]


def _word_list(chance):
    request, column = chance.choice(REQUESTS), None
    # Words of one letter cannot be told from a row's number, or from the letters of one word.
    kind = chance.choice(["lines", "lines", "table", "printed"]) if request.size > 1 else "lines"
    above = chance.sample(TITLES, chance.choice([0, 0, 0, 1, 1, 2]))
    words = _spoilt(chance, request, keeps_shape=kind == "printed")
    if kind == "lines":
        form = chance.choice(
            ["plain"] * 4 + list(UNDER_A_HEADER if request.size > 1 else ONE_A_LINE)
        )
        above += chance.sample(HEADERS, chance.choice([0, 1, 1]))
        text = UNDER_A_HEADER[form](words)
    elif kind == "table":
        form, (header, text, column, width) = "table", _table(chance, words)
        # A title with as many fields as a row cannot be told from the header.
        above = [title for title in above if len(title.split()) not in (width - 1, width)] + header
    else:
        forms = ANY_WORDS | (OF_ONE_LENGTH if request.by == "length" else {})
        forms |= OF_DIGITS if request.by == "length" and request.alphabet.isdigit() else {}
        # A set's order is not the seed's to fix.
        form, above = chance.choice([form for form in forms if form != "Python set"]), []
        text = PRINTED[form](words)
    text = "".join(line + chance.choice(["\n", "\n", "\n\n"]) for line in above) + text
    text = text.replace("\n", chance.choice(["\n", "\n", "\r\n", "\r"]))
    return WordList(request, column, form, above, words, text.encode(chance.choice(ENCODINGS)))


def _spoilt(chance, request, keeps_shape):
    """The right words, perhaps shuffled, and with up to two mistakes. Many are in first place."""
    words = request.words()
    if chance.random() < 0.3:
        chance.shuffle(words)
    for _ in range(chance.choice([0, 0, 1, 1, 2])):
        word = chance.choice(words)
        wrong = [word, "".join(chance.choices(request.alphabet, k=len(word))), word[:-1] + "7"]
        if not keeps_shape:
            wrong += [word + word[0], word[:-1] + "N", "x" + word, word + "?", "N" * len(word)]
        if chance.random() < 0.25 and len(words) > 1:
            words.remove(word)
        else:
            words.insert(chance.choice([0, chance.randint(0, len(words))]), chance.choice(wrong))
    return words


def _table(chance, words):
    delimiter = chance.choice([",", ",", ";", "\t", "|", " "])
    others = chance.sample(list(OTHER_COLUMNS), chance.randint(1, 2))
    columns = {name: [OTHER_COLUMNS[name]] * len(words) for name in others}
    if delimiter == " " and "note" in columns:
        columns["note"] = ["remark"] * len(words)
    name = chance.choice(["word", "word", "Word", "string", "str", "label", "DNA", "w", "seq"])
    names = [*others, name]
    chance.shuffle(names)
    columns[name] = words
    if chance.random() < 0.3:
        names.insert(0, "id")
        columns["id"] = list(map(str, range(1, len(words) + 1)))
    header = [delimiter.join(names)] * (chance.random() < 0.75)
    rows = zip(*map(columns.get, names), strict=True)
    column = chance.choice([None, None, None, str(names.index(name) + 1), header and name])
    return header, each("{}", map(delimiter.join, rows)), column or None, len(names)


def is_header(text, alphabet):
    """The law, for a text with no quotes or brackets."""
    return not text.isdigit() and 2 * sum(c in alphabet for c in text) <= len(text)
