"""Small turns of phrase that the parts of a report share."""

from collections.abc import Sequence

from factorfree.arguments import counted

THE_NOTE = "the note (docs/note/note.pdf)"
CORRECTION = f"Proposition 2 of {THE_NOTE}"
CORRECTED_RULE = f"{CORRECTION} gives the corrected rule (5)."
MAX_CLAIMS_NAMED = 3


def listed(items: Sequence[str]) -> str:
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)


def names(items: Sequence[str]) -> str:
    """What a user passes to an option is set off, so that it is never read as a word."""
    return listed([f"`{item}`" for item in items])


def named(noun: str, items: Sequence[str]) -> str:
    return f"the {noun}{'s' * (len(items) > 1)} {names(items)}"


def some_claims(claims: Sequence[str]) -> str:
    is_few = len(claims) <= MAX_CLAIMS_NAMED
    return named("claim", claims) if is_few else counted(len(claims), "claim")


def rule_name(rule: str) -> str:
    return f"the {rule} rule" if rule in ("printed", "repaired") else f"the rule `{rule}`"


def for_rule(rule: str) -> str:
    """Nothing, for a check that calls no rule."""
    return f" for {rule_name(rule)}" if rule else ""


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."
