"""A ball nut, which is bought, and its screw."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from catalog.base.errors import ThreadgenError, either, within
from catalog.base.notes import Note
from catalog.makers.ball_nuts import STYLES, BallNut, ball_nut, screw_of, screws_of
from catalog.makers.ball_screws import BallScrew, default_ball
from catalog.makers.ball_track import TrackFinish, track_finish
from catalog.orders import ball as orders
from catalog.own_material import chosen
from catalog.standards import ball_classes, iso3408, jis_b1192
from catalog.threads.thread import Thread
from threadgen.body import Body
from threadgen.parts.fields import NutFields, ScrewFields
from threadgen.parts.kinds import ball_body, own_ball, resized_ball, sliding_body
from threadgen.parts.kinds.kind import Kind
from threadgen.parts.part import Part


class Ball(Kind):
    screw_material = orders.SCREW_STEEL
    bought = True

    def settled_screw(self, screw: ScrewFields) -> dict[str, Any]:
        settled = {"material": _hardened(screw, self.screw_material)}
        with within("quality"):
            settled["quality"] = ball_classes.tolerance_class(screw.quality or _usual_class(screw.thread))
        listed = _listed_screw(screw.thread)
        if listed and listed.process and "process" not in screw.model_fields_set:
            settled["process"] = listed.process
        return settled

    def settled_nut(self, nut: NutFields) -> dict[str, Any]:
        if nut.design != "short":
            raise ThreadgenError("A ball nut has one length for its turns. Leave this out.", "design")
        if nut.hub_length and not (own_ball.is_plain(nut) and own_ball.sizes(nut)["style"] == "flange"):
            raise ThreadgenError("Of ball nuts, only a flanged one of your own takes a hub.", "hub_length")
        if nut.catalog_name and not own_ball.is_rated(nut) and not _names_a_series(nut):
            raise ThreadgenError(
                "A ball nut of your catalogue needs both its ratings, or the style of a listed series.",
                "dynamic_rating",
            )
        if own_ball.is_plain(nut):
            return own_ball.sizes(nut) | {"material": _hardened(nut, orders.NUT_STEEL)}
        row = _row(nut)
        if _fit(nut) and row.shape == "driven":
            raise ThreadgenError("A driven nut has no body to centre on. Leave this out.", "fit")
        shape = ball_body.flange_shape(row, nut.flange_shape)
        return ball_body.sizes(row, shape) | {
            "thread": _its_thread(nut.thread, row),
            "material": _hardened(nut, orders.NUT_STEEL),
            "style": row.style,
            "turns": row.turns,
            "variant": row.variant,
            "flange_shape": shape,
        }

    def body(self, nut: NutFields) -> Body:
        nut.profile(internal=True)  # refuses a clearance or a condition
        if own_ball.is_plain(nut):
            return sliding_body.describe(nut)
        return ball_body.describe(_row(nut), nut.thread, nut.flange_shape, nut.ends, _fit(nut))

    def row(self, nut: NutFields) -> BallNut:
        if own_ball.is_plain(nut):
            return own_ball.row(nut)
        row = resized_ball.row(nut, _listed_nut(nut))
        if nut.dynamic_rating and nut.static_rating:
            ratings: dict[str, Any] = {
                "dynamic_rating": nut.dynamic_rating,
                "static_rating": nut.static_rating,
            }
            return replace(row, maker="", rigidity=None, doubtful=None, **ratings)
        return row

    def tolerances(self, screw: ScrewFields, threaded_length: float) -> dict[str, Any]:
        assert screw.quality
        travel = iso3408.useful_travel(round(threaded_length, 9), screw.thread.lead)
        return ball_classes.screw_tolerances(screw.quality, screw.thread.diameter, travel, threaded_length)

    def listed_size(self, thread: Thread) -> tuple[float, float] | None:
        return (thread.diameter, thread.lead) if thread.in_series else None

    def maker(self, nut: NutFields) -> str | None:
        maker = _row(nut).maker
        altered = _fit(nut) or (maker and resized_ball.changes(nut, _listed_nut(nut)))
        return maker if maker and not altered else None

    def screw_order(self, screw: ScrewFields) -> str | None:
        return orders.screw_text(screw.thread, screw.material, screw.rolled, screw.quality, screw.length)

    def nut_order(self, nut: NutFields) -> str | None:
        if not self.maker(nut):
            return None
        return orders.nut_text(nut.thread, _row(nut), nut.flange_shape, nut.material)

    def screw_notes(self, screw: ScrewFields, threaded_length: float) -> Iterator[Note]:
        limits = self.tolerances(screw, threaded_length)
        grade = limits["class"]
        standard = ball_classes.standard_of(grade)
        if grade == _usual_class(screw.thread):
            yield Note(
                "tolerance-class", f"The tolerance class of {standard} is {grade}, the default.", "buyer"
            )
        if limits["mean_travel_um"] is None:
            text = f"{standard} has no class {grade} for so long a travel. Choose a coarser one."
            yield Note("no-limits", text, "buyer")
        elif jis_b1192.is_recalled(grade, limits["useful_travel_mm"]):
            text = f"The limits of {grade} for so long a travel are recalled. Check them against {standard}."
            yield Note("recalled-limits", text, "buyer")
        yield track_of(screw, screw.thread).note

    def nut_notes(self, nut: NutFields) -> Iterator[Note]:
        yield from ball_body.notes(_row(nut), nut.full_body)
        if own_ball.is_plain(nut):
            yield from own_ball.notes(nut)
        else:
            yield from resized_ball.notes(nut, _listed_nut(nut))

    def screw_grade(self, screw: ScrewFields) -> str:
        return f"class {screw.quality}"

    def nut_name(self, nut: NutFields, with_material: bool = False) -> str:
        return _row(nut).name

    def require_spring_seat(self, nut: NutFields) -> None:
        raise ThreadgenError(
            "A ball nut needs no spring. Give the duty a preload, or use the style dpfm, dpm or dfu.",
            "anti_backlash",
        )

    def for_sizing(self, screw: ScrewFields, nut: NutFields) -> dict[str, Any]:
        return {"ball_nut": _row(nut), "tolerance_class": screw.quality}

    def assumed(self, screw: ScrewFields) -> Iterator[str]:
        yield f"The tolerance class of {ball_classes.standard_of(screw.quality or '')} is {screw.quality}."


def track_of(screw: ScrewFields, thread: Thread) -> TrackFinish:
    """Of one of a ball screw's threads."""
    assert screw.quality
    steel = "" if thread.form.nut_series else screw.material
    return track_finish(screw.quality, screw.rolled, thread.ball, steel)


def _fit(nut: NutFields) -> str:
    return "" if nut.fit == "none" else nut.fit or ""


def _row(nut: NutFields) -> BallNut:
    assert nut.ball_nut
    return nut.ball_nut


def _listed_screw(thread: Thread) -> BallScrew | None:
    return screw_of(thread.size, thread.form.nut_series)


def _usual_class(thread: Thread) -> str:
    listed = _listed_screw(thread)
    return (listed and listed.quality) or iso3408.DEFAULT_CLASS


def _names_a_series(nut: NutFields) -> bool:
    return nut.style in STYLES or bool(nut.thread.form.nut_series)


def _listed_nut(nut: NutFields) -> BallNut:
    """The row as its table has it."""
    thread = nut.thread
    named = thread.form.nut_series
    style = nut.style if "style" in nut.model_fields_set else named
    if style and style not in STYLES:
        raise ThreadgenError(f"A ball nut is not {style}. Use {either(STYLES)}.", "style")
    if named and screws_of(style) != screws_of(named):
        raise ThreadgenError(f"No {style} nut runs on {thread}. Leave this out.", "style")
    any_ball = thread.ball == default_ball(thread.size) and not thread.ball_named
    return ball_nut(thread.size, thread.designation, style or None, nut.turns, nut.variant, any_ball)


def _its_thread(thread: Thread, row: BallNut) -> Thread:
    """A series may have a name of its own for the thread, or only another ball than the size's default."""
    read = tuple(note for note in thread.assumed if note.key != "ball")
    if row.code:
        own = replace(Thread.parse(row.code), hand=thread.hand, assumed=read)
        if own.mates(thread):
            return own
        return replace(own, assumed=(*read, Note("ball", f"The screw of this nut must be {own}.", "buyer")))
    if row.ball == thread.ball:
        return thread
    text = f"This {row.style} nut has {row.ball:g} mm balls, so its screw must be {row.thread}."
    return replace(thread, ball=row.ball, assumed=(*read, Note("ball", text, "buyer")))


def _hardened(part: Part, default: str) -> str:
    """The material of a part that balls run on."""
    if "material" not in part.model_fields_set:
        return default
    if chosen(part.material).properties().group not in ("steel", "stainless"):
        raise ThreadgenError(
            f"Balls need a track of hardened steel, not {part.material}. Use {default}.", "material"
        )
    return part.material
