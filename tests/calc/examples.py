"""Pairs and duties that the tests share."""

from calc.checks import check
from calc.model.duty import Duty
from calc.model.pair import Pair
from catalog.materials import material
from catalog.threads.thread import Thread

LIFT = Duty(load="5 kN", feed="0.25 m/min", span=1000, mounting="fixed-supported")
FAMILIES = [
    "Tr30x6",
    "Tr40x14(P7)-LH",
    "Tr8x8(P2)",
    "1/2-10 ACME-2G",
    "1/2-10 STUB ACME",
    "S40x7",
    "2-4 BUTT-2A",
    "Rd40x1/6",
    "Rd40x5",
    "Rd80x10 DIN 15403",
    "M20x1.5",
    "Sq32x4",
]


def pair(thread="Tr30x6", length=60, nut="CuSn12", screw="C45", **fields):
    """A nut without chamfers, as the catalogues count it."""
    thread = Thread.parse(thread)
    return Pair(thread, material(screw, thread.diameter), material(nut), length, length, **fields)


def report(hardware=None, **duty):
    return check(hardware or pair(), Duty(**duty))
