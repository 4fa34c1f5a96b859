"""Renders a body as a CadQuery solid. Importing this loads the CAD kernel."""

from threadgen.render.occ.render import render

__all__ = ["render"]
