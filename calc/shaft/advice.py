"""What may fix a check of any screw. A kind adds its own levers, and one for the `thread`."""

from collections.abc import Iterator
from decimal import ROUND_CEILING
from typing import Any

from calc.formulas.mounting import Mounting
from calc.model.duty import SERVICES, nested
from calc.shaft.motor_checks import motor_torque, rms_torque
from calc.shaft.trial import LESS_DUTY, ONE_PART, OTHER_KIND, Levers, Remedy, Trial
from catalog.base.display import figure
from catalog.materials import material

_LEAST_SHARE = 1e-3
"""A remedy that leaves less of the load, speed or span than this is none."""
_LONGEST_RAMP = 10
_HIGHEST_RATIO = 100
_SMALL_MOTOR = 0.25
"""In N·m. Ours: the steppers of desktop machines hold about this."""
_THRUST_ENDS = ("ZKLF", "ZARF")


def _steel(trial: Trial) -> Iterator[Remedy]:
    stronger = trial.changed(screw_material=material("42CrMo4", trial.pair.thread.diameter))
    return trial.offer("a screw of 42CrMo4 (`screw.material`)", OTHER_KIND, stronger)


def _mounting(trial: Trial) -> Iterator[Remedy]:
    stiffer = list(Mounting)[list(Mounting).index(trial.duty.mounting) + 1 :]
    for steps, each in enumerate(stiffer, 1):
        if trial.fixes(mounting=each):
            return trial.offer(f"{each} mounting (`mounting`)", OTHER_KIND**steps, mounting=each)
    return iter(())


def _bearing(trial: Trial) -> Iterator[Remedy]:
    """A floating unit's own partner comes first."""
    partners = [end.support.fixed_family for end in trial.pair.ends if end.support and end.floats]
    for sides in (("bottom",), ("top",), ("bottom", "top")):
        for family in (*partners[:1], *_THRUST_ENDS):
            if (real := trial.real(dict.fromkeys(sides, family), {})) and trial.fixes(real):
                fields = " and ".join(f'`screw.{side}="{family}"`' for side in sides)
                where = f"the {sides[0]}" if len(sides) == 1 else "each end"
                return trial.offer(f"a thrust bearing at {where} ({fields})", OTHER_KIND ** len(sides), real)
    return iter(())


def _ends(trial: Trial) -> Iterator[Remedy]:
    for text, fields in trial.pair.other_ends():
        if real := trial.real(fields, {}):
            yield from trial.offer(text, ONE_PART, real)


def _service(trial: Trial) -> Iterator[Remedy]:
    for steps, each in enumerate(SERVICES):
        if trial.fixes(service=each):
            text = f"{each} service (`service`), if the drive runs that little"
            return trial.offer(text, LESS_DUTY * OTHER_KIND**steps, service=each)
    return iter(())


def _at_least(trial: Trial, torque: float) -> float:
    return trial.units.rounded(torque, "N·m", ROUND_CEILING)


def _brake(trial: Trial) -> Iterator[Remedy]:
    torque = _at_least(trial, trial.case.brake_torque)
    rating = f" of {trial.units.text(torque, 'N·m')} or more" if torque else ""
    holder = "a brake"
    if 0 < torque <= _SMALL_MOTOR:
        holder = "the powered motor's holding torque, or a brake,"
    return trial.offer(f"{holder}{rating} (`self_locking=False`)", LESS_DUTY, self_locking=False)


def _stronger_brake(trial: Trial) -> Iterator[Remedy]:
    torque = _at_least(trial, trial.case.brake_torque)
    text = f"a brake of {trial.units.text(torque, 'N·m')} or more (`brake_torque`)"
    return trial.offer(text, OTHER_KIND, brake_torque=torque)


def _with_motor(trial: Trial, **fields: float | None) -> dict[str, Any]:
    return nested({"motor": trial.case.motor, **{f"motor_{name}": each for name, each in fields.items()}})


def _motor(trial: Trial) -> Iterator[Remedy]:
    case = trial.case
    peak = _at_least(trial, motor_torque(case))
    text = f"a motor that gives {trial.units.text(peak, 'N·m')}"
    rated = None
    if case.motor.rated_torque:
        rated = _at_least(trial, case.duty.transmission_margin * rms_torque(case))
        text += f", and {trial.units.text(rated, 'N·m')} without end"
    fields = _with_motor(trial, peak_torque=max(peak, rated or 0), rated_torque=rated)
    return trial.offer(text, OTHER_KIND, max_torque=None, **fields)


def _gear(trial: Trial) -> Iterator[Remedy]:
    present = trial.case.motor.ratio

    def works(ratio: float) -> bool:
        return trial.fixes(**_with_motor(trial, ratio=ratio))

    if ratio := trial.nearest(works, present * _HIGHEST_RATIO, present, ""):
        text = f"a gear of {figure(ratio)} to 1 (`motor.ratio`)"
        yield from trial.offer(text, OTHER_KIND, **_with_motor(trial, ratio=ratio))


def _ramp(trial: Trial) -> Iterator[Remedy]:
    def works(time: float) -> bool:
        return trial.fixes(acceleration_time=time)

    present = trial.duty.acceleration_time
    if present and (time := trial.nearest(works, present * _LONGEST_RAMP, present, "s")):
        text = f"a ramp of {figure(time)} s or more (`acceleration_time`)"
        yield from trial.offer(text, LESS_DUTY * (time / present) ** 0.5, acceleration_time=time)


def _less(trial: Trial, field: str, unit: str) -> Iterator[Remedy]:
    def works(value: float) -> bool:
        return trial.fixes(**{field: value})

    present = getattr(trial.duty, field)
    if present and (value := trial.nearest(works, present * _LEAST_SHARE, present, unit)):
        text = f"a {field} of {trial.units.text(value, unit)} or less"
        yield from trial.offer(text, LESS_DUTY * present / value, **{field: value})


def _scaled(trial: Trial, fields: tuple[str, ...]) -> Iterator[Remedy]:
    def phases(percent: float) -> tuple[dict[str, float], ...]:
        return tuple(
            {name: size * percent / 100 if name in fields else size for name, size in phase.given().items()}
            for phase in trial.duty.spectrum
        )

    def works(percent: float) -> bool:
        return trial.fixes(spectrum=phases(percent))

    if trial.duty.spectrum and (percent := trial.nearest(works, 100 * _LEAST_SHARE, 100, "")):
        text = f"{figure(percent)} % of every {fields[0]} or less"
        yield from trial.offer(text, LESS_DUTY * 100 / percent, spectrum=phases(percent))


def _load(trial: Trial) -> Iterator[Remedy]:
    yield from _less(trial, "load", "N")
    yield from _less(trial, "torque", "N·m")
    yield from _scaled(trial, ("load",))
    if trial.duty.moving_mass:
        yield from _ramp(trial)


def _motion(trial: Trial) -> Iterator[Remedy]:
    yield from _less(trial, "feed", "m/min")
    yield from _less(trial, "speed", "rpm")
    yield from _scaled(trial, ("speed", "feed"))


def preload_of(trial: Trial, force: float, nut: str) -> Iterator[Remedy]:
    needed = trial.units.rounded(force, "N", ROUND_CEILING)
    text = f"{nut}a preload of {trial.units.text(needed, 'N')} (`preload`)"
    return trial.offer(text, ONE_PART, preload=needed)


SHAFT_LEVERS: Levers = {
    "steel": _steel,
    "mounting": _mounting,
    "bearing": _bearing,
    "ends": _ends,
    "service": _service,
    "span": lambda trial: _less(trial, "span", "mm"),
    "stroke": lambda trial: _less(trial, "stroke", "mm"),
    "load": _load,
    "motion": _motion,
    "ramp": _ramp,
    "motor": _motor,
    "gear": _gear,
    "brake": _brake,
    "stronger_brake": _stronger_brake,
}
