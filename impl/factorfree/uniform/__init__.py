"""One generating tree for any finite set of binary factors.

A node is a word of F with some of its occurrences marked. Marks that overlap form a cluster, which
is one step: a climb if it has more ones than zeros, and otherwise a sink.
"""

from factorfree.uniform.nodes import Action, Child, Node
from factorfree.uniform.tree import Tree

__all__ = ["Action", "Child", "Node", "Tree"]
