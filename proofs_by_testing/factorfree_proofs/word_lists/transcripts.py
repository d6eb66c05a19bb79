"""Blanks what a program prints around its data: prompts, comments, rulings and footers.

Every line keeps its number.
"""

import re
from collections.abc import Iterable, Iterator

from factorfree import InvalidInput
from factorfree_proofs.word_lists.spelling import is_plain

LONGEST_HELD_LINE = 1 << 20

# Each form stands with the characters that switch it off by being letters.
_PROMPTS = {
    r"sage:|gap>|(?:\([\d:]+\) )?gp ?>|In ?\[\d*\] ?:=?": ":>",
    r">>>(?= |$)|>(?: (?!\d+$)|$)": ">",
    r"\?(?: (?!\d+$)|$)": "?",
}
_MORE_INPUT = r"\n *(?:\.{3,4}:|\.\.\. |\+ |\.\.\.$).*"
_OUTPUT_MARK = r"^ *(?:Out ?\[\d+\](?://\w+)? ?[=:]|%\d+ =)"
_COMMENTS = ("#", "//", "%", "--", "```", "\\\\")
_SPREADSHEET_ERROR = r"#N/A|#[A-Z/0]+[!?]"
_DECORATION = {
    r"^(?=[ |:+=-]*+$).*?(?:---|===).*": "-=|:+",
    r"^(?:(?:Name|Length|Freq): .*, )?dtype: .*|^Levels: .*|^(?:cpu )?time = .*": ":=",
    r"^\[\d+ rows x \d+ columns\]$|^ *\[\d+,\]": "[",
    r"^(?: *<(?:chr|int|dbl|fct|lgl)>)+ *$": "<",
    r"^sep=.$": "=",
    r"^[-*\u2022] (?=\S{2,}$)": "-*\u2022",
    r"\(\*[^\n*]*\*\)": "(*",
}
_REWRITES = [
    (r"\bword: (?=[,\])}]|$)|\bword:$", "ε", ":"),
    (r"\bword: ", "", ":"),
    (r"\[,(\d+)\]", r"V\1", "["),
    (r"^( *(?:0|[1-9]\d*))[.:)](?= +\S)", r"\1", ".:)"),
]
_OMISSION = re.compile(r"^ *(#.*\d more (rows?|variables?)|\[ reached .*)", re.MULTILINE)
_FOLDED = re.compile(r"^(?:.*+(?<=\\)(?<!\\\\)\n)+.*", re.MULTILINE)


def data_only(chunks: Iterable[str], alphabet: str) -> Iterator[str]:
    def usable(forms: dict[str, str]) -> str:
        kept = (form for form, marks in forms.items() if set(marks).isdisjoint(alphabet))
        return "|".join(kept) or "(?!)"

    letter = f"[{re.escape(alphabet)}]"
    start = usable({re.escape(start): start[0] for start in _COMMENTS})
    comment = rf"(?!{_SPREADSHEET_ERROR})(?:(?<!\S)(?:{start})|(?:{start})(?!{letter})).*"
    quoted = usable({r'(?<![^\n,;\t])"[^"]*"|"[^"\n]*"': '"'})
    prompt = re.compile(rf"(^ *(?:{usable(_PROMPTS)}).*(?:{_MORE_INPUT})*)", re.MULTILINE)
    rewrites = [
        (re.compile(form, re.MULTILINE), replacement)
        for form, replacement, marks in [
            (_OUTPUT_MARK, "", "=:"),
            (usable(_DECORATION), "", ""),
            (f"({quoted})|{comment}", r"\1", ""),
            *_REWRITES,
        ]
        if set(marks).isdisjoint(alphabet)
    ]

    def cleaned(text: str) -> str:
        if omission := _OMISSION.search(text):
            place = line + text.count("\n", 0, omission.start())
            raise InvalidInput(f"line {place}: the program left rows out, or columns; save it all")
        if "\\\n" in text and "\\" not in alphabet:
            text = _FOLDED.sub(_unfolded, text)
        for form, replacement in rewrites:
            text = form.sub(replacement, text)
        return text

    line, has_data, has_ended, first_prompt = 1, False, False, None
    for block, starts_a_line in _blocks(chunks):
        # The middle of a long line has nothing around it.
        is_bare = not starts_a_line or is_plain(block, alphabet)
        parts = [block] if is_bare else prompt.split(block)
        for n, part in enumerate(parts):
            if n % 2:
                part, has_ended = "\n" * part.count("\n"), has_data
                first_prompt = first_prompt or line
            elif not starts_a_line:
                part = part.replace("word: ", "") if ":" not in alphabet else part
            elif not is_bare and not is_plain(part, alphabet):
                part = cleaned(part)
            if part.strip():
                if has_ended:
                    line += part.count("\n", 0, len(part) - len(part.lstrip()))
                    raise InvalidInput(f"line {line}: a second command's output; keep only one")
                has_data = True
            line += part.count("\n")
            yield part
    if first_prompt and not has_data:
        raise InvalidInput(f"line {first_prompt}: the file has commands, but none of their output")


def _unfolded(lines: re.Match[str]) -> str:
    return lines[0].replace("\\\n", "") + "\n" * lines[0].count("\n")


def _blocks(chunks: Iterable[str]) -> Iterator[tuple[str, bool]]:
    """Whole lines where they are short enough, and whether the block starts a line."""
    rest, starts_a_line = "", True
    for chunk in chunks:
        rest += chunk
        if not starts_a_line and (end := rest.find("\n") + 1):
            yield rest[:end], False
            rest, starts_a_line = rest[end:], True
        end = rest.rfind("\n") + 1
        while end > 1 and rest[end - 2] == "\\" and len(rest) < LONGEST_HELD_LINE:
            end = rest.rfind("\n", 0, end - 1) + 1
        if end:
            yield rest[:end], True
            rest = rest[end:]
        if len(rest) > LONGEST_HELD_LINE:
            end = rest.rfind(",") + 1 or len(rest)
            yield rest[:end], starts_a_line
            rest, starts_a_line = rest[end:], False
    yield rest, starts_a_line
