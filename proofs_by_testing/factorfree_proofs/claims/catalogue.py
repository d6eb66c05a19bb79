"""Every claim, in the order that reports show them."""

from types import ModuleType
from typing import Any

from factorfree_proofs.claims import construction, lineage, model, oracle, pieces, uniform
from factorfree_proofs.claims.claim import Claim, RuleClaim


def claims_in(*modules: ModuleType) -> dict[str, Claim[Any, Any]]:
    defined = (value for module in modules for value in vars(module).values())
    return {found.name: found for found in defined if isinstance(found, Claim)}


CLAIMS: dict[str, RuleClaim] = claims_in(construction, lineage, pieces)
"""Those that each search checks on a rule."""
ORACLE_CLAIMS, UNIFORM_CLAIMS = claims_in(oracle), claims_in(uniform)
ALL_CLAIMS = CLAIMS | claims_in(model) | ORACLE_CLAIMS | UNIFORM_CLAIMS
