"""Shapes as users make them: sound ones with their volumes in closed form, and broken ones."""

import io
import lzma
from math import pi, sqrt
from pathlib import Path

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid

from threadgen import Nut

W = cq.Workplane
NUT = Nut(thread="Tr10x2", length=7)
TURNED = cq.Location((50, 6, 7), (1, 2, 3), 40)


def twice():
    solid = NUT.solid()
    return cq.Compound.makeCompound([solid, solid.moved(TURNED)])


def touching_holes():
    return W().box(20, 20, 10).faces(">Z").workplane().pushPoints([(0, -3), (0, 3)]).hole(6)


SOUND = {
    "cone": (lambda: cq.Solid.makeCone(5, 0, 10), pi * 250 / 3),
    "pyramid": (lambda: cq.Solid.makeWedge(10, 10, 10, 5, 5, 5, 5), 1000 / 3),
    "sphere": (lambda: W().sphere(2), pi * 32 / 3),
    "speck": (lambda: W().sphere(0.02), pi * 32e-6 / 3),
    "torus": (lambda: cq.Solid.makeTorus(4, 1), 8 * pi**2),
    "fillets": (lambda: W().box(12, 12, 12).edges().fillet(1), 1600 + 30 * pi + 4 * pi / 3),
    "loft": (lambda: W().ellipse(4, 2).workplane(offset=9).ellipse(2, 1).loft(), 3 * pi * (10 + sqrt(16))),
    # CadQuery's own volume of such a wall is up to a percent off.
    "parabola": (lambda: W().bezier([(0, 0), (5, 12), (10, 0)]).close().extrude(4), 160),
    "void": (lambda: W().box(9, 9, 9).cut(W().sphere(2)), 729 - pi * 32 / 3),
    "hollow": (lambda: W().box(10, 10, 10).shell(-1), 488),
    "foil": (lambda: W().circle(50).circle(49.995).extrude(20), 20 * pi * (50**2 - 49.995**2)),
    "crossed bores": (
        lambda: W().box(20, 20, 20).cut(W().cylinder(30, 3)).cut(W("YZ").cylinder(30, 3)),
        8000 - 360 * pi + 144,
    ),
    "touching holes": (touching_holes, 4000 - 180 * pi),
    "a stack of solids": (lambda: W().pushPoints([(0, 0), (9, 0)]).box(5, 5, 5, combine=False), 250),
    "selected faces": (lambda: W().box(1, 2, 3).faces("|Z"), 6),
    "a bare workplane": (lambda: W().box(1, 2, 3).faces(">Z").workplane().center(1, 1), 6),
    "a nut, moved": (lambda: NUT.solid().moved(TURNED), NUT.volume),
    "a nut, mirrored": (lambda: NUT.workplane().mirror("XZ", (0, 40, 0)), NUT.volume),
    "one nut in two places": (twice, 2 * NUT.volume),
}


def stored(name):
    """What CadQuery 2.8 made of threadgen 0.3.0's solids, with no error."""
    packed = (Path(__file__).parents[1] / "data" / "broken" / f"{name}.brep.xz").read_bytes()
    return cq.Shape.importBrep(io.BytesIO(lzma.decompress(packed)))


def solid_of(*shells):
    """Each is a list of faces. CadQuery's own way would mend them."""
    builder = BRep_Builder()
    builder.MakeSolid(solid := TopoDS_Solid())
    for faces in shells:
        builder.MakeShell(shell := TopoDS_Shell())
        for face in faces:
            builder.Add(shell, face.wrapped)
        builder.Add(solid, shell)
    return cq.Solid(solid)


def cube(side=10):
    return W().box(side, side, side).faces().vals()


def flipped(faces):
    return [cq.Face(face.wrapped.Reversed()) for face in faces]


def lidless():
    return solid_of(W().box(10, 10, 10).faces("not >Z").vals())
