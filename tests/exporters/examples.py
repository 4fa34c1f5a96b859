"""A label with awkward text, a mesh and a solid with known measures, and one small file of each format."""

import math
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from exporters.base.brep import Border, Brep, Corner, Edge, Face, Vertex
from exporters.base.curves import Frame, Line
from exporters.base.files import side_car
from exporters.base.label import Label
from exporters.base.measures import Measures
from exporters.base.page import Arc, Page
from exporters.base.record_text import indented
from exporters.base.surfaces import Plane
from exporters.mesh import glb, stl, threemf
from exporters.sheet import dxf
from exporters.solid import brep, step

AWKWARD = "it's ä Ω 🔩 \"q\" '),#1;\n  0\nEOF\r\t</metadata>&amp; ]]> ^J %s {0} \\U+0041 \\X2\\ /* \\"
RECORD = {"format": 1, "part": {"name": AWKWARD + "\0\ud800"}, "mass_kg": 0.1 + 0.2, "sizing": None}
LABEL = Label(
    name="Jörg's nut",
    record=RECORD,
    summary="Tr20x4 5000 N pass",
    material="C45",
    density=7.85,
    colour=(0.8, 0.5, 0.2),
    attributes={"thread": "Tr20x4", "load_n": 5000.5, "starts": 2, "self_locking": True},
)
AWKWARD_LABEL = replace(LABEL, name=AWKWARD, summary=AWKWARD, material=AWKWARD, attributes={AWKWARD: AWKWARD})

# A tetrahedron of 10 x 20 x 30 / 6 = 1000 mm³.
VERTICES = np.array([(0, 0, 0), (10, 0, 0), (0, 20, 0), (0, 0, 30)], float)
FACES = np.array([(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 3)])
IN_PLACE = np.eye(4)
TURNED = [(0, -1, 0, 100), (1, 0, 0, 0), (0, 0, 1, 5), (0, 0, 0, 1)]  # a quarter turn about Z, then a shift
SUFFIXES = [".step", ".brep", ".stl", ".3mf", ".glb", ".dxf"]


def box():
    """Of 10 x 20 x 30, from the origin."""
    corners = {
        bits: Corner(Vertex(tuple((np.array(bits) * (10.0, 20, 30)).tolist())))
        for bits in product((0, 1), repeat=3)
    }
    edges = {}

    def border(start, end):
        low, high = sorted((start, end))
        line = Line(
            corners[low].point,
            tuple(np.subtract(high, low).tolist()),
            math.dist(corners[low].point, corners[high].point),
        )
        return Border(edges.setdefault((low, high), Edge(line, corners[low], corners[high])), start == low)

    faces = []
    for axis, side in product(range(3), (0, 1)):
        ring = [tuple(np.roll((*square, side), axis).tolist()) for square in ((0, 0), (1, 0), (1, 1), (0, 1))]
        z, x = (tuple(np.roll(way, axis).tolist()) for way in ((0, 0, 1), (1, 0, 0)))
        loop = [border(*ends) for ends in pairwise([*ring, ring[0]])]
        faces.append(Face(Plane(Frame(corners[ring[0]].point, z, x)), [loop], flipped=not side))
    return Brep(faces, Measures(6000, 2200, (5, 10, 15)))


def alone(shape, label):
    return [(shape, label, IN_PLACE)]


def write(path, label=LABEL):
    components = [(VERTICES, FACES, label, IN_PLACE)]
    match path.suffix.lower():
        case ".step" | ".stp":
            data = step.dumps_part(box(), label)
        case ".brep":
            data = brep.dumps(alone(box(), label), label)
        case ".stl":
            data = stl.dumps(components, label)
            side_car(path).write_bytes(indented(label.record))
        case ".3mf":
            data = threemf.dumps(components, label)
        case ".glb":
            data = glb.dumps(components, label)
        case ".dxf":
            data = dxf.dumps(Page(297, 210, (Arc(0, 10),)), label)
    path.write_bytes(data)
    return path
