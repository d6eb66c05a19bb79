"""One generating tree for any finite set of binary factors.

A node is a word of F in which some occurrences of the factors are marked. Marks that overlap form a
cluster, which counts as one step. That step is called a climb if it has more ones than zeros, and
otherwise a sink.
"""

from factorfree.uniform.nodes import Action, Child, Node
from factorfree.uniform.pictures import View
from factorfree.uniform.tree import Tree

__all__ = ["Action", "Child", "Node", "Tree", "View"]
