"""A rule that is wrong only when h* - h = i, and its fix. See docs/tutorial.md."""

from factorfree import Case, MarkedPath, Repaired, case_of_a


class WrongTie(Repaired):
    def parameter_a(self, path: MarkedPath) -> int:
        found = case_of_a(path)
        if found.case in (Case.TIE_LEFT, Case.TIE_RIGHT):
            return 0
        return found.a


class FixedTie(Repaired):
    def parameter_a(self, path: MarkedPath) -> int:
        found = case_of_a(path)
        if found.case in (Case.TIE_LEFT, Case.TIE_RIGHT):
            return min(max(found.h - found.k, 0), path.pattern.d - 1)
        return found.a
