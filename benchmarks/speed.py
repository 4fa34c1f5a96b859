"""Measures threadgen beside bd_warehouse, in one run, and prints the tables of docs/performance.md.

bd_warehouse's OpenCascade build clashes with CadQuery's, so it gets an environment of its own, .venv-rival.
"""

import argparse
import json
import os
import platform
import sys
import tempfile
from pathlib import Path

from commands import commands
from measuring import head, row, run, timed

HERE = Path(__file__).parent
THREAD = "Tr20x4"


def rival(environment, folder):
    python = environment / ("Scripts" if os.name == "nt" else "bin") / "python"
    if not python.exists():
        run(sys.executable, "-m", "venv", environment)
    run(python, "-m", "pip", "install", "bd_warehouse==0.4.0")
    return json.loads(run(python, HERE / "rival.py", folder / "rival.step").splitlines()[-1])


def solids(other, folder):
    from threadgen import Screw, export

    Screw(thread="Tr30x6", length=50).solid()  # loads the kernel
    short, long = (timed(lambda n=n: Screw(thread=THREAD, length=n).solid(), 201) for n in (100, 6000))
    size = export(Screw(thread=THREAD, length=100), folder / "ours.step")[0].stat().st_size
    theirs = (folder / "rival.step").stat().st_size
    head(f"{THREAD} x 100", "threadgen", "bd_warehouse", "Ratio")
    row(
        "finished solid",
        f"{1e3 * short:.1f} ms",
        f"{other['finished']:.1f} s",
        f"{other['finished'] / short:.0f}",
    )
    row("against its loose ridge alone", "", f"{other['ridge']:.2f} s", f"{other['ridge'] / short:.0f}")
    row("STEP file", f"{size / 1e3:.0f} kB", f"{theirs / 1e3:.0f} kB", f"{theirs / size:.1f}")
    row("solid of 6 m, against 100 mm", f"{1e3 * long:.1f} ms", "", f"{long / short:.1f}")


def scaling():
    lengths = (100, 1000, 3000, 10_000)
    head("Time and peak memory", *(f"{length} mm" for length in lengths))
    for job in ("solid", "mesh", "step", "stl"):
        results = (json.loads(run(sys.executable, __file__, "--job", job, length)) for length in lengths)
        row(job, *(f"{1e3 * seconds:.0f} ms, {memory:.0f} MB" for seconds, memory in results))


def one_job(job, length):
    """In a process of its own, for the sake of its peak memory."""
    from threadgen import Screw, export
    from threadgen.render.mesh import render

    def work(length):
        screw = Screw(thread=THREAD, length=length)
        if job == "solid":
            return screw.solid()
        if job == "mesh":
            return render(screw.body, 0.01)
        with tempfile.TemporaryDirectory() as folder:
            return export(screw, Path(folder, f"screw.{job}"))

    work(20)
    seconds = timed(lambda: work(float(length)), 3)
    peak = next(
        line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM")
    )
    print(json.dumps([seconds, int(peak.split()[1]) / 1024]))


def deviation(vertices, triangles):
    """The greatest distance from the true Tr20x4 surface, over points on the triangles away from the ends."""
    import numpy as np

    corners = vertices[triangles]
    corners = corners[(corners[:, :, 2].min(axis=1) > 5) & (corners[:, :, 2].max(axis=1) < 95)]
    weights = np.array([(a, b, 6 - a - b) for a in range(7) for b in range(7 - a)]) / 6
    x, y, z = np.einsum("wc,tck->twk", weights, corners).reshape(-1, 3).T
    radius, slope, rise = np.hypot(x, y), np.tan(np.radians(15)), 4 / np.pi / 2
    along = abs((z - np.arctan2(y, x) * rise + 2) % 4 - 2)
    flank = (along - 1 + (radius - 9) * slope) / np.sqrt(1 + slope**2 + (rise / radius) ** 2)
    return abs(np.minimum(np.maximum(flank, radius - 10), radius - 7.75)).max()


def meshes():
    import numpy as np
    from OCP.BRepMesh import BRepMesh_IncrementalMesh

    from threadgen import Screw

    screw = Screw(thread=THREAD, length=100)
    ours = {tolerance: screw.mesh(tolerance) for tolerance in (0.05, 0.01)}
    errors = {key: deviation(np.array(mesh.vertices), np.array(mesh.faces)) for key, mesh in ours.items()}
    theirs, deflection = [], 0.15
    while not theirs or theirs[-1][1] > min(errors.values()):
        solid, deflection = screw.solid().copy(), deflection / 1.25
        BRepMesh_IncrementalMesh(solid.wrapped, deflection, False, 1.0)
        points, triangles = solid.tessellate(10 * deflection, 1.0)  # only reads the mesh that is there
        error = deviation(np.array([point.toTuple() for point in points]), np.array(triangles))
        theirs.append((len(triangles), error))
    head("Mesh tolerance", "Deviation", "Triangles", "OpenCascade's, for no more deviation", "Ratio")
    for tolerance, error in errors.items():
        count = len(ours[tolerance].faces)
        needed = min(number for number, each in theirs if each <= error)
        row(f"{tolerance} mm", f"{error:.4f} mm", str(count), str(needed), f"{count / needed:.2f}")


def tasks():
    import cadquery as cq

    from threadgen import Duty, Nut, Screw, die, select, tap
    from threadgen.output.export import Export

    plate = cq.Workplane().box(40, 40, 20).faces(">Z").workplane()
    corners = [(x, y) for x in (-15, 15) for y in (-15, 15)]
    drilled = plate.pushPoints(corners).hole(2.5, 9).faces(">Z").workplane().pushPoints(corners)
    shaft = cq.Workplane().circle(10).extrude(60).faces(">Z").workplane()
    machined = {"thread": "Tr40x7", "length": 3000, "bottom": "ZKLF", "top": "deep-groove"}
    jobs = {
        "tap a 20 mm plate": lambda: tap(plate, THREAD),
        "tap four M3 in Ø2.5 holes, 6 of 9 mm deep": lambda: tap(drilled, "M3", 6),
        "die 30 mm of a shaft": lambda: die(shaft, THREAD, 30),
        "solid of a 3 m screw with both ends machined": lambda: Screw(**machined).solid(),
        "its DXF sheet": lambda: Export(Screw(**machined)).files(Path("a.dxf")),
        "DXF sheet of a flanged nut": lambda: Export(Nut(thread=THREAD, style="flange")).files(Path("a.dxf")),
        "select from the whole catalogue": lambda: select(Duty(load=5000, feed=0.25, span=1000)),
    }
    head("In a running program", "Time")
    for name, job in jobs.items():
        row(name, f"{timed(job, 5):.2f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rival", type=Path, default=HERE.parent / ".venv-rival", help="its environment")
    parser.add_argument("--job", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.job:
        return one_job(*arguments.job)
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}; medians")
    with tempfile.TemporaryDirectory() as name:
        commands(Path(name))  # first, since a child's peak memory starts at its parent's
        solids(rival(arguments.rival, Path(name)), Path(name))
    scaling()
    meshes()
    return tasks()


if __name__ == "__main__":
    main()
