"""What operations.py does to a subject.

Bodies that would only touch along a line are no solid in any kernel, so these are not drawn: a sleeve or plug
on a rounded crest, a box added outside a crest, a plug butted on a countersink's rim, and a flat or a bore
of the thread's own diameter that thins the wall behind a root to nothing. Round sizes can still meet by
chance, as when a cross hole touches an end face. The judge takes a mesh that only touches itself as closed.
"""

import math
import random
from dataclasses import dataclass, replace

from benchmarks.operations_steps import FAR, Move, Step, Tool
from benchmarks.operations_subjects import Subject, at, random_subject, typed

DOWN = (0, 0, -1)


class Bench:
    """Draws tools for one subject. Each kind returns a method of `Workplane` and its tool."""

    def __init__(self, draw, subject):
        self.draw = draw
        self.subject = subject
        self.thread = subject.part.thread
        self.zone = subject.part.body.zones[0]
        self.internal = self.zone.internal
        self.top = subject.part.length

    def share(self, *shares):
        return typed(self.draw.choice(shares) * self.thread.diameter)

    def stretch(self):
        """Some of the thread's length."""
        return typed(self.draw.uniform(0.2, 0.6) * self.top)

    def height(self):
        return typed(self.draw.uniform(0.2, 0.8) * self.top)

    def outside(self):
        return typed(self.subject.width + self.share(0.4, 0.6, 1))

    def across(self, section, sizes, length, radius, z):
        """A tool that runs outward, from this far off the axis."""
        angle = math.radians(self.draw.choice([0, 0, 90, 90, 180, 270, 30, 45]))
        x = round(math.cos(angle), 15)
        y = round(math.sin(angle), 15)
        return Tool(section, sizes, length, (radius * x, radius * y, z), (x, y, 0))

    def from_top(self, section, sizes, length, x=0):
        return Tool(section, sizes, length, (x, 0, self.top), DOWN)

    def cut(self, tool, *others):
        if tool.section == "circle":
            others = (*others, "hole")
        return self.draw.choice(["cut", "cutBlind", *others]), tool

    def add(self, tool):
        return self.draw.choice(["union", "onto", "extrude"]), tool

    def flat_at(self, radius):
        start = self.draw.choice([self.top - self.stretch(), self.top - self.stretch(), -FAR / 4])
        return self.cut(self.across("rect", (FAR, FAR), FAR, radius, start + FAR / 2))

    # Ordinary operations

    def cross_hole(self):
        diameter = min(self.share(0.15, 0.2, 0.3, 0.4), typed(0.6 * self.top))
        start = self.draw.choice([-FAR / 2, -FAR / 2, 0])
        return self.cut(self.across("circle", (diameter,), FAR, start, self.height()))

    def axial_hole(self):
        depth = self.draw.choice([self.stretch(), FAR])
        if not self.internal:
            return self.cut(self.from_top("circle", (self.share(0.2, 0.3, 0.4),), depth))
        if self.draw.random() < 0.5:
            return self.cut(self.from_top("circle", (self.share(1.25, 1.35),), self.stretch()))
        return self.cut(self.from_top("circle", (self.share(0.2, 0.3),), depth, self.share(0.5)))

    def slot(self):
        width = self.share(0.1, 0.15, 0.2)
        if self.internal and self.draw.random() < 0.5:
            return self.cut(self.across("rect", (FAR, width), FAR, 0, 0))
        return self.cut(self.across("rect", (2 * self.stretch(), width), FAR, -FAR / 2, self.top))

    def flat(self):
        depth = self.share(0.05, 0.1, 0.15) if self.internal else self.share(0.05, 0.1, 0.2, 0.25)
        return self.flat_at(self.subject.width / 2 - depth)

    def keyway(self):
        width = self.share(0.2, 0.25, 0.3)
        depth = self.share(0.12, 0.2)
        if self.internal:
            return self.cut(self.across("rect", (FAR, width), self.thread.diameter / 2 + depth, 0, 0))
        sizes = (width + self.stretch(), width)
        return self.cut(self.across("slot", sizes, FAR, self.thread.diameter / 2 - depth, self.height()))

    def half_section(self):
        return self.cut(self.across("rect", (FAR, FAR), FAR, 0, 0), "split")

    def cut_to_length(self):
        self.top -= typed(self.draw.uniform(0.1, 0.4) * self.top)
        return self.cut(Tool("rect", (FAR, FAR), FAR, (0, 0, self.top)), "split")

    def collar(self):
        bore = self.share(1.25, 1.35) if self.internal else self.share(0.3, 0.5)
        start = self.draw.choice([0, self.height()])
        return self.add(Tool("ring", (self.outside(), bore), self.stretch(), (0, 0, start)))

    def head(self):
        section = self.draw.choice(["circle", "hexagon"])
        start = self.top - self.draw.choice([0, self.stretch()])
        return self.add(Tool(section, (self.outside(),), self.share(0.6, 1), (0, 0, start)))

    def boss(self):
        diameter = self.share(0.3, 0.4, 0.5)
        if not self.internal and self.draw.random() < 0.5:
            return self.add(Tool("circle", (diameter,), self.share(0.5, 1), (0, 0, self.top)))
        start = self.share(0.65) if self.internal else 0
        return self.add(self.across("circle", (diameter,), self.outside(), start, self.height()))

    def pocket(self):
        if self.internal:
            sizes = (self.share(1.3, 1.4), self.share(0.5, 0.7, 1.3))
            return self.cut(self.from_top("rect", sizes, self.stretch()))
        if self.draw.random() < 0.5:
            return self.cut(self.from_top("hexagon", (self.share(0.4, 0.5),), self.stretch()))
        sizes = (self.stretch(), self.share(0.3, 0.5))
        return self.cut(self.across("rect", sizes, FAR, self.share(0.2, 0.3), self.height()))

    def clean(self):
        return "clean", None

    # Tools of the thread's own diameters

    def own(self, joins=False):
        """A diameter as it is modelled, as the standard gives it, or as a table rounds it.

        A tool that `joins` the crests needs crests with some width.
        """
        profile = self.zone.profile
        sizes = self.thread.internal if self.internal else self.thread.external
        major = [2 * profile.outer, self.thread.diameter]
        minor = [2 * profile.inner, sizes.minor.basic]
        choices = [*major, *major, *minor, *minor, *[self.thread.pitch_diameter, 2 * self.zone.core] * 2]
        choices += [round(each, 2) for each in (minor[1], self.thread.pitch_diameter)]
        crest = self.zone.crest
        if joins and not any(p.flat and math.isclose(p.start.real, crest) for p in profile.pieces):
            choices = [each for each in choices if not math.isclose(each, 2 * crest)]
        return self.draw.choice(choices)

    def shank(self, overlap):
        length = overlap + self.share(0.5, 1, 2)
        if self.subject.bottom or self.draw.random() < 0.5:
            return self.add(Tool("circle", (self.own(),), length, (0, 0, self.top - overlap)))
        return self.add(Tool("circle", (self.own(),), length, (0, 0, overlap), DOWN))

    def butted_shank(self):
        return self.shank(0)

    def overlapping_shank(self):
        return self.shank(self.stretch())

    def bored_collar(self):
        sizes = (self.outside(), self.own(joins=True))
        return self.add(Tool("ring", sizes, self.stretch(), (0, 0, typed(0.3 * self.height()))))

    def sleeve(self):
        if self.internal:
            return self.add(Tool("ring", (self.outside(), self.own()), self.share(0.5, 1), (0, 0, self.top)))
        sizes = (self.outside(), self.own(joins=True))
        return self.add(Tool("ring", sizes, self.top, (0, 0, self.top - self.stretch())))

    def turned_end(self):
        return self.cut(self.from_top("ring", (self.outside(), self.own()), self.stretch()))

    def relief_groove(self):
        width = typed(self.draw.choice([0.5, 1, 1.5]) * self.thread.pitch)
        origin = (0, 0, self.draw.choice([0, self.height()]))
        if self.internal:
            return self.cut(Tool("circle", (self.own(),), width, origin))
        return self.cut(Tool("ring", (self.outside(), self.own()), width, origin))

    def counterbore(self):
        return self.cut(self.from_top("circle", (self.own(),), self.stretch()))

    def drill(self):
        return self.cut(self.from_top("circle", (self.own(),), FAR))

    def plug(self):
        proud = self.draw.choice([0, self.share(0.5)])
        tool = Tool("circle", (self.own(joins=True),), proud + self.stretch(), (0, 0, self.top + proud), DOWN)
        return self.add(tool)

    def tangent_flat(self):
        return self.flat_at(self.own() / 2)

    def tangent_box(self):
        """A square drive on a screw, or a square pocket in a hole."""
        tool = self.from_top("rect", (self.own(),) * 2, self.stretch())
        return self.cut(tool) if self.internal else self.add(tool)


ORDINARY = [
    *["cross hole", "axial hole", "slot", "flat", "keyway", "half section", "cut to length"],
    *["collar", "head", "boss", "pocket", "clean"],
]
ON_BOTH = ["sleeve", "relief groove", "tangent box"]
ON_SCREWS = ["butted shank", "overlapping shank", "bored collar", "turned end", "tangent flat"]
IN_HOLES = ["counterbore", "drill", "plug"]
GROUPS = {"ordinary": ORDINARY, "own diameter": ON_BOTH + ON_SCREWS + IN_HOLES}


@dataclass(frozen=True)
class Case:
    kind: str
    subject: Subject
    steps: tuple[Step, ...]

    def __str__(self):
        return "; ".join([self.subject.text, *map(str, self.steps)])

    def first(self, count):
        return replace(self, steps=self.steps[:count])

    def plain(self):
        """The same steps on a bar or a tube of the crests' diameter, with no thread: the judge's control."""
        subject = self.subject
        zone = subject.part.body.zones[0]
        diameters = (subject.width, 2 * zone.crest) if zone.internal else (2 * zone.crest,)
        length = subject.part.length - subject.bottom
        tool = Tool("ring" if zone.internal else "circle", diameters, length, (0, 0, subject.bottom))

        def make():
            return tool.sketched(at(subject.bottom)).extrude(length)

        return replace(self, subject=replace(subject, text=str(tool), make=make, reference=tool.reference))


def random_move(draw):
    axis = draw.choice([(1, 0, 0), (0, 1, 0), (0, 0, 1)])
    shift = tuple(draw.choice([0, 0, 10, -25, 12.5, 100]) for _ in range(3))
    degrees = draw.choice([90, 90, 180, 45, 30])
    return draw.choice([Move("translate", shift), Move("rotate", axis, degrees), Move("mirror", axis)])


def redrawn(draw, step):
    """The same step, with its tool sketched on either end and extruded either way."""
    if step.method in ("clean", "hole", "split"):
        return step
    tool = step.tool
    far = tool.from_far_end()
    return replace(step, tool=draw.choice([tool, tool, tool.backward(), far, far.backward()]))


def random_case(seed):
    draw = random.Random(seed)
    subject_kind, subject = random_subject(draw)
    bench = Bench(draw, subject)
    own = ON_BOTH + (IN_HOLES if bench.internal else ON_SCREWS)
    steps = []
    for _ in range(draw.choice([1, 2, 2, 3])):
        group, kinds = ("ordinary", ORDINARY) if draw.random() < 0.7 else ("own diameter", own)
        kind = draw.choice([each for each in kinds if each not in [step.kind for step in steps]])
        method, tool = getattr(bench, kind.replace(" ", "_"))()
        steps.append(Step(group, kind, method, tool, random_move(draw) if draw.random() < 0.15 else None))
    return Case(subject_kind, subject, tuple(redrawn(draw, step) for step in steps))
