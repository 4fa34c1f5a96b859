"""No writer puts a broken mesh, placement or number into a file."""

import math
from dataclasses import replace

import numpy as np
import pytest

from catalog.base.errors import InternalError
from exporters.mesh import glb, stl, threemf
from exporters.solid import brep, step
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
    "brep": lambda places: brep.dumps([(box(), LABEL, place) for place in places], LABEL),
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


@pytest.mark.parametrize("value", [math.inf, math.nan])
def test_step_of_an_attribute_that_is_no_number(value):
    with pytest.raises(InternalError, match="finite numbers"):
        step.dumps_part(box(), replace(LABEL, attributes={"load_n": value}))


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_record_that_json_cannot_hold(tmp_path, suffix):
    with pytest.raises(ThreadgenError, match="JSON"):
        write(tmp_path / f"a{suffix}", replace(LABEL, record={"format": 1, "mass_kg": math.nan}))
