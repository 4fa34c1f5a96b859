"""The threaded parts that operations.py works on, each made twice: by CadQuery and by manifold3d.

Every thread runs along Z, from z = 0 to its length. Its tip or its mouth is at the top.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import cadquery as cq
import numpy as np
from manifold3d import Manifold, Mesh64

from threadgen import Nut, Screw, Thread, die, stud, tap

FAMILIES = [
    ["Tr8x1.5", "Tr10x2", "Tr12x3", "Tr16x4", "Tr20x4", "Tr30x6"],
    ["Tr8x8(P2)", "Tr8x4(P2)", "Tr12x6(P3)", "Tr20x8(P4)"],
    ["Tr12x3-LH", "Tr20x4-LH", "Tr16x8(P4)-LH", "M10-LH"],
    ["M4", "M5", "M6", "M8"],
    ["M10", "M12", "M16", "M20", "M12x1.25"],
    ["1/4-20 UNC", "3/8-16 UNC", "1/2-13 UNC"],
    ["3/8-12 ACME", "1/2-10 ACME", "3/4-6 ACME"],
    ["S12x3", "S20x4"],
    ["Rd12x1/10", "Rd20x1/8"],
]
FINISHES = ["chamfer", "chamfer", "chamfer", "square", "blunt"]
TOLERANCE = 0.002
"""Of the reference mesh of a thread, in pitches."""
SIDES = 512
"""Of the reference mesh of a cylinder."""
SAG = 1 - math.cos(math.pi / SIDES)
"""How far that is from the cylinder, in radii."""


@dataclass(frozen=True)
class Reference:
    """A mesh, and how far its volume may be from the true one: each curved area times its tolerance."""

    mesh: Manifold
    allowance: float = 0.0

    def __add__(self, other):
        return Reference(self.mesh + other.mesh, self.allowance + other.allowance)

    def __sub__(self, other):
        return Reference(self.mesh - other.mesh, self.allowance + other.allowance)

    def placed(self, matrix):
        return Reference(self.mesh.transform(matrix[:3]), self.allowance)


def cylinder(diameter, bottom, top, sides=SIDES):
    radius = diameter / 2
    mesh = Manifold.cylinder(top - bottom, radius, radius, sides).translate((0, 0, bottom))
    return Reference(mesh, math.pi * diameter * (top - bottom) * radius * SAG)


def box(width, depth, bottom, top):
    return Reference(Manifold.cube((width, depth, top - bottom)).translate((-width / 2, -depth / 2, bottom)))


def meshed(part):
    tolerance = TOLERANCE * part.thread.pitch
    mesh = part.mesh(tolerance)
    curved = mesh.area_faces[abs(mesh.face_normals[:, 2]) < 1 - 1e-12].sum()
    whole = Manifold(Mesh64(np.array(mesh.vertices), np.array(mesh.faces, dtype=np.uint64)))
    return Reference(whole, curved * tolerance)


def void(nut):
    """What a tap takes out. Its thread starts at the mouth, where a nut's starts at z = 0."""
    zone = nut.body.zones[0]
    hole = cylinder(2 * zone.core + nut.thread.pitch / 10, 0, nut.length) - meshed(nut)
    return Reference(hole.mesh.rotate((0, 0, -math.degrees(zone.angle(nut.length)))), hole.allowance)


def typed(size):
    """The nearest size that a person would type."""
    step = 0.5 if size < 6 else 1
    return max(0.5, step * round(size / step))


@dataclass(frozen=True)
class Subject:
    text: str
    part: Screw | Nut
    """The same thread on a part of its own, which gives its sizes."""
    make: Callable[[], cq.Workplane]
    reference: Callable[[], Reference]
    width: float
    """Of the metal at the thread."""
    bottom: float = 0.0
    """The z of the lowest face."""


def at(z):
    return cq.Workplane(origin=(0, 0, z))


def written(fields):
    return ", ".join(f"{name}={value!r}" for name, value in fields.items())


def screw(draw, fields):
    part = Screw(**fields)
    return Subject(
        f"Screw({written(fields)})",
        part,
        lambda: cq.Workplane(obj=part.solid()),
        partial(meshed, part),
        part.thread.diameter,
    )


def nut(style, draw, fields):
    diameter = Thread.parse(fields["thread"]).diameter
    fields = fields | {"style": style, "diameter": typed(draw.choice([1.6, 2]) * diameter)}
    if style == "flange":
        fields |= {
            "flange_diameter": typed(3.6 * diameter),
            "flange_thickness": typed(fields["length"] / 3),
            "holes": draw.choice([0, 3, 4]),
        }
        if fields["holes"]:
            fields |= {"hole_circle": typed(2.8 * diameter), "hole_diameter": typed(0.3 * diameter)}
    part = Nut(**fields)
    return Subject(
        f"Nut({written(fields)})",
        part,
        lambda: cq.Workplane(obj=part.solid()),
        partial(meshed, part),
        part.diameter,
    )


def studded(base, draw, fields):
    fields = fields | {"ends": ("square", fields["ends"][1])}
    part = Screw(**fields)
    diameter = part.thread.diameter
    height = typed(draw.choice([0.6, 1]) * diameter)
    width = {"plate": typed(3 * diameter), "head": typed(1.6 * diameter), "shank": diameter}[base]
    sides = draw.choice([6, SIDES]) if base == "head" else SIDES

    def make():
        if base == "plate":
            sketch = at(-height).rect(width, width)
        else:
            sketch = at(-height).polygon(6, width) if sides == 6 else at(-height).circle(width / 2)
        return stud(sketch.extrude(height).faces(">Z").workplane(), **fields)

    def reference():
        under = box(width, width, -height, 0) if base == "plate" else cylinder(width, -height, 0, sides)
        return under + meshed(part)

    text = f"stud({written(fields)}) on a {'hex ' if sides == 6 else ''}{base} {width:g} x {height:g}"
    return Subject(text, part, make, reference, diameter, -height)


def cut_on_shaft(draw, fields):
    """The groove runs out below z = 0, on a cone that is 2.5 pitches long."""
    fields = fields | {"ends": ("square", fields["ends"][1])}
    part = Screw(**fields)
    diameter = part.thread.diameter
    run_out = 2.5 * part.thread.pitch
    height = typed(run_out + draw.choice([0.6, 1]) * diameter)
    options = fields | {"ends": fields["ends"][1]}

    def make():
        shaft = at(-height).circle(diameter / 2).extrude(height + part.length)
        return die(shaft.faces(">Z").workplane(), **options)

    def reference():
        longer = part.replace(length=part.length + run_out)
        zone = longer.body.zones[0]
        thread = meshed(longer)
        turned = thread.mesh.rotate((0, 0, -math.degrees(zone.angle(longer.length))))
        cone = Manifold.cylinder(run_out, diameter / 2, zone.root, SIDES)
        threaded = Reference((turned + cone).translate((0, 0, -run_out)), thread.allowance)
        return threaded + cylinder(diameter, -height, -run_out)

    text = f"die({written(options)}) on a shaft {diameter:g} x {height + part.length:g}"
    return Subject(text, part, make, reference, diameter, -height)


def drilled_and_tapped(draw, fields):
    thread = Thread.parse(fields["thread"])
    part = Nut(**fields | {"ends": ("square", fields["ends"][1]), "diameter": 2 * thread.diameter})
    width = typed(draw.choice([2, 3]) * thread.diameter)
    deeper = typed(2 * thread.pitch)
    floor = deeper + typed(0.6 * thread.diameter)
    options = {name: value for name, value in fields.items() if name != "length"}
    options |= {"ends": fields["ends"][1], "depth": part.length, "drill_depth": part.length + deeper}

    def make():
        plate = at(-floor).rect(width, width).extrude(floor + part.length)
        return tap(plate.faces(">Z").workplane(), **options)

    def reference():
        radius = part.body.zones[0].crest
        height = radius * math.tan(math.radians(31))
        tip = Reference(Manifold.cylinder(height, 0, radius, SIDES).translate((0, 0, -deeper - height)))
        return box(width, width, -floor, part.length) - void(part) - cylinder(2 * radius, -deeper, 0) - tip

    text = f"tap({written(options)}) in a plate {width:g} x {width:g} x {floor + part.length:g}"
    return Subject(text, part, make, reference, width, -floor)


def tapped(blind, drilled, draw, fields):
    thread = Thread.parse(fields["thread"])
    length = fields["length"]
    far, entry = fields["ends"]
    width = typed(draw.choice([2, 3]) * thread.diameter)
    floor = typed(3 * thread.pitch) if blind else 0
    drill = round(thread.diameter - thread.pitch, 1)
    drill_bottom = -typed(thread.pitch) if blind else 0
    part = Nut(**fields | {"ends": ("square" if blind else far, entry), "diameter": 2 * thread.diameter})
    options = {name: value for name, value in fields.items() if name != "length"} | {"ends": (entry, far)}
    if blind:
        options |= {"depth": length, "ends": entry}

    def make():
        plate = at(-floor).rect(width, width).extrude(floor + length)
        if drilled:
            plate = plate.faces(">Z").workplane().hole(drill, length - drill_bottom)
        return tap(plate.faces(">Z").workplane(), **options)

    def reference():
        plate = box(width, width, -floor, length) - void(part)
        return plate - cylinder(drill, drill_bottom, length) if drilled else plate

    text = f"tap({written(options)}) in a plate {width:g} x {width:g} x {floor + length:g}"
    if drilled:
        text += f" drilled Ø{drill:g} x {length - drill_bottom:g}"
    return Subject(text, part, make, reference, width, -floor)


SUBJECTS = {
    "screw": (5, screw),
    "round nut": (1, partial(nut, "round")),
    "flange nut": (1, partial(nut, "flange")),
    "hex nut": (1, partial(nut, "hex")),
    "stud on plate": (1, partial(studded, "plate")),
    "stud on head": (1, partial(studded, "head")),
    "stud on shank": (2, partial(studded, "shank")),
    "die on shaft": (2, cut_on_shaft),
    "tap with drill depth": (1, drilled_and_tapped),
    "tap through": (1, partial(tapped, False, False)),
    "tap blind": (1, partial(tapped, True, False)),
    "tap through drilled": (1, partial(tapped, False, True)),
    "tap blind drilled": (1, partial(tapped, True, True)),
}
"""By kind: how often it is drawn, and a function of the draw and the thread's fields. Add new kinds here."""


def random_subject(draw):
    """Its kind, and the subject."""
    kind = draw.choices(list(SUBJECTS), [weight for weight, _ in SUBJECTS.values()])[0]
    name = draw.choice(draw.choice(FAMILIES))
    pitch = Thread.parse(name).pitch
    fields = {
        "thread": name,
        "length": draw.randint(math.ceil(3 * pitch), math.floor(7 * pitch)),
        "ends": tuple(draw.choices(FINISHES, k=2)),
    }
    if draw.random() < 0.15:
        fields["clearance"] = draw.choice([0.1, 0.2]) if pitch >= 2 else 0.05
    return kind, SUBJECTS[kind][1](draw, fields)
