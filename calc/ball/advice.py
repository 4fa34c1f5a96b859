"""What may fix a check of a ball screw."""

from collections.abc import Iterator
from dataclasses import replace

from calc.formulas.ball import LIFT_OFF
from calc.model.report import figure
from calc.shaft.advice import SHAFT_LEVERS, Levers, Trial, rounded_up
from catalog.makers.ball_nuts import series
from catalog.materials import material
from catalog.threads.thread import Thread


def _thread(trial: Trial) -> Iterator[str]:
    """The first nut of the same series, from this diameter up."""
    pair = trial.pair
    old = trial.pair.ball_nut
    assert old
    for nut in series(old.style):
        if nut.diameter < old.diameter or nut == old:
            continue
        thread = replace(Thread.parse(nut.thread), hand=pair.thread.hand)
        steel = material(pair.screw_material.name, nut.diameter)
        other = replace(pair, thread=thread, ball_nut=nut, core=None, screw_material=steel)
        if trial.fixes(replace(other, nut_length=nut.length, engaged_length=nut.length)):
            yield f"{thread}, {nut.name}"
            return


def _preload(trial: Trial) -> Iterator[str]:
    """The least that keeps both ball sets loaded."""
    needed = rounded_up(max(trial.case.load / LIFT_OFF, 1))
    if trial.fixes_with(preload=needed):
        yield f"a preload of {figure(needed)} N"


def _steels(trial: Trial) -> Iterator[str]:
    if trial.fixes(replace(trial.pair, screw_material=material("Cf53"), nut_material=material("100Cr6"))):
        yield "a screw of Cf53 in a nut of 100Cr6"


def _oil(trial: Trial) -> Iterator[str]:
    if trial.fixes_with(lubricant="oil"):
        yield "oil"


LEVERS: Levers = {**SHAFT_LEVERS, "thread": _thread, "preload": _preload, "steels": _steels, "oil": _oil}
