"""Production drawings, made from a part's body without the CAD kernel."""

from threadgen.drawing.sheet import Sheet

__all__ = ["Sheet"]
