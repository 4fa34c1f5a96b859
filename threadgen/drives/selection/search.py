"""Searching the catalogue for the drives that do a duty."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Annotated, Any, NamedTuple, Self, TypeVar, get_args

from pydantic import BeforeValidator, Field, model_validator

from calc.checks import screen
from calc.model.duty import BALL_ONLY, SLIDING_ONLY, Duty
from calc.model.finding import Finding
from calc.model.report import figure
from calc.sliding.checks import CERTAIN_LOCKING
from catalog.base import bounds
from catalog.base.errors import ThreadgenError, shown, unknown
from catalog.base.model import Count, Keyword, Model, Name
from catalog.base.tables import table
from catalog.base.units import Length
from catalog.makers.nuts import Design
from catalog.makers.screws import stock_screws
from catalog.materials import material
from catalog.standards import FORMS
from catalog.threads.designation import Hand
from catalog.threads.thread import Thread, standard_threads
from threadgen.drives.drive import AntiBacklash, Drive
from threadgen.drives.pairing import pair
from threadgen.parts import Nut, Screw
from threadgen.parts.part import MaterialName

Fields = Mapping[str, Any]
_From = TypeVar("_From")
_To = TypeVar("_To")

_STRONG_STEEL = "42CrMo4"
_SHORTEST_STOCK = 1000.0
"""The length of a screw of which nothing is known, in mm."""
_ROOM_FOR_ENDS = 2000.0
_BOTH = ("trapezoidal", "ball")
_BALL_CLASSES = ("T7", "P5", "P3", "P1", "P0")
"""The loosest first."""
_STOCK_FIELDS = {"process", "material", "quality"}
_OF_THE_FLANKS = {"pressure", "wear"}
"""The checks that rest on the nut's material, and that no other screw of the same size can mend."""


class NoDriveError(ThreadgenError):
    """Nothing in the catalogue passes. `check` blocks `nearest`, the drive that comes closest."""

    design_failed = True
    check: str
    nearest: Drive


class Selection(list[Drive]):
    """The drives that pass, lightest first. `notes` says what the search had to assume."""

    notes: tuple[str, ...] = ()


def _listed(value: object) -> object:
    return value.split(",") if isinstance(value, str) else value


class Limits(Model):
    """What narrows a search, beside the fields that are fixed on the screw and the nut."""

    family: Annotated[Name, Keyword] = Field(
        "trapezoidal", description="Thread family, such as ball; both compares trapezoidal and ball screws"
    )
    hand: Annotated[Hand, Keyword] = Field("right", description="Hand of the thread")
    starts: Count | None = Field(None, ge=1, le=bounds.STARTS, description="Number of starts")
    min_diameter: Length = Field(0.0, ge=0, description="Least nominal diameter, in mm")
    max_diameter: Length | None = Field(None, gt=0, description="Greatest nominal diameter, in mm")
    nut_materials: Annotated[tuple[MaterialName, ...], BeforeValidator(_listed)] = Field(
        (), max_length=50, description="Nut materials to choose among"
    )
    limit: Count | None = Field(None, ge=1, description="Most drives to list")

    @model_validator(mode="after")
    def _check(self) -> Self:
        families = [*dict.fromkeys(form.family for form in FORMS.values() if form.series()), "ball", "both"]
        if self.family not in families:
            raise unknown("family with a series of sizes", self.family, families, "family")
        return self


class _Candidate(NamedTuple):
    screw: Screw
    nut: Nut
    duty: Duty
    findings: dict[str, Finding]

    @property
    def failures(self) -> dict[str, float]:
        """The utilisation of each failed check."""
        failed = (item for item in self.findings.items() if item[1].status == "fail")
        return {name: finding.utilisation or math.inf for name, finding in failed}

    @property
    def doubts(self) -> int:
        """One for each warning, each limit that it breaks, and each limit that the nut lacks."""
        return sum(
            (each.status == "warn") * (1 + ((each.utilisation or 0) > 1))
            + (each.status == "skipped" and _unjudged(name, each))
            for name, each in self.findings.items()
            if each.asked
        )


def _unjudged(name: str, finding: Finding) -> bool:
    if name in _OF_THE_FLANKS:
        return finding.value is not None
    # With no span, the screw's length is our own guess, and must not pick the size.
    return bool(finding.lacks) and name not in ("buckling", "critical_speed")


def select(
    duty: Duty,
    screw: Fields | None = None,
    nut: Fields | None = None,
    *,
    family: str | None = None,
    hand: str | None = None,
    starts: int | None = None,
    min_diameter: float | str | None = None,
    max_diameter: float | str | None = None,
    nut_materials: Sequence[str] | str | None = None,
    limit: int | None = None,
    name: str = "",
    anti_backlash: AntiBacklash | Fields | None = None,
) -> Selection:
    """The drives that do the duty, lightest first, with one to each thread.

    `screw` and `nut` hold the fields that you fix; the search fills in the rest. A drive with a warning is
    listed only if there is none with fewer. When every drive fails, `NoDriveError` names the check.
    `family="both"` lists the trapezoidal drives and then the ball screws, up to `limit` of each.

    >>> duty = Duty(load="5 kN", feed=0.25, span=1000, mounting="fixed-supported")
    >>> [str(drive.thread) for drive in select(duty, nut={"style": "flange"}, min_diameter=36, limit=1)]
    ['Tr36x6']
    """
    if not isinstance(duty, Duty):
        raise ThreadgenError(f"Cannot use {shown(duty)}. Give a Duty.", "duty")
    sizes = {"starts": starts, "min_diameter": min_diameter, "max_diameter": max_diameter}
    wanted = Limits(family=family, hand=hand, nut_materials=nut_materials, limit=limit, **sizes)
    spring = AntiBacklash(**anti_backlash) if isinstance(anti_backlash, Mapping) else anti_backlash
    fixed = _fixed(screw, "screw"), _fixed(nut, "nut")
    if wanted.family == "both":
        return _compared(duty, *fixed, wanted, spring, name)
    return _searched(_Search(duty, *fixed, wanted, spring), name)


def _compared(
    duty: Duty, screw: Fields, nut: Fields, wanted: Limits, spring: AntiBacklash | None, name: str
) -> Selection:
    """Each kind is searched without the fields of the duty that belong to the other."""
    found, notes, errors = Selection(), [], []
    for family, foreign in zip(_BOTH, (BALL_ONLY, (*SLIDING_ONLY, "friction")), strict=True):
        own = duty.replace(**dict.fromkeys(foreign))
        limits = wanted.replace(family=family, **({"nut_materials": None} if family == "ball" else {}))
        if left_out := duty.changed(foreign):
            notes.append(f"The {family} screws are checked without {', '.join(left_out)}.")
        try:
            drives = _searched(_Search(own, screw, nut, limits, spring), name)
        except ThreadgenError as error:
            errors.append(error)
            notes.append(f"No {family} screw is listed. {error}")
        else:
            found += drives
            notes += drives.notes
    if not found:
        raise next((error for error in errors[::-1] if error.design_failed), errors[0])
    found.notes = tuple(dict.fromkeys(notes))
    return found


def _searched(search: "_Search", name: str) -> Selection:
    duty, wanted, spring = search.duty, search.wanted, search.spring
    tried = [each for thread in search.threads() if (each := search.best(thread))]
    if not tried:
        raise ThreadgenError(*search.errors.most_common(1)[0][0])

    def drive(each: _Candidate) -> Drive:
        return Drive(name=name, screw=each.screw, nut=each.nut, duty=each.duty, anti_backlash=spring)

    passing = [each for each in tried if not each.failures]
    if not passing:
        nearest = min(tried, key=_rank)
        raise _blocked(drive(nearest), nearest.failures)
    fewest = min(each.doubts for each in passing)
    drives = (drive(each) for each in passing if each.doubts == fewest)
    selection = Selection(sorted(drives, key=lambda each: each.mass)[: wanted.limit])
    selection.notes = tuple(search.notes())
    if fewest:
        selection.notes += ("Every drive has a warning or a check without a limit: read its report.",)
    if duty.self_locking and (finer := search.finer(selection[0].thread, fewest)):
        selection.notes += (f"{finer} is smaller and does the duty too, but is made to order.",)
    if duty.self_locking is None:
        selection.notes += ("The drives need not hold their load at rest. Set self_locking if they must.",)
    return selection


def _fixed(fields: Fields | None, part: str) -> dict[str, Any]:
    if not isinstance(fields, Mapping | None):
        raise ThreadgenError(f"Cannot use {shown(fields)}. Give the fields to fix, as a dict.", part)
    given = {str(key): value for key, value in (fields or {}).items() if value is not None}
    if str(given.get("thread")).strip().lower() == "auto":
        del given["thread"]
    return given


def _rank(candidate: _Candidate) -> tuple[float, int]:
    return max(candidate.failures.values(), default=0), candidate.doubts


def _blocked(nearest: Drive, failures: dict[str, float]) -> NoDriveError:
    name = max(failures, key=failures.__getitem__)
    check, nut = nearest.check().checks[name], nearest.nut
    compared = " against a limit of ".join(figure(each or 0) for each in (check.value, check.limit))
    advice = check.advice
    state = f". {check.note}" if check.value is None else f", at {compared} {check.unit}."
    if others := [other for other in failures if other != name]:
        advice = f"It also fails {', '.join(others)}. For {name} alone: {advice}"
    error = NoDriveError(
        f"No drive passes: {name} blocks. The nearest is {nearest.thread} with a {nut.material} nut of "
        f"{nut.length:g} mm{state} {advice}"
    )
    error.check, error.nearest = name, nearest
    return error


class _Search:
    def __init__(
        self, duty: Duty, screw: Fields, nut: Fields, wanted: Limits, spring: AntiBacklash | None
    ) -> None:
        self.duty, self.screw, self.wanted, self.spring = duty, screw, wanted, spring
        if wanted.family == "ball" and (spring or wanted.nut_materials):
            raise ThreadgenError(
                "Ball nuts are of steel and need no spring. Leave this out; the duty takes a preload.",
                "anti_backlash" if spring else "nut_materials",
            )
        self.nut = {"style": "flange", **nut} if spring else nut
        self.errors: Counter[tuple[str, str | None]] = Counter()
        if "material" in nut and wanted.nut_materials:
            raise ThreadgenError("The nut's material is fixed already. Give one of the two.", "nut_materials")
        self.materials = [nut["material"]] if "material" in nut else wanted.nut_materials or _stock_nuts(duty)

    def notes(self) -> Iterator[str]:
        duty, given = self.duty, "length" in self.screw
        if not given and (duty.span or duty.stroke):
            sizes = ["the span"] * bool(duty.span) + ["the stroke plus the longest nut"] * bool(duty.stroke)
            yield f"No screw length is given, so the thread is made to suit {' and '.join(sizes)}."
        if not _moves(duty):
            yield "The load is taken never to move, so wear is not checked. To lift it, give a feed."
        if duty.span is None and (given or duty.stroke):
            yield "No span is given, so the screw's whole length is taken as unsupported."
        elif duty.span is None:
            yield (
                f"With no span, stroke or length, the thread is made {_SHORTEST_STOCK:g} mm long. "
                "Buckling and critical speed are not checked: give the span."
            )

    def threads(self) -> list[Thread]:
        wanted = self.wanted
        if fixed := self.screw.get("thread") or self.nut.get("thread"):
            if clash := wanted.given().keys() - {"nut_materials", "limit"}:
                raise ThreadgenError("The thread is fixed already. Give one of the two.", min(clash))
            return [Thread.parse(fixed)]
        every = _sizes(wanted.family)
        sizes = [
            each for each in every if wanted.min_diameter <= each.diameter <= (wanted.max_diameter or 1e9)
        ]
        if not sizes:
            diameters = [each.diameter for each in every]
            raise ThreadgenError(
                f"No {wanted.family} size has such a diameter. They run from {min(diameters):g} to "
                f"{max(diameters):g} mm.",
                "max_diameter" if wanted.max_diameter else "min_diameter",
            )
        listed = [each for each in sizes if wanted.starts in (None, each.starts)]

        def wound(size: Thread) -> Thread:
            starts = wanted.starts or size.starts
            same = (starts, wanted.hand) == (size.starts, size.hand)
            return size if same else replace(size, starts=starts, hand=wanted.hand)

        if wanted.family == "ball" and not listed:
            raise ThreadgenError(f"No such ball nut has {wanted.starts} starts. Leave this out.", "starts")
        return list(self._made(wound, listed or [each for each in sizes if each.starts == 1]))

    def finer(self, stocked: Thread, doubts: int) -> Thread | None:
        """The smallest standard size below that one which is as good: few stock sizes surely hold a load."""
        if stocked.family != "trapezoidal" or stocked.starts > 1 or "thread" in {*self.screw, *self.nut}:
            return None
        for size in standard_threads():
            smaller = self.wanted.min_diameter <= size.diameter < stocked.diameter
            if size.family == stocked.family and smaller and size.lead_angle < CERTAIN_LOCKING:
                found = self.best(replace(size, hand=stocked.hand))
                if found and _rank(found) <= (0, doubts) and size not in _sizes(size.family):
                    return found.screw.thread
        return None

    def best(self, thread: Thread) -> _Candidate | None:
        """The plainest screw, with its lightest nut, that passes cleanly; or else the least bad pair."""
        best = None
        for candidate in self._candidates(thread):
            if _rank(candidate) == (0, 0):
                return candidate
            best = min(best or candidate, candidate, key=_rank)
        return best

    def _candidates(self, thread: Thread) -> Iterator[_Candidate]:
        designs = [self.nut.get("design")] if self.nut.keys() & {"design", "length"} else get_args(Design)
        variants: list[Fields] = [
            {"design": each, "material": name} for each in designs for name in self.materials
        ]
        variants = self._ball_nuts(thread) if thread.ball else variants
        nuts = list(self._made(lambda fields: Nut(**{"thread": thread, **fields, **self.nut}), variants))
        if not nuts:
            return
        thread = nuts[0].thread if thread.ball else thread
        # The designs of one size differ only in length.
        nuts.sort(key=lambda nut: nut.length * nut.properties.density)
        longest = max(nut.length for nut in nuts)
        if self.spring or (self.duty.preload and not thread.ball):
            longest = 2 * longest + (self.spring.gap if self.spring else 0)
        for screw in self._made(lambda fields: self._screw(thread, fields, longest), self._offers(thread)):
            duty = self.duty
            if duty.span is None and (duty.stroke or "length" in self.screw):
                duty = duty.replace(span=screw.length)
            loaded = duty.replace(preload=self.spring.preload) if self.spring else duty
            tried = []
            for nut, findings in self._screened(screw, nuts, loaded):
                tried.append(_Candidate(screw, nut, duty, findings))
                yield tried[-1]
            if tried and all(_OF_THE_FLANKS & each.failures.keys() for each in tried):
                return

    def _ball_nuts(self, thread: Thread) -> list[Fields]:
        """Those of the fixed style, or else of the first series that has the size, unless that is driven."""
        from catalog.makers.ball_nuts import nuts_for

        rows = nuts_for(thread)
        style = str(self.nut.get("style") or (rows[0].style if rows else "")).strip().lower()
        if style == "driven" and "style" not in self.nut:
            return []
        return [{"turns": each.turns, "variant": each.variant} for each in rows if each.style == style] or [
            {}
        ]

    def _screened(
        self, screw: Screw, nuts: list[Nut], duty: Duty
    ) -> Iterator[tuple[Nut, dict[str, Finding]]]:
        def screened(nut: Nut) -> tuple[Nut, dict[str, Finding]]:
            if screw.covers:
                Drive(screw=screw, nut=nut, duty=duty)  # refuses covers that find no room
            return nut, screen(pair(screw, nut), duty)

        return self._made(screened, nuts)

    def _offers(self, thread: Thread) -> list[Fields]:
        """The stock screws of a size that suit the fixed fields, plainest first; else one made to order."""
        if thread.ball:
            grades = _BALL_CLASSES if self.duty.max_position_error else [None]
            return [
                {"material": steel, "quality": each} for steel in (None, _STRONG_STEEL) for each in grades
            ]
        offers: list[Fields] = []
        for each in stock_screws() if thread.family == "trapezoidal" else ():
            if (each.diameter, each.pitch, each.lead) != (thread.diameter, thread.pitch, thread.lead):
                continue
            if thread.hand not in each.hands:
                continue
            loosest_first = sorted(each.qualities, key=lambda quality: -quality.lead_error_per_300)
            graded = self.duty.max_position_error or "quality" in self.screw
            offers += [
                {"process": each.process, "material": steel, "quality": quality}
                for steel in each.materials
                if "material" in self.screw or steel in (each.materials[0], _STRONG_STEEL)
                for quality in ([each.name for each in loosest_first] if graded else [None])
            ]
        fixed = {key: _spelled(key, self.screw[key]) for key in self.screw.keys() & _STOCK_FIELDS}
        return [offer for offer in offers if fixed.items() <= offer.items()] or [{}]

    def _screw(self, thread: Thread, offer: Fields, nut_length: float) -> Screw:
        fields = {"thread": thread, **offer, **self.screw}
        if "length" in fields:
            return Screw(**fields)
        span, stroke = self.duty.span, self.duty.stroke
        if stroke and thread.ball and fields.get("covers"):
            from catalog.makers.covers import covers_for

            nut_length += 2 * min(each.shortest for each in covers_for(thread.diameter, thread.lead, stroke))
        length = max(span or 0, stroke + nut_length if stroke else 0) or _SHORTEST_STOCK
        if fields.get("bottom") or fields.get("top"):
            roomy = Screw(**fields, length=min(length + _ROOM_FOR_ENDS, bounds.LENGTH[1]))
            start, end = roomy.threaded_range
            length += roomy.length - (end - start)
        return Screw(**fields, length=math.ceil(round(length, 6)))

    def _made(self, make: Callable[[_From], _To], variants: Iterable[_From]) -> Iterator[_To]:
        """A fixed field may not suit every size. If it suits none, the user gets the commonest complaint."""
        for variant in variants:
            try:
                yield make(variant)
            except ThreadgenError as error:
                self.errors[error.reason, error.field] += 1


def _spelled(field: str, value: object) -> str:
    """A fixed field as the stock lists spell it."""
    text = "".join(str(value).split())
    return (
        material(text).name if field == "material" else text.upper() if field == "quality" else text.lower()
    )


def _moves(duty: Duty) -> bool:
    return any(each.feed or each.speed for each in duty.spectrum) or bool(duty.feed or duty.speed)


def _stock_nuts(duty: Duty) -> list[str]:
    """Kammerer's nut materials. Only bronze has a wear limit, and the others must not win for lack of one."""
    names = next(row for row in table("kammerer_materials") if row["product"] == "nut")["materials"].split(
        ";"
    )
    # A limit of the user's own is meant for one material, and surely not for the lightest plastic.
    held = not _moves(duty) and not duty.pressure_limit
    return [name for name in names if held or material(name).group == "bronze"]


@cache
def _sizes(family: str) -> tuple[Thread, ...]:
    if family == "trapezoidal":
        return tuple(dict.fromkeys(Thread.parse(each.thread) for each in stock_screws()))
    if family == "ball":
        from catalog.makers.ball_screws import listed

        return tuple(Thread.parse(each.thread) for each in listed())
    return tuple(each for each in standard_threads() if each.family == family)
