"""A self-centring clamp on a right- and left-hand screw: `python samples/twin_screw_clamp.py out`."""

import sys
from pathlib import Path

import cadquery as cq

from threadgen import Drive, Duty, Journal, Nut, Relief, Screw, Threaded, export

RIGHT, LEFT = "Tr16x2", "Tr16x2-LH"
TRAVEL, OPENING = 70, 60  # each thread's length, and the room between the jaws

screw = Screw(
    name="Twin screw",
    thread=RIGHT,
    length=2 * TRAVEL + 62,
    bottom=[Journal(diameter=12, length=24, chamfer=0.5, flats=4, across_flats=10, flats_length=14)],
    top=[
        Relief(length=4),
        Journal(diameter=22, length=16),  # the collar that keeps it centred
        Relief(length=4),
        Threaded(thread=LEFT, length=TRAVEL),
        Journal(diameter=12, length=14, fit="g6", chamfer=0.5),
    ],
)
right, left = (Nut(thread=each, style="square", length=24, diameter=28) for each in (RIGHT, LEFT))

# Both nuts carry the whole clamping force, so one check serves for both. The second nut's torque
# loads the square too, and is entered as friction.
duty = Duty(load="3 kN", speed=20, span=140, direction="tension", service="occasional", self_locking=True)
drive = Drive(name="Clamp", screw=screw, nut=right, duty=duty)
one_nut = drive.check().results["breakaway_torque_nm"]
report = drive.replace(duty=duty.replace(bearing_torque=one_nut)).check()

middle = screw.threaded_range[1] + 12
assembly = cq.Assembly(name="Clamp").add(screw.solid(), name="screw", color=cq.Color("gray"))
for nut, z in ((right, middle - OPENING / 2 - right.length), (left, middle + OPENING / 2)):
    assembly.add(nut.solid(), name=nut.name, loc=screw.locate(nut, z), color=cq.Color("goldenrod"))

if show_object := globals().get("show_object"):  # CQ-editor defines it
    show_object(assembly)

if __name__ == "__main__":
    out = Path(sys.argv[1] if len(sys.argv) > 1 else "out")
    out.mkdir(parents=True, exist_ok=True)
    print(f"{report}\n\nThe key needs {2 * one_nut:.1f} N·m.")
    export(screw, out / "clamp-screw.step", sizing=report)
    export(screw, out / "clamp-screw.pdf", sizing=report)
    assembly.export(str(out / "clamp.step"))
