"""Ball screws (Kugelgewindetriebe). Their code and tables load only when a KGT thread is used."""

from catalog.profile import Profile
from catalog.standards.sizes import Dimensions, Form, Size

CONTACT_ANGLE = 45.0
CONFORMITY = 0.53
"""The radius of the track over the diameter of the ball, unless the designation gives another."""


def _dimensions(size: Size) -> Dimensions:
    from catalog.makers.ball_screws import dimensions

    return dimensions(size)


def _profile(size: Size, internal: bool) -> Profile:
    from catalog.makers.ball_screws import track

    return track(size).profile(internal)


FORMS = (Form("KGT", "ball", "ISO 3408", (CONTACT_ANGLE, CONTACT_ANGLE), _dimensions, profile=_profile),)
