"""The kinds of nut. A thread form's role picks one."""

from catalog.standards.form import Role
from catalog.threads.thread import Thread
from threadgen.parts.kinds.ball import Ball
from threadgen.parts.kinds.kind import Kind
from threadgen.parts.kinds.sliding import Sliding

_KINDS: dict[Role, Kind] = {"drive": Sliding(), "fastening": Sliding(), "rolling": Ball()}


def kind_of(thread: Thread) -> Kind:
    return _KINDS[thread.role]
