"""No writer puts a broken mesh, solid, placement or number into a file."""

import math
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
from OCP.BRep import BRep_Builder
from OCP.gp import gp_Pnt, gp_Trsf
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid, TopoDS_Wire

from catalog.base.errors import InternalError
from exporters.mesh import glb, stl, threemf
from exporters.solid import step
from tests.exporters.examples import FACES, IN_PLACE, LABEL, SUFFIXES, VERTICES, box, write
from threadgen import ThreadgenError

BROKEN_MESHES = {
    "points in a plane": (VERTICES[:, :2], FACES),
    "quadrilaterals": (VERTICES, np.array([(0, 1, 2, 3)])),
    "two columns in both": (VERTICES[:, :2], FACES[:, :2]),
    "no triangle": (VERTICES, FACES[:0]),
    "fractional indices": (VERTICES, FACES / 2),
    "an index below 0": (VERTICES, FACES - 1),
    "an index past the end": (VERTICES, FACES + 1),
    "one infinite point": (np.vstack([VERTICES[:3], (0, 0, math.inf)]), FACES),
}
BROKEN_PLACEMENTS = {
    "3 x 3": np.eye(3),
    "an infinite shift": [(1, 0, 0, math.inf), *IN_PLACE[1:]],
    "a perspective": [*IN_PLACE[:3], (0.1, 0, 0, 1)],
    "a scale": np.diag([1.001, 1.001, 1.001, 1]),
    "a shear": [(1, 0.01, 0, 0), *IN_PLACE[1:]],
    "a mirror": np.diag([1, -1, 1, 1]),
}
MESH_WRITERS = {
    "stl": lambda vertices, faces: stl.dumps([(vertices, faces, LABEL, IN_PLACE)], LABEL),
    "3mf": lambda vertices, faces: threemf.dumps([(vertices, faces, LABEL, IN_PLACE)], LABEL),
    "glb": lambda vertices, faces: glb.dumps([(vertices, faces, LABEL, IN_PLACE)], LABEL),
}
ASSEMBLY_WRITERS = {
    "step": lambda places: step.dumps_assembly(LABEL, [(box(), LABEL, place) for place in places]),
    "3mf": lambda places: threemf.dumps([(VERTICES, FACES, LABEL, place) for place in places], LABEL),
    "glb": lambda places: glb.dumps([(VERTICES, FACES, LABEL, place) for place in places], LABEL),
}


@pytest.mark.parametrize("writer", MESH_WRITERS)
@pytest.mark.parametrize("fault", BROKEN_MESHES)
def test_a_broken_mesh(writer, fault):
    with pytest.raises(InternalError, match="finite points"):
        MESH_WRITERS[writer](*BROKEN_MESHES[fault])


@pytest.mark.parametrize("writer", ASSEMBLY_WRITERS)
@pytest.mark.parametrize("fault", BROKEN_PLACEMENTS)
def test_a_placement_that_is_no_rigid_motion(writer, fault):
    with pytest.raises(InternalError, match="only turns and moves"):
        ASSEMBLY_WRITERS[writer]([IN_PLACE, BROKEN_PLACEMENTS[fault]])


@pytest.mark.parametrize("writer", ASSEMBLY_WRITERS)
def test_an_empty_assembly(writer):
    with pytest.raises(InternalError, match="empty"):
        ASSEMBLY_WRITERS[writer]([])


def test_step_of_nothing():
    with pytest.raises(InternalError, match="Only solids"):
        step.dumps_part(cq.Compound.makeCompound([]).wrapped, LABEL)


def test_step_of_a_solid_beside_a_loose_face():
    shape = cq.Compound.makeCompound([cq.Solid(box()), cq.Face.makePlane(1, 1)])
    with pytest.raises(InternalError, match="Only solids"):
        step.dumps_part(shape.wrapped, LABEL)


def solid_with_one_face(edges):
    builder = BRep_Builder()
    wire = TopoDS_Wire()
    shell = TopoDS_Shell()
    solid = TopoDS_Solid()
    builder.MakeWire(wire)
    builder.MakeShell(shell)
    builder.MakeSolid(solid)
    for edge in edges:
        builder.Add(wire, edge.wrapped)
    face = cq.Face.makePlane(9, 9).wrapped.EmptyCopied()
    builder.Add(face, wire)
    builder.Add(shell, face)
    builder.Add(solid, shell)
    return solid


def triangle(x):
    return cq.Wire.makePolygon([(x, 0, 0), (x + 1, 0, 0), (x, 1, 0)], close=True).Edges()


def test_step_of_a_face_that_lacks_an_edge():
    with pytest.raises(InternalError, match="outline of a face"):
        step.dumps_part(solid_with_one_face(triangle(0)[:2]), LABEL)


def test_step_of_a_face_with_two_loops_in_one_outline():
    with pytest.raises(InternalError, match="outline of a face"):
        step.dumps_part(solid_with_one_face(triangle(0) + triangle(2)), LABEL)


@pytest.mark.parametrize("factor", [1.001, -1])
def test_step_of_a_solid_that_is_placed_with_a_scale_or_a_mirror(factor):
    motion = gp_Trsf()
    motion.SetScale(gp_Pnt(), factor)
    with pytest.raises(InternalError, match="scale or a mirror"):
        step.dumps_part(box().Moved(TopLoc_Location(motion), False), LABEL)


@pytest.mark.parametrize("value", [math.inf, math.nan])
def test_step_of_an_attribute_that_is_no_number(value):
    with pytest.raises(InternalError, match="finite numbers"):
        step.dumps_part(box(), replace(LABEL, attributes={"load_n": value}))


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_record_that_json_cannot_hold(tmp_path, suffix):
    with pytest.raises(ThreadgenError, match="JSON"):
        write(tmp_path / f"a{suffix}", replace(LABEL, record={"format": 1, "mass_kg": math.nan}))
