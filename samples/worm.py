"""A two-start worm, from a profile of your own: `python samples/worm.py out`.

Its flanks are straight in the axial section (form ZA). It drives a wheel, so no check for nuts applies.
"""

import sys
from math import pi, radians, tan
from pathlib import Path

from threadgen import Journal, Screw, Thread, export

MODULE, DIAMETER, PRESSURE_ANGLE = 2, 22.4, radians(20)

pitch = pi * MODULE
addendum, dedendum = MODULE, 1.2 * MODULE
tip, root = DIAMETER / 2 + addendum, DIAMETER / 2 - dedendum
flank = (addendum + dedendum) * tan(PRESSURE_ANGLE)
land = pitch / 2 - 2 * addendum * tan(PRESSURE_ANGLE)

# The (z, r) corners of one pitch.
corners = [(0, root), (flank, tip), (flank + land, tip), (2 * flank + land, root), (pitch, root)]
worm = Screw(
    name="Worm",
    thread=Thread.custom(corners, starts=2),
    length=110,
    material="42CrMo4",
    bottom=[
        Journal(diameter=12, length=25, fit="k6", keyway=16, chamfer=0.5),
        Journal(diameter=15, length=25, fit="k6", bearing=True, chamfer=0.5),
    ],
    top=[Journal(diameter=15, length=25, fit="k6", bearing=True, chamfer=0.5)],
)

if show_object := globals().get("show_object"):  # CQ-editor defines it
    show_object(worm)

if __name__ == "__main__":
    out = Path(sys.argv[1] if len(sys.argv) > 1 else "out")
    print(f"{worm.thread}: {worm.mass:.3f} kg", *worm.notes, sep="\n")
    for name in ("worm.step", "worm.stl"):
        export(worm, out / name)
