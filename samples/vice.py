"""A bench vice's spindle and nut: `python samples/vice.py out`.

The spindle is a chain of sections. Its cross hole is an ordinary CadQuery cut.
"""

import sys
from pathlib import Path

import cadquery as cq

from threadgen import Drive, Duty, Journal, Nut, Relief, Screw, export

THREAD = "Tr24x3"  # fine enough to stay shut when it is oiled
HEAD, BAR = 36, 12

screw = Screw(
    name="Vice spindle",
    thread=THREAD,
    length=280,
    bottom=[
        Journal(diameter=34, length=HEAD, chamfer=2),
        Journal(diameter=25, length=34, fit="g6", circlip=5),  # runs in the moving jaw
        Relief(),
    ],
)
nut = Nut(name="Vice nut", thread=THREAD, style="square", length=50, diameter=38)

# Tightening pulls the spindle between its head and the nut.
duty = Duty(load="12 kN", speed=10, span=200, direction="tension", service="occasional", self_locking=True)
report = Drive(name="Vice", screw=screw, nut=nut, duty=duty).check()

cross_hole = cq.Workplane("XZ").center(0, HEAD / 2).circle(BAR / 2 + 0.2).extrude(HEAD, both=True)
spindle = screw.workplane().cut(cross_hole)
tommy_bar = cq.Workplane("XZ").center(0, HEAD / 2).circle(BAR / 2).extrude(125, both=True)

assembly = (
    cq.Assembly(name="Vice")
    .add(spindle, name="spindle", color=cq.Color("gray"))
    .add(tommy_bar, name="tommy bar", color=cq.Color("gray40"))
    .add(nut.solid(), name="nut", loc=screw.locate(nut, 180), color=cq.Color("goldenrod"))
)

if show_object := globals().get("show_object"):  # CQ-editor defines it
    show_object(assembly)

if __name__ == "__main__":
    out = Path(sys.argv[1] if len(sys.argv) > 1 else "out")
    out.mkdir(parents=True, exist_ok=True)
    print(report)
    export(nut, out / "vice-nut.step", sizing=report)
    spindle.export(str(out / "vice-spindle.step"))
    assembly.export(str(out / "vice.step"))
