"""The checks of whether the parts go together."""

from calc.model.finding import Finding, Rule, Rules, filled, graded, worst
from calc.model.pair import Abutting, Way
from calc.shaft.case import Case, strength
from catalog.base.display import figure
from catalog.profile import SAME

_GEOMETRY = "The parts' own sizes"


def _shoulder(case: Case) -> Finding | None:
    findings = [_shoulder_of(case, each) for each in case.pair.shoulders]
    if not findings:
        return None
    finding = worst(findings)
    if finding.status == "pass":  # a shoulder that is just large enough is no limit of the drive
        return finding._replace(asked=False)
    return finding._replace(note=" ".join(each.note for each in findings if each.status != "pass"))


def _shoulder_of(case: Case, shoulder: Abutting) -> Finding:
    needed = shoulder.needed
    name = shoulder.name
    finding = Finding(
        "pass", shoulder.diameter, needed.diameter, note=f"Of {name}.", at_least=True, source=needed.source
    )
    unknown = f"The shoulder that {name} needs is unknown, so its washer's diameter stands for it."
    if shoulder.makers_own:
        return finding._replace(limit=None, note=f"The maker lists {name} for this screw.")
    if shoulder.ring_area is not None:
        return _under_a_ring(case, shoulder, finding._replace(value=shoulder.ring_diameter), unknown)
    if shoulder.diameter > needed.diameter - SAME:
        return finding if needed.known else finding._replace(note=unknown)
    if shoulder.own:
        return finding._replace(
            status="warn", note=f"The shoulder of {name} is too small for any usual bearing."
        )
    corner = shoulder.seat + 2 * needed.corner
    if shoulder.diameter < corner + SAME and not shoulder.toothed:
        note = (
            f"{name} has no face to rest on: the corner of its bore reaches {case.units.text(corner, 'mm')}."
        )
        return finding._replace(status="fail", note=note)
    return finding._replace(
        status="warn", note=f"The shoulder is too small for {name}." if needed.known else unknown
    )


def _under_a_ring(case: Case, shoulder: Abutting, finding: Finding, unknown: str) -> Finding:
    """The ring is large enough, but may itself rest on too little."""
    area = shoulder.ring_area
    ring = f"The spacer ring of {shoulder.name}"
    if not area:
        return finding._replace(
            status="fail", value=shoulder.diameter, note=f"{ring} has no face to rest on."
        )
    thrust = case.thrust if shoulder.takes_thrust else 0
    limit = strength(case.screw)

    def working() -> str:
        return filled(
            "under the ring, p = F / A = {} / {} = {} N/mm², and Re = {} N/mm²",
            thrust,
            area,
            thrust / area,
            limit,
        )

    if graded(thrust / area, limit) == "fail":
        note = f"{ring} rests on {figure(area)} mm², and the thrust crushes that."
        return finding._replace(status="fail", value=shoulder.diameter, working=working, note=note)
    note = f"{ring} gives it. {'' if shoulder.needed.known else unknown}".strip()
    # The ring is made to the limit, so a share of it would always read 100 %.
    return finding._replace(limit=None, working=working, note=note)


def _assembly(case: Case) -> Finding | None:
    ways = case.pair.ways
    if blocked := [way for way in ways if way.obstacle]:
        way = max(blocked, key=lambda each: each.widest / each.bore)
        return Finding("fail", way.widest, way.bore, note=" ".join(each.obstacle for each in blocked))
    return worst(map(_free, ways)) if ways else None


def _free(way: Way) -> Finding:
    if way.ball_bore and way.widest > way.ball_bore + SAME:
        note = "Both ends are wider than the core, so the nut's maker must load its balls on the screw."
        return Finding("warn", way.widest, way.ball_bore, note=note)
    return Finding("pass", note="Each nut and each bearing can reach its place.", asked=False)


FIT_RULES: Rules = {
    "shoulder": Rule(
        _shoulder,
        "mm",
        "The shoulder after its chamfer, against the bearing's least",
        _GEOMETRY,
        ("ends", "thread"),
    ),
    "assembly": Rule(
        _assembly, "mm", "What a nut or a bearing must pass, against its bore", _GEOMETRY, ("ends",)
    ),
}
