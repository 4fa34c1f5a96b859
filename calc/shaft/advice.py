"""What would fix a check. Every remedy is tried on the whole drive before it is offered."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from itertools import takewhile
from typing import Any

from calc.formulas.torque import holding_torque
from calc.model.duty import Duty, Mounting
from calc.model.finding import RANK, Finding, Rules, judge
from calc.model.pair import Pair
from calc.model.report import figure
from calc.shaft.case import Case
from calc.sliding.checks import zones
from catalog.base.errors import ThreadgenError
from catalog.base.roots import last_true
from catalog.makers.screws import stock_screws
from catalog.materials import material
from catalog.standards import FORMS
from catalog.threads.thread import Thread

_LONGEST_NUT = 3
"""In diameters: Conti's longest. In a longer nut the turns no longer share the load."""
_END_MARGIN = 1.25
"""On the length that the ends of another size of nut take, which can only be estimated here."""
_FAR_LARGER = 1.25
"""A size that is made to order is named too where the stock size has over this times its diameter."""
_LEAST_SHARE = 1e-3
"""A remedy that leaves less of the load, speed or span than this is none."""


class _Trial:
    """Tries changes on one check of one drive."""

    def __init__(self, case: Case, rules: Rules, name: str, before: dict[str, Finding]) -> None:
        self.case, self.pair, self.duty = case, case.pair, case.duty
        self._rules, self._name, self._before = rules, name, before

    def fixes(self, pair: Pair | None = None, duty: Duty | None = None) -> bool:
        """Whether the check then passes, or no longer applies, and no other is made worse."""
        try:
            case = type(self.case)(pair or self.pair, duty or self.duty)
            own = self._rules[self._name].judge(case)
            if own and own.status != "pass" and not self._lapses(case, own):
                return False
            after = judge(case, self._rules)
        except ThreadgenError:
            return False
        return all(
            RANK[finding.status] <= max(RANK["pass"], RANK[self._before.get(name, Finding("pass")).status])
            for name, finding in after.items()
        )

    def _lapses(self, case: Case, finding: Finding) -> bool:
        """Whether the value has come under a limit that only ever objects, like a borrowed one."""
        return (
            finding.status == "skipped" and finding.value is not None and case.nut.name == self.case.nut.name
        )

    def fixes_with(self, **fields: Any) -> bool:
        try:
            return self.fixes(duty=self.duty.replace(**fields))
        except ThreadgenError:
            return False


def _nearest(works: Callable[[float], bool], far: float, present: float) -> float | None:
    """The round value nearest to the present one that works, searching as far as `far`."""
    if not works(far):
        return None
    edge = last_true(works, far, present, steps=24)
    rounding = ROUND_CEILING if far > present else ROUND_FLOOR
    # The edge itself may be round, and the search then stops just short of it.
    values = (float(Context(3, each).create_decimal(edge)) for each in (ROUND_HALF_EVEN, rounding))
    return next(filter(works, values), None)


def _nut_length(trial: _Trial) -> Iterator[str]:
    pair = trial.pair

    def works(length: float) -> bool:
        engaged = pair.engaged_length + length - pair.nut_length
        return trial.fixes(replace(pair, nut_length=length, engaged_length=engaged))

    longest = _LONGEST_NUT * pair.thread.diameter
    if longest > pair.nut_length and (length := _nearest(works, longest, pair.nut_length)):
        yield f"a nut of {math.ceil(length)} mm or more"


def _nut_wall(trial: _Trial) -> Iterator[str]:
    pair, wall = trial.pair, trial.pair.nut_wall
    if wall and (
        needed := _nearest(lambda size: trial.fixes(replace(pair, nut_wall=size)), pair.thread.diameter, wall)
    ):
        yield f"a nut that is {math.ceil(2 * (needed - wall))} mm wider"


def _flange(trial: _Trial) -> Iterator[str]:
    pair, flange = trial.pair, trial.pair.flange_thickness

    def works(size: float) -> bool:
        return trial.fixes(replace(pair, flange_thickness=size))

    if flange and flange < pair.nut_length / 2 and (needed := _nearest(works, pair.nut_length / 2, flange)):
        yield f"a flange of {figure(needed)} mm or more"


def _other_sizes(thread: Thread, stocked: bool) -> Iterator[Thread]:
    """Sizes of the same form, from this diameter up: the trapezoidal ones in stock, or the standard's."""
    if stocked:
        sizes = {(each.diameter, each.pitch, round(each.lead / each.pitch)) for each in stock_screws()}
    else:
        forms = (form for form in FORMS.values() if form.standard == thread.standard)
        series = {size for form in forms if form.family == thread.family for size in form.series()}
        sizes = {(*size, starts) for size in series for starts in (1, thread.starts)}
    for diameter, pitch, starts in sorted(sizes, key=lambda size: (size[0], -size[2], -size[1])):
        if diameter >= thread.diameter and starts <= thread.starts:
            with suppress(ThreadgenError):
                yield replace(thread, diameter=diameter, pitch=pitch, starts=starts, assumed=())


def _ball_nuts(trial: _Trial) -> Iterator[str]:
    """The first nut of the same series, from this diameter up."""
    from catalog.makers.ball_nuts import series

    pair, old = trial.pair, trial.pair.ball_nut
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


def _thread(trial: _Trial) -> Iterator[str]:
    """The first size that works. A stock size is preferred, but not to the point of hiding a far smaller."""
    old = trial.pair.thread
    if trial.pair.ball_nut:
        yield from _ball_nuts(trial)
        return
    sold = old.family == "trapezoidal"
    stocked = _first_size(trial, _other_sizes(old, stocked=True)) if sold else None
    below = stocked[0].diameter / _FAR_LARGER if stocked else math.inf
    smaller = takewhile(lambda each: each.diameter < below, _other_sizes(old, stocked=False))
    if standard := _first_size(trial, smaller):
        yield f"{standard[0]} with a nut of {standard[1]} mm" + ", made to order" * sold
    if stocked:
        yield f"{stocked[0]} with a nut of {stocked[1]} mm"


def _first_size(trial: _Trial, sizes: Iterator[Thread]) -> tuple[Thread, int] | None:
    """With the length of its nut, which keeps its proportions."""
    pair, old = trial.pair, trial.pair.thread
    for thread in sizes:
        scale = thread.diameter / old.diameter
        length = math.ceil(round(pair.nut_length * scale, 6))
        # The chamfers reach past the root, so they grow with the depth of the nut's thread.
        depths = [each.internal.major.basic - each.pitch_diameter for each in (thread, old)]
        chamfers = (pair.nut_length - pair.engaged_length) * max(1, depths[0] / depths[1]) * _END_MARGIN
        thinning = old.smallest_core(pair.rolled) - pair.smallest_core
        if length > chamfers and trial.fixes(
            replace(
                pair,
                thread=thread,
                nut_length=length,
                engaged_length=length - chamfers,
                nut_wall=pair.nut_wall and pair.nut_wall * scale,
                flange_thickness=pair.flange_thickness and pair.flange_thickness * scale,
                core=thread.smallest_core(pair.rolled) - thinning,
                screw_material=material(pair.screw_material.name, thread.diameter),
                nut_material=material(pair.nut_material.name),  # of the thickest bar, which is the weakest
            )
        ):
            return thread, length
    return None


def _nut_material(trial: _Trial) -> Iterator[str]:
    if trial.pair.nut_material.group != "bronze" and trial.fixes(
        replace(trial.pair, nut_material=material("CuSn12"))
    ):
        yield "a nut of CuSn12"


def _steel(trial: _Trial) -> Iterator[str]:
    if trial.fixes(replace(trial.pair, screw_material=material("42CrMo4", trial.pair.thread.diameter))):
        yield "a screw of 42CrMo4"


def _roll(trial: _Trial) -> Iterator[str]:
    if trial.fixes(replace(trial.pair, rolled=True)):
        yield "a rolled screw"


def _mounting(trial: _Trial) -> Iterator[str]:
    stiffer = list(Mounting)[list(Mounting).index(trial.duty.mounting) + 1 :]
    if found := next((each for each in stiffer if trial.fixes_with(mounting=each)), None):
        yield f"{found} mounting"


def _service(trial: _Trial) -> Iterator[str]:
    if found := next((zone for zone in zones() if trial.fixes_with(service=zone.service)), None):
        yield f"{found.service} service, if the drive runs that little"


def _lubricate(trial: _Trial) -> Iterator[str]:
    if trial.fixes_with(lubricated=True):
        yield "lubrication"


def _preload(trial: _Trial) -> Iterator[str]:
    needed = float(Context(3, ROUND_CEILING).create_decimal(repr(trial.case.load)))
    if trial.fixes_with(preload=needed):
        yield f"an anti-backlash nut with a preload of {figure(needed)} N"


def _ball_preload(trial: _Trial) -> Iterator[str]:
    """The least that keeps both ball sets loaded."""
    from calc.formulas.ball import LIFT_OFF

    needed = float(Context(3, ROUND_CEILING).create_decimal(repr(max(trial.case.load / LIFT_OFF, 1))))
    if trial.fixes_with(preload=needed):
        yield f"a preload of {figure(needed)} N"


def _ball_steels(trial: _Trial) -> Iterator[str]:
    if trial.fixes(replace(trial.pair, screw_material=material("Cf53"), nut_material=material("100Cr6"))):
        yield "a screw of Cf53 in a nut of 100Cr6"


def _oil(trial: _Trial) -> Iterator[str]:
    if trial.fixes_with(lubricant="oil"):
        yield "oil"


def _brake(trial: _Trial) -> Iterator[str]:
    case = trial.case
    torque = holding_torque(case.duty.peak_load, *case.helix(case.friction.holding))
    rating = f" that holds over {figure(torque)} N·m" if torque else ""
    yield f"a brake{rating} (set self_locking to false with one, or if the load may move)"


def _less(trial: _Trial, field: str, unit: str) -> Iterator[str]:
    present = getattr(trial.duty, field)
    if present and (
        value := _nearest(lambda value: trial.fixes_with(**{field: value}), present * _LEAST_SHARE, present)
    ):
        yield f"a {field} of {figure(value)} {unit} or less"


def _scaled(trial: _Trial, fields: tuple[str, ...]) -> Iterator[str]:
    def works(percent: float) -> bool:
        phases = tuple(
            {name: size * percent / 100 if name in fields else size for name, size in phase.given().items()}
            for phase in trial.duty.spectrum
        )
        return trial.fixes_with(spectrum=phases)

    if trial.duty.spectrum and (percent := _nearest(works, 100 * _LEAST_SHARE, 100)):
        yield f"{figure(percent)} % of every {fields[0]} or less"


def _load(trial: _Trial) -> Iterator[str]:
    yield from _less(trial, "load", "N")
    yield from _scaled(trial, ("load",))


def _motion(trial: _Trial) -> Iterator[str]:
    yield from _less(trial, "feed", "m/min")
    yield from _less(trial, "speed", "rpm")
    yield from _scaled(trial, ("speed", "feed"))


LEVERS: dict[str, Callable[[_Trial], Iterator[str]]] = {
    "nut_length": _nut_length,
    "nut_wall": _nut_wall,
    "flange": _flange,
    "thread": _thread,
    "nut_material": _nut_material,
    "steel": _steel,
    "roll": _roll,
    "mounting": _mounting,
    "span": lambda trial: _less(trial, "span", "mm"),
    "stroke": lambda trial: _less(trial, "stroke", "mm"),
    "load": _load,
    "motion": _motion,
    "service": _service,
    "lubricate": _lubricate,
    "preload": _preload,
    "ball_preload": _ball_preload,
    "ball_steels": _ball_steels,
    "oil": _oil,
    "brake": _brake,
}


def advise(case: Case, rules: Rules, name: str, findings: dict[str, Finding]) -> str:
    """A sentence with the single changes that each make the named check pass."""
    trial = _Trial(case, rules, name, findings)
    remedies = [remedy for lever in rules[name].levers for remedy in LEVERS[lever](trial)]
    if not remedies:
        return "No single change of size, material or duty fixes this."
    return f"Use {'; or '.join(remedies)}."
