"""Renders a body as a `Brep`, in numpy. STEP, BREP and the CadQuery solid are all made from that."""

from threadgen.render.brep.render import render

__all__ = ["render"]
