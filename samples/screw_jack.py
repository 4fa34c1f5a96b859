"""A 3 tonne screw jack with a saw-tooth thread: `python samples/screw_jack.py out`.

The load pushes the screw down, and that is the way its steep flanks face unless it is `flipped`.
"""

import sys
from pathlib import Path

import cadquery as cq

from threadgen import Drive, Duty, Journal, Nut, Relief, Screw, export

THREAD = "S40x3"  # the usual S40x7 is not sure to hold the load when it is greased
SEAT = 200  # height of the ledge that the nut rests on

screw = Screw(
    name="Jack screw",
    thread=THREAD,
    length=320,
    top=[
        Relief(),
        Journal(diameter=53, length=30, flats=6, across_flats=46),  # for the spanner
        Journal(diameter=30, length=20, fit="g6", chamfer=1.5),  # for the saddle
    ],
)
nut = Nut(name="Jack nut", thread=THREAD, length=60, diameter=65)  # pressed into the stand
duty = Duty(load="3 tf", speed=10, span=250, mounting="fixed-free", service="occasional", self_locking=True)
drive = Drive(name="Screw jack", screw=screw, nut=nut, duty=duty)
report = drive.check()

top, bore = SEAT + nut.length, nut.diameter / 2
outline = [(55, 0), (85, 0), (85, 14), (68, 14), (46, SEAT), (46, top), (bore, top), (bore, SEAT), (24, SEAT)]
stand = cq.Workplane("XZ").polyline(outline).close().revolve(360, (0, 0), (0, 1))

# In the drive's own frame the nut is 100 mm up the screw, so the stand moves to meet it.
assembly = drive.assembly(position=100)
assembly.add(stand, name="stand", loc=cq.Location(0, 0, 100 - SEAT), color=cq.Color("steelblue"))

if show_object := globals().get("show_object"):  # CQ-editor defines it
    show_object(assembly)

if __name__ == "__main__":
    out = Path(sys.argv[1] if len(sys.argv) > 1 else "out")
    out.mkdir(parents=True, exist_ok=True)
    print(report)
    export(drive, out / "jack-report.html")
    export(screw, out / "jack-screw.pdf", sizing=report)
    export(nut, out / "jack-nut.step", sizing=report)
    assembly.export(str(out / "jack.step"))
