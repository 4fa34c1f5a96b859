"""A missing or broken kernel, and Ctrl-C while a library loads. Stubs on the path stand in for them."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from exporters.formats import BY_SUFFIX, PART_SUFFIXES
from threadgen import Nut, load, read_job

ROOT = Path(__file__).parents[2]
INSTALL = 'pip install "cadquery>=2.8,<3"'
RESTORE = 'pip install --force-reinstall --no-deps "cadquery-ocp>=7.9.3.1,<8"'
NUT = "import threadgen\nnut = threadgen.Nut(thread='Tr20x4')\n"
REFUSED = """
import pickle
try:
    {}
except threadgen.ThreadgenError as error:
    assert isinstance(error, ImportError)
    assert str(pickle.loads(pickle.dumps(error))) == str(error)
    print(error)
"""


def absent(name):
    return f"raise ModuleNotFoundError('No module named {name}', name='{name}')"


def ocp(code):
    return {"cadquery/__init__.py": "import OCP", "OCP/__init__.py": code}


def overwritten(version):
    """With the error that CadQuery 2.8 really ends in."""
    metadata = f"Metadata-Version: 2.1\nName: cadquery-ocp-novtk\nVersion: {version}\n"
    return {
        "cadquery/__init__.py": "from OCP.TColgp import TColgp_HArray1OfPnt",
        "OCP/__init__.py": "",
        "OCP/TColgp.py": "",
        f"cadquery_ocp_novtk-{version}.dist-info/METADATA": metadata,
    }


NEVER_INSTALLED = """
from importlib import metadata
def version(name):
    raise metadata.PackageNotFoundError(name)
metadata.version = version
"""
FAULTS = {
    "no cadquery": ({"cadquery/__init__.py": absent("cadquery")}, f"it is not installed. Run: {INSTALL}"),
    "no OCP": (
        ocp(NEVER_INSTALLED + absent("OCP")),
        f"its kernel, cadquery-ocp, is not installed. Run: {INSTALL} && {RESTORE}",
    ),
    "OCP's files removed": (
        ocp(absent("OCP")),
        f"its kernel is damaged (ModuleNotFoundError: No module named OCP). Run: {RESTORE}",
    ),
    "no casadi": ({"cadquery/__init__.py": absent("casadi")}, f"it lacks the package casadi. Run: {INSTALL}"),
    "no libGL": (
        ocp("raise ImportError('libGL.so.1: cannot open shared object file: No such file or directory')"),
        "the system lacks libGL.so.1. On Debian or Ubuntu, run: apt install libgl1 libx11-6 libexpat1",
    ),
    "OCP 8": (
        overwritten("8.0.1"),
        "cadquery-ocp-novtk 8.0.1, which build123d installs, has overwritten its kernel. "
        f'To have both, run: pip install "build123d<0.13" && {RESTORE}',
    ),
    "OCP 7 without VTK": (overwritten("7.9.3"), f"has overwritten its kernel. To have both, run: {RESTORE}"),
    "a user's file": ({"cadquery.py": ""}, "cadquery.py hides it. Rename that file."),
    "no memory": (ocp("raise MemoryError"), "there is too little memory. It needs about 500 MB."),
    "anything else": (
        ocp("raise RuntimeError('one\\ntwo.')"),
        "RuntimeError: one two. Install threadgen in a new virtual environment.",
    ),
}

PRESS = "signal.raise_signal(signal.SIGINT)"
# What extension modules make of an interrupt: pybind11 chains an ImportError to it, numpy prints it and
# raises one that has no trace of it, and a package that tries an optional import carries on.
INTERRUPTED = {
    "plain": PRESS,
    "chained": f"try: {PRESS}\nexcept KeyboardInterrupt as error: raise ImportError('failed') from error",
    "printed": f"try: {PRESS}\nexcept KeyboardInterrupt: traceback.print_exc()\nraise ImportError('failed')",
    "swallowed": f"try: {PRESS}\nexcept BaseException: pass",
    "twice": f"{PRESS}\ntry: {PRESS}; time.sleep(600)\nexcept KeyboardInterrupt: pass\nraise ImportError",
    "not ours to handle": "raise ImportError('failed') from KeyboardInterrupt()",
}


def run(folder, stubs, *arguments):
    for name, text in stubs.items():
        (path := folder / "stubs" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(folder / "stubs"), str(ROOT)])}
    # A test run in the background ignores the signal, and so would its children.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        command = [sys.executable, *arguments]
        return subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, text=True, timeout=120
        )
    finally:
        signal.signal(signal.SIGINT, before)


def interrupted(package, how):
    return {f"{package}/__init__.py": f"import signal, time, traceback\n{INTERRUPTED[how]}"}


@pytest.mark.parametrize("fault", FAULTS)
def test_one_line_names_the_cause_and_the_cure(tmp_path, fault):
    stubs, end = FAULTS[fault]
    done = run(tmp_path, stubs, "-c", NUT + REFUSED.format("nut.solid()"))
    assert (done.returncode, done.stderr) == (0, "")
    (line,) = done.stdout.splitlines()
    assert line.startswith("This needs CadQuery, which cannot be loaded: ")
    assert line.endswith(end)


def test_every_way_into_the_kernel_says_the_same(tmp_path):
    calls = [
        "nut.solid()",
        "nut.workplane()",
        "screw.locate(nut, 10)",
        "threadgen.Drive(screw=screw, nut=nut).assembly()",
        "threadgen.tap(None, 'M8')",
        "threadgen.stud(None, 'M8', 10)",
        "threadgen.die(None, 'M8', 10)",
        "threadgen.cutter('M8', 10)",
        "threadgen.check_shape(None)",
    ]
    code = NUT + "screw = threadgen.Screw(thread='Tr20x4', length=60)\n" + "".join(map(REFUSED.format, calls))
    stubs, end = FAULTS["no libGL"]
    done = run(tmp_path, stubs, "-c", code)
    assert (done.returncode, done.stderr) == (0, "")
    assert [line.endswith(end) for line in done.stdout.splitlines()] == [True] * len(calls)


def without_a_kernel(folder, *arguments):
    done = run(folder, FAULTS["no libGL"][0], "-m", "threadgen", *arguments)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_every_format_is_written_without_the_kernel(tmp_path):
    outputs = [f"--output=a{suffix}" for suffix in PART_SUFFIXES]
    without_a_kernel(tmp_path, "nut", "Tr20x4", "--style", "flange", *outputs)
    for suffix in PART_SUFFIXES:
        assert (tmp_path / f"a{suffix}").stat().st_size
        if BY_SUFFIX[suffix].record != "none":
            assert load(tmp_path / f"a{suffix}") == Nut(thread="Tr20x4", style="flange")


def test_a_job_with_machined_ends_is_built_without_the_kernel(tmp_path):
    job = ROOT / "samples" / "mill_axis.toml"
    without_a_kernel(tmp_path, "build", job, "-o", "out", "--formats", "step,brep,stl,dxf,pdf")
    assemblies = {path.suffix: load(path) for path in (tmp_path / "out").glob("*-assembly.*")}
    assert assemblies == dict.fromkeys([".step", ".brep", ".dxf", ".pdf"], read_job(job).drive)


def test_a_batch_is_built_without_the_kernel(tmp_path):
    parts = ROOT / "samples" / "parts.csv"
    said = without_a_kernel(
        tmp_path, "batch", parts, "-o", "out", "--formats", "step,brep,stl,dxf", "--workers", "1"
    )
    rows = len(parts.read_text("utf-8").splitlines()) - 1
    assert said.startswith(f"{rows} built, 0 kept, 0 failed.")


@pytest.mark.parametrize(
    ("package", "how"), [*(("numpy", how) for how in INTERRUPTED), ("argparse", "plain")]
)
def test_ctrl_c_is_quiet_on_the_command_line(tmp_path, package, how):
    done = run(tmp_path, interrupted(package, how), "-m", "threadgen", "nut", "Tr20x4", "-o", "a.stl")
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "Interrupted.\n")
    assert not (tmp_path / "a.stl").exists()


@pytest.mark.parametrize(
    ("package", "how", "call"),
    [
        *(("cadquery", how, "nut.solid()") for how in INTERRUPTED),
        ("numpy", "printed", "threadgen.export(nut, 'a.stl')"),
        ("pydantic_core", "printed", "pass"),
    ],
)
def test_ctrl_c_is_a_keyboard_interrupt_in_python(tmp_path, package, how, call):
    code = f"""
import signal, sys, threadgen
try:
    nut = threadgen.Nut(thread='Tr20x4')
    {call}
except KeyboardInterrupt:
    print(signal.getsignal(signal.SIGINT) is signal.default_int_handler, sys.getprofile())
"""
    done = run(tmp_path, interrupted(package, how), "-c", code)
    assert (done.returncode, done.stdout, done.stderr) == (0, "True None\n", "")


def test_the_real_kernel_works_after_ctrl_c(tmp_path):
    code = f"""
import signal, sys
pressed = []
def press(event, arguments):
    if event == "import" and arguments[0].startswith("OCP.") and not pressed:
        pressed.append({PRESS})
sys.addaudithook(press)
{NUT}
try:
    nut.solid()
except KeyboardInterrupt:
    print(nut.solid().isValid())
"""
    done = run(tmp_path, {}, "-c", code)
    assert (done.returncode, done.stdout, done.stderr) == (0, "True\n", "")


def test_a_handler_of_the_users_stays_in_charge_and_threads_can_load(tmp_path):
    code = f"""
import signal, threading, threadgen
(other := threading.Thread(target=lambda: print(threadgen.Nut.__name__))).start()
other.join()
signal.signal(signal.SIGINT, lambda *_: print("mine"))
nut = threadgen.Nut(thread="Tr20x4")
{REFUSED.format("nut.solid()")}
"""
    done = run(tmp_path, ocp(f"import signal\n{PRESS}\nraise RuntimeError"), "-c", code)
    assert (done.returncode, done.stderr) == (0, "")
    assert [line.split()[0] for line in done.stdout.splitlines()] == ["Nut", "mine", "This"]
