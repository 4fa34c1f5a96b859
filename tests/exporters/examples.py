"""A label with awkward text, a mesh with known measures, and one small file of each format."""

from dataclasses import replace

import numpy as np

from exporters.base.files import side_car
from exporters.base.geometry import Solids
from exporters.base.label import Label
from exporters.base.page import Arc, Page
from exporters.base.record_text import indented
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
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox

    return BRepPrimAPI_MakeBox(10, 20, 30).Solid()


def alone(shape, label):
    return Solids([(shape, label, IN_PLACE)], shape)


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
