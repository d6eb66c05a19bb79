"""Small turns of phrase that the parts of a report share."""

from collections.abc import Sequence


def listed(items: Sequence[str]) -> str:
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)


def rule_name(rule: str) -> str:
    return f"the {rule} rule" if rule in ("printed", "repaired") else f"the rule {rule}"


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."
