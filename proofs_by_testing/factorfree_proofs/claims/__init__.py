"""The claims. Importing a module registers its claims, in the order that reports show them."""

from factorfree_proofs.claims import construction, pieces
from factorfree_proofs.claims.claim import CLAIMS

__all__ = ["CLAIMS", "construction", "pieces"]
