"""Where each renderer puts the cuts, and each format the nut. A mirror image has the right volume too.

The parts are simplified, so that only their cuts move the centre of mass off the axis.
"""

import cmath
import math

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import trimesh
from scipy.integrate import quad

from tests.threadgen.sound import Gauge
from threadgen import Drive, Journal, Nut, Screw, Sheet, export

FINE = 0.0005
FLANGED = Nut(
    thread="Tr20x4",
    style="flange",
    length=30,
    diameter=32,
    flange_diameter=70,
    flange_thickness=10,
    holes=0,
    hole_diameter=8,
    hole_circle=50,
    simplified=True,
)
# The catalogue's Ø48 flange is 10 thick and 44 across its flat. The M6 port is 8 deep, at z = 5.
FLANGED_BALL_NUT = Nut(thread="KGT16x5", style="efm", flange_shape="C", simplified=True)
# The catalogue's Ø28 body has a keyway of 4 x 2.4 x 16 from z = 10, and a Ø4 port at z = 10.
KEYED_BALL_NUT = Nut(thread="KGT16x5", style="em", simplified=True)

renderers = pytest.mark.parametrize("renderer", ["solid", "mesh"])


def polar(radius, degrees):
    return cmath.rect(radius, math.radians(degrees))


def screw(side, **cuts):
    """100 long, of which 40 at one end are a Ø16 journal."""
    journal = Journal(diameter=16, length=40, **cuts)
    return Screw(thread="Tr24x5", length=100, simplified=True, **{side: [journal]})


def rendered(part, renderer):
    return part.solid() if renderer == "solid" else part.mesh(FINE)


def mass_properties(shape):
    """The volume and the centre of mass."""
    if isinstance(shape, trimesh.Trimesh):
        return shape.volume, shape.center_mass
    return shape.Volume(), np.array(shape.Center().toTuple())


def centre_of_cuts(plain, cut, renderer):
    """The centre of mass of what one part has and the other lacks."""
    whole, whole_centre = mass_properties(rendered(plain, renderer))
    rest, rest_centre = mass_properties(rendered(cut, renderer))
    return (whole * whole_centre - rest * rest_centre) / (whole - rest)


def moment_of_cuts(shape):
    """The volume of a turned part's cuts times their centre, x + iy."""
    volume, (x, y, _) = mass_properties(shape)
    return -volume * complex(x, y)


def pocket(radius, width, length, depth):
    """The volume of a round-ended pocket in a cylinder, and its moment about the axis."""

    def integral(power):
        def slice_at(y):
            along = length - width + 2 * math.sqrt(width**2 / 4 - y**2)
            return along * (math.sqrt(radius**2 - y**2) ** power - (radius - depth) ** power) / power

        return quad(slice_at, -width / 2, width / 2)[0]

    return integral(1), integral(2)


def segment(radius, distance):
    """The area that a flat takes off a circle, and its moment about the centre."""
    half_chord = math.sqrt(radius**2 - distance**2)
    return radius**2 * math.acos(distance / radius) - distance * half_chord, 2 / 3 * half_chord**3


@renderers
@pytest.mark.parametrize("angle", [25, 250])
def test_a_hole_lies_at_its_angle_from_x_towards_y(renderer, angle):
    centre = polar(25, angle)
    found = centre_of_cuts(FLANGED, FLANGED.replace(holes=1, hole_angle=angle), renderer)
    assert found == pytest.approx((centre.real, centre.imag, 5), abs=0.02)


@renderers
def test_a_counterbore_is_sunk_from_the_outer_face(renderer):
    drilled = FLANGED.replace(holes=1, hole_angle=25)
    found = centre_of_cuts(drilled, drilled.replace(counterbore_diameter=13, counterbore_depth=4), renderer)
    centre = polar(25, 25)
    assert found == pytest.approx((centre.real, centre.imag, 2), abs=0.02)


@renderers
@pytest.mark.parametrize(("side", "z"), [("bottom", 13), ("top", 87)])
def test_a_keyway_faces_x_and_is_placed_from_the_outer_end(renderer, side, z):
    volume, moment = pocket(radius=8, width=5, length=20, depth=3)
    found = centre_of_cuts(screw(side), screw(side, keyway=20, keyway_offset=3), renderer)
    assert found == pytest.approx((moment / volume, 0, z), abs=0.02)


@renderers
@pytest.mark.parametrize(("side", "z"), [("bottom", 6), ("top", 94)])
def test_one_flat_faces_y_and_starts_at_the_outer_end(renderer, side, z):
    area, moment = segment(radius=8, distance=5)
    found = centre_of_cuts(screw(side), screw(side, flats=1, across_flats=13, flats_length=12), renderer)
    assert found == pytest.approx((0, moment / area, z), abs=0.02)


@renderers
@pytest.mark.parametrize("count", [2, 3, 4, 6])
def test_the_first_of_several_flats_faces_y(renderer, count):
    gauge = Gauge(rendered(screw("bottom", flats=count, across_flats=14), renderer))
    for index in range(count):
        assert gauge.radii(20, 90 + 360 * index / count) == pytest.approx([7], abs=1e-4)


@renderers
def test_a_ball_nut_has_its_port_between_two_holes_and_its_flat_facing_y(renderer):
    shape = rendered(FLANGED_BALL_NUT, renderer)
    _, port = pocket(radius=24, width=5, length=5, depth=8)
    _, flat = segment(radius=24, distance=20)
    assert moment_of_cuts(shape) == pytest.approx(polar(port, 22.5) + 10j * flat, abs=10)
    gauge = Gauge(shape)
    assert gauge.heights(20, 22.5) == pytest.approx([0, 2.5, 7.5, 10], abs=0.01)
    for angle in (-45, 0, 45, 135, 180, 225):  # DIN 69051-5, pattern 1
        assert gauge.heights(19, angle) == []


@renderers
def test_a_ball_nut_has_its_port_opposite_its_keyway(renderer):
    gauge = Gauge(rendered(KEYED_BALL_NUT, renderer))
    assert gauge.heights(13, 0) == pytest.approx([0, 10, 26, 45], abs=0.01)
    assert gauge.heights(13, 180) == pytest.approx([0, 8, 12, 45], abs=0.01)


def pieces(drive, position, path):
    """The pieces of a drive as another program finds them in its file, in mm and with Z along the axis."""
    if path.suffix == "":
        return drive.assembly(position).toCompound().Solids()
    export(drive, path, position=position, tolerance=0.002)
    if path.suffix == ".step":
        return cq.importers.importStep(str(path)).solids().vals()
    if path.suffix == ".brep":
        return cq.Shape.importBrep(str(path)).Solids()
    mesh = trimesh.load(path, force="mesh")
    if path.suffix == ".glb":  # in metres, with Y up
        mesh.vertices = 1000 * mesh.vertices[:, [0, 2, 1]] * (1, -1, 1)
    mesh.merge_vertices(merge_norm=True)
    return mesh.split()


@pytest.mark.parametrize("name", ["a.stl", "a.3mf", "a.glb", "a.step", "a.brep", "assembly"])
@pytest.mark.parametrize(("thread", "turn"), [("Tr20x4", 45), ("Tr20x4-LH", -45), ("Tr20x8(P4)", 202.5)])
def test_a_nut_is_turned_as_far_as_it_is_screwed_on(tmp_path, name, thread, turn):
    """By 360° to a lead, here over 20.5 mm."""
    nut = FLANGED.replace(thread=thread, holes=1, hole_angle=25)
    drive = Drive(screw=Screw(thread=thread, length=60, simplified=True), nut=nut)
    _, found = sorted(pieces(drive, 20.5, tmp_path / name), key=lambda piece: mass_properties(piece)[0])

    flange = math.pi * (35**2 - 8**2) * 10
    hub = math.pi * (16**2 - 8**2) * 20
    hole = math.pi * 4**2 * 10
    volume = flange + hub - hole
    centre = -hole * polar(25, 25 + turn) / volume
    z = 20.5 + (5 * (flange - hole) + 20 * hub) / volume
    assert mass_properties(found)[1] == pytest.approx((centre.real, centre.imag, z), abs=0.005)


def drawing(part, folder):
    """The entities of its sheet, at 1:1."""
    (path,) = export(part, folder / "sheet.dxf", sheet=Sheet(scale="1:1"))
    return ezdxf.readfile(path).modelspace()


def on_paper(point):
    return complex(point[0], point[1])


def round_outlines(entities, kind, radius):
    found = entities.query(f"{kind}[layer ? 'OUTLINE-.*']")
    return [each for each in found if each.dxf.radius == pytest.approx(radius)]


def gap(arc):
    """From an arc's centre to the middle between its ends."""
    return on_paper((arc.start_point + arc.end_point) / 2 - arc.dxf.center)


def in_end_view(point):
    """Where x + iy lies on a nut's sheet. Looking along +Z with +X up, one has +Y to the right."""
    return complex(point.imag, point.real)


@pytest.mark.parametrize("angle", [25, 250])
def test_the_end_view_shows_a_hole_as_seen_from_the_flange(tmp_path, angle):
    entities = drawing(FLANGED.replace(holes=1, hole_angle=angle), tmp_path)
    (rim,) = round_outlines(entities, "CIRCLE", 35)
    (hole,) = round_outlines(entities, "CIRCLE", 4)
    assert on_paper(hole.dxf.center - rim.dxf.center) == pytest.approx(in_end_view(polar(25, angle)))


def test_the_end_view_shows_the_port_and_the_flat_as_seen_from_the_flange(tmp_path):
    entities = drawing(FLANGED_BALL_NUT, tmp_path)
    (rim,) = round_outlines(entities, "ARC", 24)
    assert gap(rim) == pytest.approx(in_end_view(20j))
    (port,) = entities.query("LWPOLYLINE[layer=='HIDDEN-END']")
    _, one, other, _ = map(on_paper, port.vertices())
    floor = (one + other) / 2 - on_paper(rim.dxf.center)
    assert floor == pytest.approx(in_end_view(polar(24 - 8, 22.5)))


def side_view_origin(entities, length):
    """Where z = 0 is on the axis, whose centre line overhangs each end by 3."""
    for line in entities.query("LINE[layer=='CENTRE-SIDE']"):
        if on_paper(line.dxf.end - line.dxf.start) == pytest.approx(length + 6):
            return on_paper(line.dxf.start) + 3
    pytest.fail("No view shows the whole length.")


def outline_corners(entities, origin):
    lines = entities.query("LINE[layer=='OUTLINE-SIDE']")
    points = [end for line in lines for end in (line.dxf.start, line.dxf.end)]
    points += [
        point for each in entities.query("LWPOLYLINE[layer=='OUTLINE-SIDE']") for point in each.vertices()
    ]
    return {complex(np.round(on_paper(point) - origin, 4)) for point in points}


def test_a_nut_in_section_has_its_keyway_above_and_its_port_below(tmp_path):
    entities = drawing(KEYED_BALL_NUT, tmp_path)
    corners = outline_corners(entities, side_view_origin(entities, 45))
    assert {10 + 11.6j, 26 + 11.6j, 8 - 14j, 12 - 14j} <= corners


@pytest.mark.parametrize(("side", "centres"), [("bottom", [5.5, 20.5]), ("top", [79.5, 94.5])])
def test_a_screw_is_drawn_with_its_keyway_in_front(tmp_path, side, centres):
    """Then +Y is down, and a section seen along +Z has +X to the right."""
    entities = drawing(screw(side, keyway=20, keyway_offset=3), tmp_path)
    origin = side_view_origin(entities, 100)
    ends = sorted(round_outlines(entities, "ARC", 2.5), key=lambda arc: arc.dxf.center.x)
    assert [on_paper(arc.dxf.center) - origin for arc in ends] == pytest.approx(centres)
    assert [arc.dxf.start_angle for arc in ends] == pytest.approx([90, 270])
    (rim,) = round_outlines(entities, "ARC", 8)
    assert gap(rim) == pytest.approx(math.sqrt(8**2 - 2.5**2))


def test_a_screw_is_drawn_with_its_one_flat_below(tmp_path):
    entities = drawing(screw("bottom", flats=1, across_flats=13, flats_length=12), tmp_path)
    corners = outline_corners(entities, side_view_origin(entities, 100))
    assert {8j, -5j, 12 - 5j, 12 - 8j} <= corners
    (rim,) = round_outlines(entities, "ARC", 8)
    assert gap(rim) == pytest.approx(-5j)
