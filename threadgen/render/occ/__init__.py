"""Renders a body as a CadQuery solid. Importing this loads the CAD kernel, or says why it cannot."""

import re
from importlib import metadata
from importlib.machinery import PathFinder

from catalog.base.errors import KernelError
from catalog.base.interrupts import OrderlyInterrupts

__all__ = ["render"]

_INSTALL = 'pip install "cadquery>=2.8,<3"'
_RESTORE = 'pip install --force-reinstall --no-deps "cadquery-ocp>=7.9.3.1,<8"'
_SYSTEM_LIBRARY = re.compile(r"(lib(GL\w*|X\w+|xcb|expat)\.so[.\d]*): cannot open shared object")
_LONGEST_CAUSE = 200


def _diagnosis(error: Exception) -> str:
    """The cause, and the cure."""
    text = " ".join(str(error).split())
    cause = f"{type(error).__name__}: {text[:_LONGEST_CAUSE]}".rstrip(":. ")
    missing = error.name if isinstance(error, ModuleNotFoundError) else None
    in_ocp = bool(re.search(r"\bOCP\b|\blibTK", text))
    if library := _SYSTEM_LIBRARY.search(text):
        return (
            f"the system lacks {library[1]}. On Debian or Ubuntu, run: apt install libgl1 libx11-6 libexpat1"
        )
    if (spec := PathFinder.find_spec("cadquery")) and spec.submodule_search_locations is None:
        return f"{spec.origin} hides it. Rename that file."
    if missing == "cadquery":
        return f"it is not installed. Run: {_INSTALL}"
    if in_ocp and not _version("cadquery-ocp"):
        return f"its kernel, cadquery-ocp, is not installed. Run: {_INSTALL} && {_RESTORE}"
    if in_ocp and (rival := _version("cadquery-ocp-novtk")):
        first = "" if rival.startswith("7.") else 'pip install "build123d<0.13" && '
        return (
            f"cadquery-ocp-novtk {rival}, which build123d installs, has overwritten its kernel. "
            f"To have both, run: {first}{_RESTORE}"
        )
    if in_ocp:
        return f"its kernel is damaged ({cause}). Run: {_RESTORE}"
    if missing and "." not in missing:
        return f"it lacks the package {missing}. Run: {_INSTALL}"
    if isinstance(error, MemoryError):
        return "there is too little memory. It needs about 500 MB."
    return f"{cause}. Install threadgen in a new virtual environment."


def _version(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None


try:
    with OrderlyInterrupts():
        import cadquery  # noqa: F401 - before OCP, so that whatever is wrong shows as CadQuery meets it

        from threadgen.render.occ.render import render
except Exception as error:
    raise KernelError(f"This needs CadQuery, which cannot be loaded: {_diagnosis(error)}") from error
