"""Reports and tallies to and from JSON."""

import json
from dataclasses import fields, replace
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar

from factorfree import InvalidInput
from factorfree.arguments import describe
from factorfree.system.libraries import require_library
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.report import FORMAT_VERSION, Coverage, Findings
from factorfree_proofs.findings.results import (
    OPTIONAL,
    Cause,
    Counterexample,
    Result,
    Setup,
    Statement,
)
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.stored.damage import require_sound_report

if TYPE_CHECKING:
    from cattrs import Converter

_Value = TypeVar("_Value")


def _as_it_is(value: object, kind: type) -> object:
    """Left to itself, cattrs would read a status of 0.5 or false as 0."""
    if type(value) is not kind:
        raise TypeError
    if isinstance(value, str):
        value.encode()
    return value


@cache
def _converter() -> "Converter":
    require_library("a JSON report or a checkpoint", "cattrs")
    from cattrs.gen import make_dict_structure_fn, make_dict_unstructure_fn, override
    from cattrs.preconf.json import make_converter

    converter = make_converter()
    converter.register_structure_hook_func(lambda kind: kind in (bool, int, str), _as_it_is)
    for kind in Cause, Counterexample, Result, Coverage, Statement, Setup, Findings:
        omitted: dict[str, Any] = {
            field.name: override(omit_if_default=True)
            for field in fields(kind)
            if field.metadata == OPTIONAL
        }
        write = make_dict_unstructure_fn(kind, converter, **omitted)
        converter.register_unstructure_hook(kind, write)
    # A checkpoint stores the cases that were checked, of which some failed.
    read_seen = make_dict_structure_fn(Observation, converter, held=override(rename="cases"))
    write_seen = make_dict_unstructure_fn(Observation, converter, held=override(rename="cases"))
    converter.register_structure_hook(
        Observation, lambda data, kind: _with_failed(read_seen(data, kind), -1)
    )
    converter.register_unstructure_hook(Observation, lambda seen: write_seen(_with_failed(seen, 1)))
    stored: dict[str, Any] = {"by_kind": override(rename="sightings")}
    converter.register_structure_hook(Tally, make_dict_structure_fn(Tally, converter, **stored))
    converter.register_unstructure_hook(Tally, make_dict_unstructure_fn(Tally, converter, **stored))
    return converter


def _with_failed(seen: Observation, sign: int) -> Observation:
    return replace(seen, held=seen.held + sign * seen.failed)


def to_json(value: object, indent: int | None = None) -> str:
    return json.dumps(_converter().unstructure(value), indent=indent)


def from_json(text: str, kind: type[_Value], origin: str) -> _Value:
    return _structure(_parse(text, origin), kind, origin)


def report_from_json(text: bytes, origin: str) -> Findings:
    data = _parse(text, origin)
    if not isinstance(data, dict) or "format_version" not in data:
        raise InvalidInput(f"{origin} is not a factorfree report: it has no format_version")
    if data["format_version"] != FORMAT_VERSION:
        version = describe(data["format_version"])
        raise InvalidInput(f"{origin} has format_version {version}; upgrade factorfree")
    report = _structure(data, Findings, origin)
    require_sound_report(report, origin)
    return report


def _parse(text: str | bytes, origin: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, TypeError, RecursionError) as error:
        raise InvalidInput(f"{origin} is not valid JSON: {error}") from None


def _structure(data: object, kind: type[_Value], origin: str) -> _Value:
    converter = _converter()
    from cattrs import BaseValidationError, transform_error

    if not isinstance(data, dict):
        raise InvalidInput(f"{origin} is damaged: it has {describe(data)} for a record")
    try:
        return converter.structure(data, kind)
    except BaseValidationError as error:
        raise InvalidInput(f"{origin} is damaged: {transform_error(error)[0]}") from None
