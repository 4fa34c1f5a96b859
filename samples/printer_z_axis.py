"""A 3D printer's Z axis, with its own tapped carriage: `python samples/printer_z_axis.py out`."""

import sys
from pathlib import Path

import cadquery as cq

from threadgen import Drive, Duty, Nut, Screw, export, tap

THREAD = "Tr8x8(P2)"
CLEARANCE = 0.2  # for printing; find your printer's with a test nut
HEIGHT, RODS = 20, [(-25, 0), (25, 0)]

screw = Screw(name="Z screw", thread=THREAD, length=300, material="1.4301", process="rolled")

# The top face is at z = 0, where a tapped thread starts just as a nut's does.
block = cq.Workplane().rect(74, 24).extrude(-HEIGHT).edges("|Z").fillet(6)
block = block.faces(">Z").workplane().pushPoints(RODS).hole(15)  # for LM8UU bearings
carriage = tap(block.faces(">Z").workplane(), THREAD, clearance=CLEARANCE)

# For the check, a nut of the same length and material stands in for the carriage.
nut = Nut(thread=THREAD, length=HEIGHT, material="PETG", clearance=CLEARANCE)
duty = Duty(
    load="2 kgf",  # the bed and a print
    feed="5 mm/s",
    span=280,
    mounting="fixed-free",
    self_locking=False,  # the stepper holds the bed
    max_torque="40 N·cm",
)
report = Drive(name="Z axis", screw=screw, nut=nut, duty=duty).check()

# The rods keep the carriage from turning, so it is the screw that is turned to mesh.
raised = cq.Location(0, 0, 150)
turned = raised * screw.locate(nut, 150).inverse
assembly = (
    cq.Assembly(name="Z axis")
    .add(screw.solid(), name="screw", loc=turned, color=cq.Color("gray"))
    .add(carriage, name="carriage", loc=raised, color=cq.Color("orange"))
)
for side, rod in zip(("left", "right"), RODS, strict=True):
    assembly.add(cq.Workplane().center(*rod).circle(4).extrude(300), name=f"{side} rod")

if show_object := globals().get("show_object"):  # CQ-editor defines it
    show_object(assembly)

if __name__ == "__main__":
    out = Path(sys.argv[1] if len(sys.argv) > 1 else "out")
    out.mkdir(parents=True, exist_ok=True)
    print(report)
    export(screw, out / "z-screw.step", sizing=report)
    export(carriage, out / "z-carriage.stl", tolerance=0.02)
    assembly.export(str(out / "z-axis.step"))
