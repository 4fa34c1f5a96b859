"""Renders a body as a closed triangle mesh, with numpy alone."""

from threadgen.render.mesh.render import Mesh, render

__all__ = ["Mesh", "render"]
