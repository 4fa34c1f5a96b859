"""Each check that stands between a broken shape and the user is fed one that only it can notice."""

import math
from dataclasses import replace
from itertools import pairwise

import cadquery as cq
import numpy as np
import pytest

from catalog.profile import Piece
from exporters.base.brep import backwards
from tests.threadgen.bodies import PLAIN
from tests.threadgen.sound import assert_solid
from threadgen import InternalError, Nut, Screw, ThreadgenError, export, stud, tap
from threadgen.body import Body
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.hole import Hole
from threadgen.body.cuts.keyway import Keyway
from threadgen.body.cuts.port import Port
from threadgen.render.brep import render as render_brep
from threadgen.render.brep.grid import divide
from threadgen.render.brep.proof import proven
from threadgen.render.brep.splines import fit
from threadgen.render.brep.tools import Kit
from threadgen.render.brep.turned import turned
from threadgen.render.mesh import render as render_mesh
from threadgen.render.mesh.polygons import clipped
from threadgen.render.mesh.strips import Strips
from threadgen.render.occ import render as render_solid
from threadgen.render.occ.graft import Graft, solid_of

NUT = Nut(thread="Tr10x2", diameter=30, length=6, ends="square")
SCREW = Screw(thread="Tr10x2", length=6, ends="square")


def refused(finding):
    return pytest.raises(ThreadgenError, match=finding)


def unsound(finding):
    return pytest.raises(InternalError, match=finding)


def drilled(*holes):
    return replace(NUT.body, cuts=tuple(Hole(centre, diameter, 0, 6) for centre, diameter in holes))


def with_outside_changed(solid, change):
    """A solid whose largest face that is not level is swapped for the faces that `change` makes of it."""
    upright = [face for face in solid.Faces() if face.BoundingBox().zlen > 0.1]
    outside = max(upright, key=cq.Face.Area)
    others = [face.wrapped for face in solid.Faces() if face != outside]
    return cq.Solid(solid_of([others + change(outside.wrapped)]))


def doubled(face):
    return [face, face]


TUBE = (10, 12, 12 + 6j, 10 + 6j)
BAR = (0, 6, 6 + 20j, 20j)
MISFITS = {
    "a hole that parts it in two": (Body(TUBE, cuts=(Hole(11, 4, 0, 6),)), "within one face"),
    "holes that overlap": (drilled((10, 3), (12, 3)), "within one face"),
    "a hole that grazes the rim": (drilled((13.52, 3)), "within one face"),
    "a hole within a hole": (drilled((10, 3), (10, 2)), "opens on no face"),
    "a hole in the air": (drilled((20, 3)), "opens on no face"),
    "a hole that starts at the far face": (Body(BAR, cuts=(Hole(0, 3, 20, 25),)), "runs into another"),
    "a hole through the thread": (drilled((6, 3)), "reaches into the thread"),
    "a port into the thread": (replace(NUT.body, cuts=(Port(15, 2, 10, 3),)), "reaches into the thread"),
    "a port wider than the bar": (Body(BAR, cuts=(Port(7, 13, 4, 10),)), "within one face"),
    "a keyway past the end": (Body(BAR, cuts=(Keyway(6, 4, 2, 10, 21),)), "within one face"),
    "a keyway under a flat": (
        Body(BAR, cuts=(Keyway(6, 4, 2, 2, 12), Flats(1, 10, 10, 20, 1))),
        "within one face",
    ),
    "a flat into the thread": (replace(NUT.body, cuts=(Flats(2, 10, 0, 6),)), "a flat reaches"),
    "a flat into the bore": (Body(TUBE, cuts=(Flats(1, 18, 0, 6),)), "a flat reaches"),
    "a ball": (Body((0, 3 + 3j, 3j), arcs=(Piece(0, 3 + 3j, math.pi / 2),)), "reaches the axis"),
}


@pytest.mark.parametrize("name", MISFITS)
def test_a_solid_with(name):
    body, finding = MISFITS[name]
    with unsound(finding):
        render_brep(body)


def test_an_arc_that_is_no_edge():
    with unsound("two corners"):
        Body(BAR, arcs=(Piece(6, 5 + 1j, 1),))


def test_a_solid_whose_thread_ends_in_the_middle_of_a_cylinder():
    (zone,) = NUT.body.zones
    with unsound("no edge of the outline"):
        render_brep(replace(NUT.body, zones=(replace(zone, top=5),)))


def test_a_solid_whose_thread_overhangs_its_shoulder():
    (zone,) = SCREW.body.zones
    shoulder = (zone.core + zone.crest) / 2
    outline = (0, zone.core, zone.core + 6j, shoulder + 6j, shoulder + 9j, 9j)
    with unsound("within a plane face"):
        render_brep(Body(outline, (zone,)))


def shifted(face):
    x, y, z = face.surface.frame.origin
    return [
        replace(
            face,
            surface=replace(face.surface, frame=face.surface.frame._replace(origin=(x + 1e-4, y, z + 1e-4))),
        )
    ]


def with_a_vertex_moved(face):
    vertex = face.loops[0][0].edge.start.vertex
    vertex.point = tuple(np.add(vertex.point, (0, 0, 1e-4)))
    return [face]


FACE_FAULTS = {
    "lost": (lambda face: [], "do not close"),
    "doubled": (lambda face: [face, face], "do not close"),
    "flipped": (lambda face: [replace(face, flipped=not face.flipped)], "do not close"),
    "one copy short": (lambda face: [replace(face, copies=face.copies[1:])], "do not close"),
    "out of order": (
        lambda face: [replace(face, loops=[[*loop[:2][::-1], *loop[2:]] for loop in face.loops])],
        "do not close",
    ),
    "beside its edges": (shifted, "does not lie on"),
    "with a loose vertex": (with_a_vertex_moved, "does not lie on"),
    "inside out": (
        lambda face: [replace(face, loops=list(map(backwards, face.loops)), flipped=not face.flipped)],
        "inside out",
    ),
}


@pytest.mark.parametrize("fault", FACE_FAULTS)
def test_a_solid_with_any_one_face(fault):
    change, finding = FACE_FAULTS[fault]
    body = Screw(thread="Tr10x2", length=6, ends="square,chamfer").body
    for index in range(len(render_brep(body).faces)):
        faces = list(render_brep(body).faces)
        if fault == "out of order" and len(faces[index].loops[0]) < 3:
            continue
        faces[index : index + 1] = change(faces[index])
        with unsound(finding):
            proven(faces, body.volume)


def test_a_solid_with_a_face_that_touches_itself():
    body = PLAIN["flat a hair outside a chamfer's end"]
    faces, _ = turned(body, [body.cuts[0].tool(Kit(12))], seam=1j)
    with unsound("touches itself"):
        proven(faces, body.volume)


@pytest.mark.parametrize("share", [0.99997, 1.00003])
def test_a_solid_whose_volume_is_slightly_off(share):
    with unsound("volume"):
        render_brep(NUT.body, share * NUT.volume)


def test_a_thread_with_a_face_that_would_wrap_a_whole_turn():
    (zone,) = SCREW.body.zones
    corners = [5, 5 + 1.98j, 4 + 1.99j, 5 + 2j]
    with unsound("could not be divided"):
        divide(zone.with_pieces([Piece(start, end) for start, end in pairwise(corners)]))


def test_a_curve_that_no_spline_follows():
    with refused("too deep"):
        fit(lambda along: np.c_[along, abs(along - 1 / math.pi)])


def test_a_mesh_with_vertices_that_single_precision_cannot_tell_apart():
    step = 1000.00001j
    with unsound("coincide"):
        render_mesh(Body((0, 10, 10 + 1000j, 8 + 1000j, 8 + step, 6 + step, 6 + 1001j, 1001j)), 0.01)


def test_a_mesh_with_a_hole_through_its_thread():
    with unsound("reaches into the thread"):
        render_mesh(drilled((6, 3)), 0.01)


MESH_FAULTS = {
    "lost": lambda triangles: triangles[1:],
    "inside out": lambda triangles: np.vstack([triangles[:1, ::-1], triangles[1:]]),
    "doubled": lambda triangles: np.vstack([triangles, triangles[:1]]),
    "fin": lambda triangles: np.vstack([triangles, triangles[:1], triangles[:1, ::-1]]),
}


def spoil_flanks(monkeypatch, fault):
    flanks = Strips.flanks
    monkeypatch.setattr(Strips, "flanks", lambda self: [MESH_FAULTS[fault](np.vstack([*flanks(self)]))])


@pytest.mark.parametrize("fault", MESH_FAULTS)
def test_a_mesh_with_one_wrong_triangle(monkeypatch, fault):
    spoil_flanks(monkeypatch, fault)
    with unsound("not closed"):
        NUT.mesh()


@pytest.mark.parametrize("holes", [[(10, 4), (10, 4)], [(20, 4)]], ids=["twice", "in the air"])
def test_a_mesh_that_lacks_a_hole(holes):
    with unsound("volume"):
        render_mesh(drilled(*holes), 0.01)


def test_a_mesh_that_has_lost_too_much():
    with unsound("volume"):
        render_mesh(replace(NUT.body, cuts=(Hole(10, 4, 6, 0),)), 0.01)  # upside down, it counts as metal


def test_an_end_face_without_area():
    with unsound("could not be meshed"):
        clipped(np.arange(4), np.arange(4) + 0j, np.zeros(4))


@pytest.mark.parametrize("suffix", [".stl", ".3mf", ".glb"])
def test_an_unsound_mesh_is_not_exported(monkeypatch, tmp_path, suffix):
    spoil_flanks(monkeypatch, "lost")
    with unsound("not closed"):
        export(NUT, tmp_path / f"nut{suffix}")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("suffix", [".step", ".brep"])
def test_an_unsound_solid_is_not_exported(monkeypatch, tmp_path, suffix):
    monkeypatch.setattr(Body, "volume", property(lambda self: 4000))
    with unsound("volume"):
        export(NUT, tmp_path / f"nut{suffix}")
    assert not list(tmp_path.iterdir())


def disc(bore=0):
    """Ø30 x 3, with the workplane on top."""
    part = cq.Workplane().circle(15).extrude(3).faces(">Z").workplane()
    return part.hole(bore).faces(">Z").workplane() if bore else part


def test_a_tap_in_a_hole_that_is_too_wide():
    with refused("meets no metal"):
        tap(disc(bore=12), "Tr10x2")


@pytest.mark.parametrize(("height", "finding"), [(1, "The stud at"), (0.0005, "exactly on a face")])
def test_a_stud_above_the_part(height, finding):
    with refused(finding):
        stud(disc().workplane(offset=height), "Tr10x2", 3, ends="square")


def spoil_first(monkeypatch, owner, name, fault):
    """Makes a method go wrong once. `fault` is given its true result."""
    method = getattr(owner, name)

    def once(*arguments):
        monkeypatch.setattr(owner, name, method)
        return fault(method(*arguments))

    monkeypatch.setattr(owner, name, once)


def assert_tapped(part):
    assert_solid(part.findSolid(), NUT.replace(length=3).volume, rel=1e-4)


def test_a_tap_starts_again_when_its_thread_goes_missing(monkeypatch):
    part = disc()
    plain = disc(bore=2 * NUT.body.zones[0].core).findSolid().Solids()[0]
    spoil_first(monkeypatch, Graft, "solid", lambda _: plain.wrapped)
    assert_tapped(tap(part, "Tr10x2", ends="square"))


def test_a_tap_starts_again_when_its_faces_do_not_close(monkeypatch):
    part = disc()
    spoil_first(
        monkeypatch, type(part.findSolid()), "cut", lambda blank: with_outside_changed(blank, doubled)
    )
    assert_tapped(tap(part, "Tr10x2", ends="square"))


def with_an_edge_lost(boolean, shape, tool):
    return boolean(shape.intersect(cq.Solid.makeBox(40, 40, 40, (-14, -20, -20))), tool)


def with_an_invalid_face(boolean, shape, tool):
    crossed = cq.Wire.makePolygon([(-9, 0, 0), (-8, 1, 0), (-8, 0, 0), (-9, 1, 0)], close=True)
    return cq.Compound.makeCompound([*boolean(shape, tool).Solids(), cq.Face.makeFromWires(crossed)])


def out_of_phase(boolean, shape, tool):
    return boolean(shape, tool.rotate((0, 0, 0), (0, 0, 1), 180))


def with_no_result(boolean, shape, tool):
    raise ValueError("Null TopoDS_Shape object")


def tap_in_a_wide_hole():
    """The hole is off centre and takes off some crests, so this needs a boolean."""
    tube = cq.Workplane().circle(15).pushPoints([(0.3, 0)]).circle(4).extrude(-2)
    return tap(cq.Workplane(obj=tube.findSolid()).pushPoints([(0, 0)]), "Tr10x2", ends="square")


def stud_over_a_pin():
    """The pin is in the way, so this needs a boolean."""
    pinned = render_solid(Body((-3j, 15 - 3j, 15, 1, 1 + 1j, 1j)))
    return stud(cq.Workplane(obj=pinned).pushPoints([(0, 0)]), "Tr10x2", 2, ends="square")


@pytest.mark.parametrize("fault", [with_an_edge_lost, with_an_invalid_face, out_of_phase, with_no_result])
@pytest.mark.parametrize(("make", "name"), [(tap_in_a_wide_hole, "cut"), (stud_over_a_pin, "fuse")])
def test_a_boolean_that_the_kernel_gets_wrong(monkeypatch, make, name, fault):
    def spoiled(boolean):
        def method(shape, tool):
            is_thread = any(face.geomType() == "BSPLINE" for face in tool.Faces())
            return fault(boolean, shape, tool) if is_thread else boolean(shape, tool)

        return method

    for owner in (cq.Shape, cq.Compound):
        monkeypatch.setattr(owner, name, spoiled(getattr(owner, name)))
    with refused("could not make the thread"):
        make()


@pytest.mark.parametrize("make", [tap_in_a_wide_hole, stud_over_a_pin])
def test_the_same_booleans_pass_when_the_kernel_gets_them_right(make):
    assert make().findSolid().isValid()
