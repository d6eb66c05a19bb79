"""Where the paper describes each step of the construction."""

from factorfree.construction.actions import Action
from factorfree.construction.cases import Case, case_of_a
from factorfree.construction.inverse import origin
from factorfree.construction.landmarks import Kind, classify
from factorfree.diagnosis.fits import as_child
from factorfree.diagnosis.pieces import Piece
from factorfree.diagnosis.suspects import MAX_STEPS, made_by
from factorfree.paths import MarkedPath

DEFINITIONS = {Kind.DELTA: "Definition 3.1", Kind.GAMMA: "Definition 3.2"}
_RULES = {Kind.DELTA: "rule (5)", Kind.GAMMA: "rule (11)"}
_EQUATIONS = {
    Case.ON_AXIS: 6,
    Case.UNMARKED_LOW: 7,
    Case.UNMARKED_MIDDLE: 8,
    Case.UNMARKED_HIGH: 9,
    Case.MARKED_LOW: 7,
    Case.MARKED_MIDDLE: 10,
    Case.MARKED_HIGH: 9,
}
_ACTIONS = {
    Action.APPEND: "the adding of steps",
    Action.MIRROR: "the mirror v phi^c x",
    Action.CUT: "the cut and paste actions",
}


def equation_of(node: MarkedPath) -> str:
    """The one that sets a for a Delta-path."""
    return f"equation ({_EQUATIONS[case_of_a(node).settled_by]})"


def production_of(node: MarkedPath, jump: int) -> str:
    return f"the {'first' if jump == 1 else 'second'} production of {_RULES[classify(node)]}"


def step_between(node: MarkedPath, child: MarkedPath) -> str:
    """The production; and the action, if there is one that takes the node to the child."""
    production, rightful = production_of(node, child.ones - node.ones), origin(child)
    if rightful.parent == node:
        return f"{_ACTIONS[rightful.action]} in {production}"
    if len(child.steps) <= MAX_STEPS and made_by(node, child):
        return f"{_ACTIONS[as_child(node, child).action]} in {production}"
    return production


def step_of(piece: Piece, node: MarkedPath | None = None, jump: int | None = None) -> str:
    """The step that a piece stands for, as exactly as the node and the jump tell it.

    The paper gives no inverse, so that piece has none.

    >>> from factorfree import Pattern
    >>> step_of(Piece.A, Pattern(3, 1).path("[1110]010"))
    'equation (10), which sets the parameter a of rule (5)'
    """
    production = "rule (5)" if node is None or jump is None else production_of(node, jump)
    match piece.whole:
        case Piece.CLASS if node is not None:
            return f"{DEFINITIONS[classify(node)]}, which says what a {classify(node)}-path is"
        case Piece.CLASS:
            return "Definitions 3.1 and 3.2, of Delta-paths and Gamma-paths"
        case Piece.A if node is not None:
            return f"{equation_of(node)}, which sets the parameter a of rule (5)"
        case Piece.A:
            return "equations (6) to (10), which set the parameter a of rule (5)"
        case Piece.Z:
            return f"the choice of z for {_ACTIONS[Action.CUT]} in {production}"
        case Piece.CUTS:
            return f"{production}, in choosing the paths to cut"
        case Piece.FALLS:
            return f"the falls that follow {_ACTIONS[Action.CUT]} in {production}"
    return ""
