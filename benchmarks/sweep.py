"""Builds thousands of seeded, awkward parts. Each must be sound or clearly refused.

    python benchmarks/sweep.py [--count 5000] [--first 0] [--deep-every 16]

Every part also goes through STEP and back. Every so many are cross-drilled as a user would, and compared
with the same cut of the mesh by manifold3d, which shares no code with the CAD kernel.
"""

import argparse
import math
import random
import re
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path

import cadquery as cq
import numpy as np
from manifold3d import Manifold, Mesh64
from OCP.BRep import BRep_Tool

import threadgen
from threadgen import Nut, Screw, Thread, ThreadgenError

FINISHES = ["chamfer", "chamfer", "square", "blunt"]
HAIRS = [0, 0, 1e-9, -1e-7, 1e-5, -1e-4, 1e-3, -0.01]
EXTRAS = [
    "Tr32x200(P8)",
    "Tr8x40(P2)",
    "Tr4x1",
    "Tr1000x44",
    "Sq32x4",
    "Sq10x12(P2)",
    "7/8-5 ACME",
    "Rd40x1/7",
]


@cache
def families():
    by_standard = {}
    for thread in threadgen.standard_threads():
        by_standard.setdefault(thread.standard, []).append(thread.designation)
    return [*by_standard.values(), EXTRAS]


def random_thread(draw):
    if draw.random() < 0.03:
        core, depth, pitch = draw.uniform(3, 40), draw.uniform(0.5, 8), draw.uniform(2, 20)
        z = sorted(round(draw.uniform(0, pitch), 1) for _ in range(3))
        crest = (z[2], core + depth, draw.choice([0, pitch, -3 * pitch]))
        points = [(0, core), (z[0], core), (z[1], core + depth), crest, (pitch, core)]
        return {"points": points, "starts": draw.randint(1, 4)}
    sizes = draw.choice(families())
    name = draw.choice([sizes[0], sizes[-1], *draw.choices(sizes, k=4)])
    if (metric := re.fullmatch(r"((?:Tr|S)[\d.]+)x([\d.]+)", name)) and draw.random() < 0.4:
        name = f"{metric[1]}x{draw.choice([2, 3, 4, 7, 12]) * float(metric[2]):g}(P{metric[2]})"
    return name + draw.choice(["", "-LH"])


def random_journal(draw, diameter):
    chamfer = draw.choice([0, diameter / 20, diameter / 8])
    journal = {"diameter": diameter, "length": 3 * diameter, "chamfer": chamfer}
    if draw.random() < 0.4:
        return journal | draw.choice(
            [
                {},
                {"keyway": 2 * diameter},
                {"circlip": diameter},
                {"relief": draw.choice("EF")},
                {"cross_hole": draw.uniform(0.1, 0.75) * diameter},
            ]
        )
    # Flats that just touch the end of a chamfer, or whose corners just touch the journal, are the hard ones.
    count = draw.choice([1, 2, 3, 4, 6])
    half = draw.choice(
        [0.4 * diameter, diameter / 2 - chamfer, diameter / 2 * math.cos(math.pi / max(count, 4))]
    )
    across = half + (diameter / 2 if count == 1 else half) + draw.choice(HAIRS)
    length = draw.choice(
        [None, None, diameter, chamfer or None, chamfer / 2 or None, 3 * diameter - chamfer / 2]
    )
    return journal | {"flats": count, "across_flats": across, "flats_length": length}


def random_end(draw, thread):
    """From the outer end inward."""
    if draw.random() < 0.3:
        return draw.choice(["auto", "ZARF", "ZKLF", "ZKLN", "deep-groove", "BK", "BF"])
    core = thread.external.minor.basic
    diameter = draw.choice([max(1, int(0.7 * core)), core, core - 0.1 * thread.pitch, 1.3 * thread.diameter])
    if draw.random() < 0.15 and (size := int(0.7 * core)) > 4:
        pitch = draw.choice([0.5, 0.75, 1, 1.5, 2])
        lock = {"thread": f"M{size}x{pitch}", "length": 6 * pitch, "undercut": draw.choice("AB")}
        return [lock, *[random_journal(draw, size + draw.choice([0, 0, 1]))][: draw.randint(0, 1)]]
    outer = [random_journal(draw, draw.choice([0.75, 0.8, 0.9, 1, 1.1]) * diameter)][: draw.randint(0, 1)]
    return [*outer, random_journal(draw, diameter), *[{"kind": "relief"}][: draw.randint(0, 1)]]


def machined(fields, side, end):
    """The screw with that end, and as much thread as it had."""
    fields = fields | {side: end[::-1] if side == "top" and isinstance(end, list) else end}
    start, stop = Screw(**fields | {"length": 5000}).threaded_range
    return Screw(**fields | {"length": fields["length"] + 5000 - (stop - start)})


def random_ball_part(draw):
    row = draw.choice(threadgen.ball_nuts())
    fields = {"thread": row.thread + draw.choice(["", "-LH"]), "ends": draw.choices(FINISHES, k=2)}
    if draw.random() < 0.6:
        shape = draw.choice([None, "A", "B", "C"]) if row.across_one_flat else None
        fields |= {"style": row.style, "turns": row.turns, "variant": row.variant, "flange_shape": shape}
        nut = Nut(**fields)
        if nut.flange_diameter and draw.random() < 0.3:
            name = draw.choice(
                ["diameter", "flange_diameter", "flange_thickness", "hole_circle", "across_flats"]
            )
            size = draw.choice([0.9, 1.1, 1.5]) * (getattr(nut, name) or nut.diameter)
            return Nut(**fields, **draw.choice([{name: size}, {"across_flats": nut.diameter}]))
        return nut
    thread = Thread.parse(row.thread)
    fields["length"] = draw.randint(1, 9) * thread.pitch / 2 + draw.choice(HAIRS)
    if draw.random() < 0.3:
        return machined(fields, draw.choice(["bottom", "top"]), random_end(draw, thread))
    return Screw(**fields)


def random_nut(draw, fields):
    style = draw.choice(["round", "flange", "flange", "hex", "square", "block"])
    diameter = fields["thread"].diameter
    if style == "block":
        sizes = {"diameter": 4, "across_flats": 1.6, "hole_circle": 2.6, "hole_diameter": 0.3}
        sizes |= draw.choice([{}, {"counterbore_diameter": 0.5, "counterbore_depth": 0.4}])
        fields |= {name: share * diameter for name, share in sizes.items()}
        fields |= {"holes": 2, "length": max(fields["length"], 0.7 * diameter)}
    elif style == "flange":
        fields |= {"length": draw.choice([None, None, fields["length"]]), "holes": draw.choice([0, 3, None])}
        nut = Nut(style=style, **fields)
        if draw.random() < 0.4:
            across = draw.choice([nut.diameter, (nut.diameter + nut.flange_diameter) / 2]) + draw.choice(
                HAIRS
            )
            fields |= {"across_flats": across, "holes": 2, "hole_angle": 0}
        if nut.holes and draw.random() < 0.3:
            sunk = {
                "counterbore_diameter": 1.2 * nut.hole_diameter,
                "counterbore_depth": nut.flange_thickness / 3,
            }
            fields |= sunk
        fields["hub_length"] = draw.choice([0, 0, nut.flange_thickness / 2])
    return Nut(style=style, **fields)


def random_part(seed):
    draw = random.Random(seed)
    if draw.random() < 0.12:
        return random_ball_part(draw)
    thread = Thread.parse(random_thread(draw))
    unit = draw.choice([thread.pitch, thread.pitch, thread.pitch / 2, min(thread.lead, 8 * thread.pitch) / 2])
    limited = thread.external.pitch_diameter.min is not None
    fields = {
        "thread": thread,
        "length": draw.randint(1, 9) * unit + draw.choice([*HAIRS, draw.random() * unit]),
        "ends": draw.choices(FINISHES, k=2),
        "condition": draw.choice(["basic"] * 4 + ["maximum", "mean", "minimum"] * limited),
        "clearance": draw.choice([0, 0, 0, 0.01, 0.05]) * thread.pitch,
        "root_radii": thread.family == "trapezoidal" and draw.random() < 0.2,
        "flipped": draw.random() < 0.2,
        "simplified": draw.random() < 0.02,
    }
    if draw.random() < 0.4:
        return random_nut(draw, fields)
    fields["bore"] = draw.choice([0, 0, 0, 0.3 * thread.external.minor.basic])
    if not fields["bore"] and draw.random() < 0.2:
        fields["centre_holes"] = draw.choice(["auto", "auto", "B1,none", "none,DM4"])
    if draw.random() < 0.5:
        return machined(fields, draw.choice(["bottom", "top"]), random_end(draw, thread))
    return Screw(**fields)


def flaw(shape, volume, slack):
    if not shape.isValid() or not all(BRep_Tool.IsClosed_s(shell.wrapped) for shell in shape.Shells()):
        return "not valid"
    # The default integration is rough on trimmed splines.
    if abs(shape.Volume() - volume) > slack and abs(shape.Volume(1e-7) - volume) > slack:
        return f"volume {shape.Volume():.8g} instead of {volume:.8g}"
    return None


def file_flaws(part):
    with tempfile.TemporaryDirectory() as folder:
        threadgen.export(part, path := Path(folder, "part.step"))
        back = cq.importers.importStep(str(path)).val()
        yield "STEP", len(back.Solids()) != 1 or flaw(back, part.body.volume, 1e-4 * part.body.volume)
        yield "record", threadgen.load(path) != part


def drilled_flaw(part, solid, seed):
    draw, reach = random.Random(seed), 2 * max(part.size[:2])
    z, radius, degrees = draw.uniform(0, part.length), 0.13 * part.thread.diameter, draw.uniform(0, 360)
    drill = cq.Solid.makeCylinder(radius, 2 * reach, (-reach, 0, z), (1, 0, 0)).rotate(
        (0, 0, 0), (0, 0, 1), degrees
    )
    mesh = part.mesh(max(0.001, part.thread.diameter / 10_000))
    whole = Manifold(Mesh64(np.array(mesh.vertices), np.array(mesh.faces, dtype=np.uint64)))
    tool = (
        Manifold.cylinder(2 * reach, radius, radius, 256, True).rotate((0, 90, degrees)).translate((0, 0, z))
    )
    chips = (whole ^ tool).volume()
    return flaw(solid.cut(drill), part.body.volume - chips, 0.02 * chips + 1e-4 * part.body.volume)


def outcome(seed, deep_every=16):
    """The word "sound", "deep" or "refused"; or else what went wrong."""
    try:
        part = random_part(seed)
    except ThreadgenError:
        return "refused"
    try:
        solid, tolerance = part.solid(), max(0.01, part.thread.diameter / 2000)
        mesh, volume, deep = part.mesh(tolerance), part.body.volume, seed % deep_every == 0
        heights = [vertex.Z for vertex in solid.Vertices()]
        flaws = {
            "solid": flaw(solid, volume, 2e-5 * volume),
            "length": math.dist((min(heights), max(heights)), (0, part.length)) > 1e-6,
            "mesh": not mesh.is_volume
            or mesh.body_count != 1
            or abs(mesh.volume - volume) > mesh.area * tolerance,
            **dict(file_flaws(part)),
            "drilled": deep and drilled_flaw(part, solid, seed),
        }
    except Exception as error:
        flaws = {"raised": repr(error)}
    if found := {name: each for name, each in flaws.items() if each}:
        return f"seed {seed}: {found} for {part!r}"
    return "deep" if deep else "sound"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in (("count", 5000), ("first", 0), ("deep-every", 16), ("workers", None)):
        parser.add_argument(f"--{name}", type=int, default=default)
    arguments, counts = parser.parse_args(), Counter()
    seeds = range(arguments.first, arguments.first + arguments.count)
    with ProcessPoolExecutor(arguments.workers) as pool:
        for result in pool.map(partial(outcome, deep_every=arguments.deep_every), seeds, chunksize=10):
            counts[result if " " not in result else "wrong"] += 1
            if " " in result:
                print(result, flush=True)
    print(
        f"{counts['sound'] + counts['deep']} sound, of which {counts['deep']} drilled; "
        f"{counts['refused']} refused; {counts['wrong']} wrong"
    )
    return bool(counts["wrong"])


if __name__ == "__main__":
    raise SystemExit(main())
