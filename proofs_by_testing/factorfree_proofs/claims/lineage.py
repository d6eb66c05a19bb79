"""The public functions `derivation` and `parent`, against the tree."""

from factorfree import MarkedPath, NeverProduced, Undecided
from factorfree.construction.guard import describe_error
from factorfree.construction.overrides import is_shipped
from factorfree.diagnosis import lineage
from factorfree_proofs.claims.claim import HELD, Failure, Outcome, claim, held_given, paths
from factorfree_proofs.claims.tree import Tree


@claim(over=paths, about_tree=True, max_ones=5, concerns=is_shipped)
def derivation(tree: Tree, path: MarkedPath) -> Outcome:
    """The functions `derivation` and `parent` give a path's ancestors in the tree, and refuse
    just those paths that the tree lacks."""
    try:
        steps = list(lineage.derivation(path, rule=tree.rule))
        named_parent = lineage.parent(path, rule=tree.rule)
    except NeverProduced as loss:
        if (found := tree.copies(path)).number:
            return Failure("a derivation", str(loss))
        if (first := tree.first_lost_ancestor(path)) != loss.ancestor:
            return Failure(f"a loss at {first.abridged()}", str(loss))
        return held_given(found.premises)
    except Undecided:
        raise
    except Exception as error:
        return Failure("a derivation", describe_error(error))
    above, node = None, MarkedPath(tree.pattern, "")
    for child, jump, action in steps:
        if (node, jump, action) not in tree.entries(node, child):
            actual = f"{child.abridged()}, by {action} and a jump of {jump}"
            return Failure(f"a child of {node.abridged()}", actual, node=node)
        above, node = node, child
    if (node, named_parent) == (path, above):
        return HELD
    actual = f"it ends at {node.abridged()}, and the parent is {named_parent}"
    return Failure(f"it ends at the path, and the parent is {above}", actual)
