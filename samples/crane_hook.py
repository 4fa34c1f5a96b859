"""The shank of a 5 tonne crane hook, and its nut: `python samples/crane_hook.py out`.

The check is static. A real hook must also be proved against fatigue, under the crane standard that applies.
"""

import sys
from pathlib import Path

from threadgen import Drive, Duty, Journal, Nut, Relief, Screw, export

THREAD = "Rd64x8 DIN 15403"

shank = Screw(
    name="Hook shank",
    thread=THREAD,
    length=210,
    material="42CrMo4",
    bottom=[Journal(diameter=70, length=120, fit="g6", chamfer=2), Relief()],  # the hook is below z = 0
)
nut = Nut(name="Hook nut", thread=THREAD, length=64, diameter=110, across_flats=100, material="42CrMo4")

# Nothing turns under load, and a locking piece keeps the nut in place.
duty = Duty(load="5 tf", speed=0, direction="tension", strength_safety=4, self_locking=False)
drive = Drive(name="Crane hook", screw=shank, nut=nut, duty=duty)
report = drive.check()

position = shank.length - nut.length - 5
assembly = drive.assembly(position)

if show_object := globals().get("show_object"):  # CQ-editor defines it
    show_object(assembly)

if __name__ == "__main__":
    out = Path(sys.argv[1] if len(sys.argv) > 1 else "out")
    print(report, *drive.notes, sep="\n")
    for name in ("hook.step", "hook.pdf"):
        export(drive, out / name, position=position)
