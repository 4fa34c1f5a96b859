"""The plain `Brep`, against the kernel's own booleans and measures, and in the kernel's readers."""

import math
import random
import re
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import cadquery as cq
import numpy as np
import pytest
import trimesh
from OCP.BRepAdaptor import BRepAdaptor_Curve2d
from pytest import approx
from scipy.special import ellipe, ellipk

from catalog.profile import Piece
from exporters.solid import step
from tests.exporters.examples import LABEL
from tests.exporters.test_solids import read_step
from tests.threadgen.bodies import BAR, PLAIN, TUBE, threaded
from tests.threadgen.sound import assert_mesh, assert_solid
from threadgen import Nut, Screw
from threadgen.body import Body
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.port import Port
from threadgen.render import brep, mesh, occ


class Kit(NamedTuple):
    """The cuts' tools as the kernel's own solids."""

    reach: float = 100

    def drill(self, centre, diameter, bottom, top):
        return cq.Solid.makeCylinder(diameter / 2, top - bottom, (centre.real, centre.imag, bottom))

    def cross_drill(self, x, z, diameter, low, high):
        return cq.Solid.makeCylinder(diameter / 2, high - low, (x, low, z), (0, 1, 0))

    def radial_drill(self, facing, z, diameter, floor, depth):
        way = cq.Vector(facing.real, facing.imag, 0)
        return cq.Solid.makeCylinder(diameter / 2, 2 * depth, way * floor + cq.Vector(0, 0, z), way)

    def slot(self, width, bottom, top, floor, depth):
        plane = cq.Workplane("YZ", origin=(floor, 0, (bottom + top) / 2))
        return plane.slot2D(top - bottom, width, 90).extrude(2 * depth).val()

    def frame(self, outer, inner, bottom, top):
        loops = (
            cq.Wire.makePolygon([(z.real, z.imag, bottom) for z in each], close=True)
            for each in (outer, inner)
        )
        return cq.Solid.extrudeLinear(next(loops), list(loops), (0, 0, top - bottom))


def by_the_kernel(body):
    """Revolved and cut, with none of our geometry."""
    sketch = cq.Workplane("XZ").moveTo(body.outline[0].real, body.outline[0].imag)
    for piece in body.pieces():
        end = piece.end.real, piece.end.imag
        sketch = sketch.radiusArc(end, -piece.radius) if piece.turn else sketch.lineTo(*end)
    solid = sketch.close().revolve(360, (0, 0), (0, 1)).val()
    return solid.cut(*(cut.tool(Kit()) for cut in body.cuts)) if body.cuts else solid


def through_step(body, folder):
    (path := folder / "a.step").write_bytes(step.dumps_part(brep.render(body), LABEL))
    return read_step(path)


def assert_measures(measures, solid):
    assert measures.volume == approx(solid.Volume(1e-9), rel=1e-5)
    assert measures.area == approx(solid.Area(), rel=1e-4)
    assert measures.centroid == approx(solid.Center().toTuple(), abs=1e-3)


@pytest.mark.parametrize("name", PLAIN)
def test_a_plain_body_is_what_the_kernel_would_cut(name, tmp_path):
    body = PLAIN[name]
    expected = by_the_kernel(body)
    assert body.volume == approx(expected.Volume(1e-9), rel=1e-5)
    assert_measures(brep.render(body).measures, expected)
    for solid in occ.render(body), through_step(body, tmp_path):
        assert_solid(solid, body.volume)
        assert solid.Area() == approx(expected.Area(), rel=1e-4)
    assert_mesh(trimesh.Trimesh(*mesh.render(body, 0.002), process=False), body.volume, 0.002)


@pytest.mark.parametrize("name", threaded())
def test_a_part_through_step(name, tmp_path):
    body = threaded()[name]
    solid, back = occ.render(body), through_step(body, tmp_path)
    assert_solid(back, body.volume)
    assert len(back.Faces()) == len(solid.Faces())
    assert_measures(brep.render(body).measures, back)

    text = (tmp_path / "a.step").read_text()
    uses = Counter(re.findall(r"ORIENTED_EDGE\('',\*,\*,(#\d+),\.(.)\.", text))
    assert uses == {(edge, sense): 1 for edge, _ in uses for sense in "TF"}
    assert text.count("=FACE_OUTER_BOUND") == text.count("=ADVANCED_FACE")
    written = re.findall(r"^(#\d+)=", text, re.MULTILINE)
    assert written == [f"#{number}" for number in range(1, len(written) + 1)]


@pytest.mark.parametrize("name", ["counterbore", "flats amid a bar", "keyway"])
def test_the_first_loop_of_a_face_is_the_outer(name):
    def extent(loop):
        return np.ptp(np.vstack([border.edge.curve.sample(9) for border in loop]), axis=0).sum()

    holed = [face for face in brep.render(PLAIN[name]).faces if len(face.loops) > 1]
    assert holed
    assert all(max(face.loops, key=extent) is face.loops[0] for face in holed)


@pytest.mark.parametrize(
    ("name", "faces"),
    [
        ("flat on a chamfer", {"PLANE": 4, "CYLINDER": 1, "CONE": 1}),
        ("flats amid a bar", {"PLANE": 8, "CYLINDER": 1}),
        ("flats that touch a step", {"PLANE": 6, "CYLINDER": 3}),
        ("undercut", {"PLANE": 3, "CYLINDER": 3, "CONE": 1, "TORUS": 1}),
        ("keyway", {"PLANE": 5, "CYLINDER": 3}),
    ],
)
def test_no_face_is_split_without_need(name, faces):
    assert Counter(face.geomType() for face in occ.render(PLAIN[name]).Faces()) == faces


def test_the_volume_of_a_rounded_edge():
    """By Pappus. What a quarter circle leaves of a square has its centroid `inset` from two sides."""
    body = Body((0, 6, 6 + 18j, 4 + 20j, 20j), arcs=(Piece(6 + 18j, 4 + 20j, math.pi / 2),))
    inset = 2 * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    assert body.volume == approx(math.pi * 36 * 20 - (4 - math.pi) * math.tau * (6 - inset), rel=1e-12)


def crossing(wide, narrow):
    """What two cylinders of these radii share: Wolfram MathWorld, "Steinmetz Solid"."""
    ratio = (narrow / wide) ** 2
    return 8 / 3 * wide * ((wide**2 + narrow**2) * ellipe(ratio) - (wide**2 - narrow**2) * ellipk(ratio))


@dataclass(frozen=True)
class Through(Port):
    def tool(self, kit):
        return kit.radial_drill(self.facing, self.z, self.width, -2 * self.radius, 2 * self.radius)


@pytest.mark.parametrize(
    ("outline", "volume"),
    [
        (BAR, math.pi * 36 * 20 - crossing(6, 1.5)),
        (TUBE, math.pi * 32 * 20 - crossing(6, 1.5) + crossing(2, 1.5)),
    ],
)
def test_a_hole_right_through_a_bar_or_its_bore(outline, volume):
    assert_solid(occ.render(Body(outline, cuts=(Through(6, 3, 6, 10, 1j),)), volume), volume)


def test_rounding_leaves_circles_exactly_on_their_cones(tmp_path):
    """Or a reader fits a spline to each, and meshes the face fifty times slower."""
    faces = through_step(PLAIN["face groove"], tmp_path).Faces()
    faces = [face for face in faces if face.geomType() != "PLANE"]
    curves = [BRepAdaptor_Curve2d(edge.wrapped, face.wrapped) for face in faces for edge in face.Edges()]
    assert {curve.GetType().name for curve in curves} == {"GeomAbs_Line"}


def test_a_long_screw_has_no_more_faces_to_build():
    short, long = (brep.render(Screw("Tr20x4", length).body) for length in (100, 6000))
    assert len(long.faces) == len(short.faces)
    assert long.measures.centroid == approx((0, 0, 3000), abs=0.01)


@pytest.mark.parametrize("thread", ["Tr20x4", "Sq20x4", "Tr8x8(P2)", "S20x4", "M10"])
def test_placed_faces_are_not_scaled(thread):
    """The kernel reads a motion's scale from its matrix, and refuses to move by one that is not 1."""
    solid = Nut(thread, length=900, diameter=40).solid()
    assert {face.wrapped.Location().Transformation().ScaleFactor() for face in solid.Faces()} == {1}


def touching_flats(seed):
    """Up to three journals whose sizes lie on a grid, so that flats touch chamfers, steps and each other."""
    draw = random.Random(seed)
    outline = [0]
    cuts = []
    for z in range(0, 8 * draw.randint(1, 3), 8):
        radius, low, high = draw.choice([4, 5, 6]), draw.choice([0, 1]), draw.choice([0, 1, 2])
        outline += [complex(radius - low, z), complex(radius, z + low)]
        outline += [complex(radius, z + 8 - high), complex(radius - high, z + 8)]
        count = draw.choice([1, 1, 2, 2, 3, 4, 6])
        half = draw.choice([3, 4, 5, 3.5, *(size * math.cos(math.pi / max(count, 3)) for size in (4, 5, 6))])
        length = draw.choice([8, 8, 4, 0.5, 1, 2, 7, 7.5])
        hair = draw.choice([0, 0, 0, 1e-9, -1e-7, 1e-6, -3e-6, 3e-6, 1e-5, -1e-4])
        if half < radius:
            cuts.append(
                Flats(count, 2 * half + hair, *draw.choice([(z, z + length), (z + 8 - length, z + 8)]))
            )
    return Body((*outline, 1j * outline[-1].imag), cuts=tuple(cuts))


@pytest.mark.parametrize("seeds", [range(25), pytest.param(range(25, 500), marks=pytest.mark.slow)])
def test_flats_that_touch(seeds, tmp_path):
    for body in map(touching_flats, seeds):
        assert_solid(occ.render(body), body.volume)
        assert_solid(through_step(body, tmp_path), body.volume)
