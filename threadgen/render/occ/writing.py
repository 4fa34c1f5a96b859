"""Any solids as the kernel writes and measures them."""

import io
from collections.abc import Iterator
from contextlib import contextmanager

import cadquery as cq
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepGProp import BRepGProp
from OCP.BRepTools import BRepTools
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.ShapeAnalysis import ShapeAnalysis_ShapeTolerance
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Controller, STEPControl_Writer
from OCP.TopTools import TopTools_FormatVersion

from catalog.base.errors import ThreadgenError
from exporters.base.geometry import KernelStep
from exporters.base.measures import Measures
from threadgen.render.occ.given import copy_of

_PRECISE = 1e-7
"""The relative error of an integration. The kernel's quick one may be a percent off on splines."""
_SETTINGS = {
    "xstep.cascade.unit": "MM",
    "write.step.unit": "MM",
    "write.step.schema": "AP214IS",  # the entities of a solid are the same in AP242
    "write.step.assembly": "Off",
    "write.step.nonmanifold": "Off",
    "write.step.tessellated": "Off",
    "write.surfacecurve.mode": "On",
    "step.angleunit.mode": "Rad",
}


def measures(solids: cq.Shape) -> Measures:
    volume = GProp_GProps()
    area = GProp_GProps()
    BRepGProp.VolumeProperties_s(solids.wrapped, volume, _PRECISE)
    BRepGProp.SurfaceProperties_s(solids.wrapped, area, _PRECISE)
    return Measures(volume.Mass(), area.Mass(), volume.CentreOfMass().Coord())


def size(solids: cq.Shape) -> tuple[float, float, float]:
    """Along X, Y and Z. CadQuery's own box would go by any triangles that the shape has."""
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(solids.wrapped, box, False, False)
    x, y, z = box.CornerMax().XYZ().Subtracted(box.CornerMin().XYZ()).Coord()
    return x, y, z


def brep_text(solids: cq.Shape) -> bytes:
    stream = io.BytesIO()
    BRepTools.Write_s(
        solids.wrapped, stream, False, False, TopTools_FormatVersion.TopTools_FormatVersion_VERSION_1
    )
    return stream.getvalue()


def step_text(solids: cq.Shape, measured: Measures) -> KernelStep:
    stream = io.BytesIO()
    with _own_settings():
        writer = STEPControl_Writer()
        done = [writer.Transfer(solid.wrapped, STEPControl_AsIs) for solid in copy_of(solids).Solids()]
        done.append(writer.WriteStream(stream))
    text = stream.getvalue().decode("ascii")
    if set(done) != {IFSelect_RetDone} or text.count("ADVANCED_FACE") != sum(
        len(solid.Faces()) for solid in solids.Solids()
    ):
        raise ThreadgenError(
            "The CAD kernel cannot write every face of this shape as STEP. Try .brep or a mesh."
        )
    return KernelStep(text, measured, ShapeAnalysis_ShapeTolerance().Tolerance(solids.wrapped, 1))


@contextmanager
def _own_settings() -> Iterator[None]:
    """The writer's settings belong to the process, and so does its printing."""
    STEPControl_Controller.Init_s()
    settings = {name: Interface_Static.CVal_s(name) for name in _SETTINGS}
    levels = [(printer, printer.GetTraceLevel()) for printer in Message.DefaultMessenger_s().Printers()]
    try:
        for name, value in _SETTINGS.items():
            Interface_Static.SetCVal_s(name, value)
        for printer, _ in levels:
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        yield
    finally:
        for name, value in settings.items():
            Interface_Static.SetCVal_s(name, value)
        for printer, level in levels:
            printer.SetTraceLevel(level)
