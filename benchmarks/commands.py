"""Times whole commands as shares of `import cadquery`, with their peak memory. It needs Linux.

speed.py runs this too.
"""

import argparse
import compileall
import os
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

from measuring import head, row

ROOT = Path(__file__).parents[1]
PROGRAM = Path(sys.executable).with_name("threadgen")
ROUNDS = 7
QUIET = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}

YARDSTICK = '`python -c "import cadquery"`'
BREP = "screw Tr20x4 --length 100 -o a.brep"
BATCH = "batch kammerer-nuts -o out"
FREECAD = "a changed length in FreeCAD, until the shape is there"
AIMS = {
    "--help": "",
    "info Tr20x4": "",
    "check Tr20x4 --load 2kN --feed 0.2 --span 500": "",
    "screw Tr20x4 --length 100 -o a.stl": "",
    BREP: "",
    "screw Tr20x4 --length 100 -o a.step": "0.2, under 100 MB",
    "screw Tr20x4 --length 6000 -o a.step": "0.4, under 250 MB",
    "build samples/lift.toml -o out": "0.6, under 300 MB",
    BATCH: "2",
}
MACRO = """
import os, time
import FreeCAD, threadgen_freecad

screw = threadgen_freecad.feature.add("screw", {"thread": "Tr20x4", "length": 80})
before = screw.Shape.Volume
start = time.perf_counter()
screw.Length = 100
FreeCAD.ActiveDocument.recompute()
seconds = time.perf_counter() - start
if screw.Shape.Volume > 1.2 * before:
    with open("seconds", "w") as file:
        file.write(str(seconds))
os._exit(0)
"""


def emptied(folder):
    """So that a batch finds nothing to keep."""
    shutil.rmtree(folder / "out", ignore_errors=True)
    return folder


def measured(command, folder):
    """The seconds and the peak memory in MB."""
    emptied(folder)
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, **QUIET)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{shlex.join(map(str, command))}: exit status {process.returncode}")
    return seconds, usage.ru_maxrss / 1024


def peak(pid):
    """In MB, of a running process."""
    for line in Path(f"/proc/{pid}/status").read_text().splitlines():
        if line.startswith("VmHWM"):
            return int(line.split()[1]) / 1024
    return 0


def batch_memory(folder):
    """From a run of its own, since watching it takes time."""
    caller = worker = 0
    with subprocess.Popen([PROGRAM, *BATCH.split()], cwd=emptied(folder), **QUIET) as process:
        while process.poll() is None:
            with suppress(OSError):
                caller = max(caller, peak(process.pid))
                for children in Path(f"/proc/{process.pid}/task").glob("*/children"):
                    worker = max([worker, *map(peak, children.read_text().split())])
            time.sleep(0.02)
    return f"{caller:.0f} MB, and {worker:.0f} MB in each worker"


def install_add_on(home):
    """Into a throw-away user folder. It returns the environment that FreeCAD then needs."""
    home.mkdir()
    (home / "change.FCMacro").write_text(MACRO)
    environment = {"PATH": os.defpath, "HOME": str(home), "LANG": "C.UTF-8"}
    ours = environment | {"PYTHONPATH": str(ROOT)}
    subprocess.run([PROGRAM, "freecad", "install"], cwd=home, env=ours, check=True, **QUIET)
    return environment


def changed_in_freecad(freecad, environment):
    home = Path(environment["HOME"])
    (home / "seconds").unlink(missing_ok=True)
    # FreeCAD exits with 0 whatever a macro raises.
    subprocess.run([freecad, "change.FCMacro"], cwd=home, env=environment, check=True, timeout=300, **QUIET)
    if not (home / "seconds").exists():
        sys.exit("FreeCAD did not rebuild the screw.")
    return float((home / "seconds").read_text()), 0


def commands(folder, rounds=ROUNDS):
    for package in ("calc", "catalog", "exporters", "threadgen"):
        compileall.compile_dir(ROOT / package, quiet=1)  # as pip does when it installs a wheel
    shutil.copytree(ROOT / "samples", folder / "samples")
    jobs = {YARDSTICK: partial(measured, [sys.executable, "-c", "import cadquery"], folder)}
    jobs |= {line: partial(measured, [PROGRAM, *line.split()], folder) for line in AIMS}
    if freecad := shutil.which("freecadcmd"):
        jobs[FREECAD] = partial(changed_in_freecad, freecad, install_add_on(folder / "home"))
    else:
        print("There is no freecadcmd, so FreeCAD is not timed.")

    # In turns, so that a slow spell of the machine falls on all alike.
    results = [{name: job() for name, job in jobs.items()} for _ in range(rounds)]
    times = {name: statistics.median(each[name][0] for each in results) for name in jobs}
    best = {name: min(each[name][0] for each in results) for name in jobs}  # less moved by other work
    memory = {name: f"{max(each[name][1] for each in results):.0f} MB" for name in jobs}
    memory[BATCH] = batch_memory(folder)
    memory[FREECAD] = f"{memory[BREP]} beside FreeCAD"
    aims = AIMS | {YARDSTICK: "", FREECAD: "0.3"}
    head("Whole command", "Time", "Share of the first", "By the best times", "Peak memory", "Aim")
    for name, seconds in times.items():
        title = f"`threadgen {name}`" if name in AIMS else name
        shares = (f"{each[name] / each[YARDSTICK]:.3f}" for each in (times, best))
        row(title, f"{seconds:.2f} s", *shares, memory[name], aims[name])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=ROUNDS)
    with tempfile.TemporaryDirectory() as name:
        commands(Path(name), parser.parse_args().rounds)
