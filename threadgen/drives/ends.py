"""What sizing needs to know of a screw's machined ends."""

from collections.abc import Iterator

from calc.model.pair import Bearing, End
from threadgen.parts import Journal, Screw, Threaded
from threadgen.parts.link import SIDES


def _locates(screw: Screw, side: str) -> bool:
    """Whether that end has a thrust bearing, or is the user's own with a bearing seat or a further thread."""
    if end := screw.spindle_ends.get(side):
        return end.locates
    sections = getattr(screw, side)
    return any(getattr(each, "bearing", False) or isinstance(each, Threaded) for each in sections)


def bearings(screw: Screw) -> Iterator[Bearing]:
    """Those that take the thrust. Deep-groove bearings float opposite an end that locates the screw."""
    floats = any(_locates(screw, side) for side in SIDES)
    for end in screw.spindle_ends.values():
        if axial := end.bearing:
            yield Bearing(
                axial.name, axial.static_rating, axial.dynamic_rating, axial.max_speed, axial.rigidity
            )
        elif end.support and (rating := end.support.rating):
            yield Bearing(
                end.name,
                rating.permissible_load,
                rating.dynamic_rating,
                rigidity=rating.rigidity,
                maker=rating.maker,
            )
        elif (radial := end.deep_groove) and not floats:
            thrust = radial.thrust_share * radial.static_rating
            yield Bearing(
                radial.code, thrust, radial.dynamic_rating, radial_static_rating=radial.static_rating
            )


def seats(screw: Screw) -> Iterator[End]:
    """A user's own end has its bearing on the first journal that says so, or else on the first of all."""
    for side, outward in SIDES.items():
        if end := screw.spindle_ends.get(side):
            yield End(f"{end.name} at the {side}", end.seat, end.locates, end.locates, end.support)
        elif journals := [each for each in getattr(screw, side)[::outward] if isinstance(each, Journal)]:
            seat = next((index for index, each in enumerate(journals) if each.bearing), 0)
            diameter = min(each.diameter for each in journals[: seat + 1])
            yield End(f"the Ø{diameter:g} journal at the {side}", diameter, locates=_locates(screw, side))


def bearing_places(screw: Screw) -> list[float]:
    """The z of the middle of each end's bearings. A fixed support unit's are taken as amid its seat."""
    places = []
    for side, outward in SIDES.items():
        end = screw.spindle_ends.get(side)
        own = [
            link
            for link in screw.links
            if link.outward == outward and getattr(link.section, "bearing", False)
        ]
        if end and end.fittings:
            stack = max(each.offset + each.width for each in end.fittings if each.kind == "bearing")
            places.append(screw.bearing_start(side) + outward * stack / 2)
        elif own:
            link = own[::outward][0]
            start = screw.bearing_start(side) if end else link.shoulder
            stop = link.placed(1j * (getattr(link.section, "circlip", None) or link.section.length)).imag
            places.append((start + stop) / 2)
    return places
