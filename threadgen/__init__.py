"""Lead screws and their nuts: exact threads as CadQuery solids, sized against the load.

Every name is imported when it is first used, so `import threadgen` costs almost nothing.
"""

import os
import sys
from importlib import import_module
from importlib.machinery import PathFinder
from typing import TYPE_CHECKING, Any

from threadgen.version import __version__ as __version__

if TYPE_CHECKING:
    from calc import formulas
    from calc.formulas.mounting import Mounting
    from calc.model.duty import Duty
    from calc.model.motor import Motor
    from calc.model.phase import Phase
    from calc.model.report import Check, Question, Report
    from catalog.base.errors import InternalError, ThreadgenError
    from catalog.makers.ball_nuts import ball_nuts
    from catalog.makers.covers import spring_covers
    from catalog.makers.nuts import stock_nuts
    from catalog.makers.screws import stock_screws
    from catalog.makers.spindle_ends import spindle_ends
    from catalog.materials import Material, material, materials
    from catalog.threads.thread import Thread, standard_threads
    from threadgen.batch.run import export_batch
    from threadgen.drawing import Sheet
    from threadgen.drives.anti_backlash import AntiBacklash
    from threadgen.drives.drive import Drive
    from threadgen.drives.selection.select import NoDriveError, select
    from threadgen.inputs.catalog import read_catalog
    from threadgen.inputs.job import read_job
    from threadgen.output.check import check_shape
    from threadgen.output.export import export
    from threadgen.output.record import load, read_metadata
    from threadgen.parts import Journal, Nut, Relief, Screw, Threaded
    from threadgen.parts.workplane import cutter, die, stud, tap

__all__ = [
    "AntiBacklash",
    "Check",
    "Drive",
    "Duty",
    "InternalError",
    "Journal",
    "Material",
    "Motor",
    "Mounting",
    "NoDriveError",
    "Nut",
    "Phase",
    "Question",
    "Relief",
    "Report",
    "Screw",
    "Sheet",
    "Thread",
    "Threaded",
    "ThreadgenError",
    "ball_nuts",
    "check_shape",
    "cutter",
    "die",
    "export",
    "export_batch",
    "formulas",
    "load",
    "material",
    "materials",
    "read_catalog",
    "read_job",
    "read_metadata",
    "select",
    "spindle_ends",
    "spring_covers",
    "standard_threads",
    "stock_nuts",
    "stock_screws",
    "stud",
    "tap",
]

_HOMES = {
    "calc.formulas.mounting": "Mounting",
    "calc.model.duty": "Duty",
    "calc.model.motor": "Motor",
    "calc.model.phase": "Phase",
    "calc.model.report": "Check Question Report",
    "catalog.makers.ball_nuts": "ball_nuts",
    "catalog.makers.covers": "spring_covers",
    "catalog.base.errors": "InternalError ThreadgenError",
    "catalog.materials": "Material material materials",
    "catalog.makers.nuts": "stock_nuts",
    "catalog.makers.spindle_ends": "spindle_ends",
    "catalog.makers.screws": "stock_screws",
    "catalog.threads.thread": "Thread standard_threads",
    "threadgen.batch.run": "export_batch",
    "threadgen.drawing": "Sheet",
    "threadgen.drives.anti_backlash": "AntiBacklash",
    "threadgen.drives.drive": "Drive",
    "threadgen.output.check": "check_shape",
    "threadgen.output.export": "export",
    "threadgen.inputs.catalog": "read_catalog",
    "threadgen.inputs.job": "read_job",
    "threadgen.parts": "Journal Nut Relief Screw Threaded",
    "threadgen.output.record": "load read_metadata",
    "threadgen.drives.selection.select": "NoDriveError select",
    "threadgen.parts.workplane": "cutter die stud tap",
}


def __getattr__(name: str) -> Any:
    if name == "formulas":
        return _loaded("calc.formulas")
    for module, names in _HOMES.items():
        if name in names.split():
            return getattr(_loaded(module), name)
    raise AttributeError(f"module 'threadgen' has no attribute {name!r}")


def _loaded(module: str) -> Any:
    # Not imported at the top, where `catalog` might still be a user's file.
    with import_module("catalog.base.interrupts").OrderlyInterrupts():
        return import_module(module)


def __dir__() -> list[str]:
    return __all__


def _refuse_shadows() -> None:
    """Three of our packages have common names, so a user's own file may hide one."""
    home = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))  # noqa: PTH120 - pathlib is slow to load
    for name in ("calc", "catalog", "exporters"):
        spec = getattr(sys.modules.get(name), "__spec__", None) or PathFinder.find_spec(name)
        ours = os.path.join(home, name, "__init__.py")  # noqa: PTH118
        if spec and spec.origin and os.path.realpath(spec.origin) != os.path.realpath(ours):
            raise ImportError(
                f"{spec.origin} hides threadgen's own package {name!r}. Rename that file or its folder."
            )


_refuse_shadows()
