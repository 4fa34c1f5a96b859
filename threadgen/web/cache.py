"""The latest answers, up to a number of bytes."""

from collections import OrderedDict

from threadgen.web.tasks import Answer

_OVERHEAD = 500
"""Bytes of an entry besides its key and its data."""


class Cache:
    """For one thread. An answer of over a quarter of the room is not kept, since it would oust too many."""

    def __init__(self, room: int) -> None:
        self._room = room
        self._used = 0
        self._answers: OrderedDict[str, Answer] = OrderedDict()

    def get(self, key: str) -> Answer | None:
        if key in self._answers:
            self._answers.move_to_end(key)
        return self._answers.get(key)

    def put(self, key: str, answer: Answer) -> None:
        if key in self._answers or _size(key, answer) > self._room / 4:
            return
        self._answers[key] = answer
        self._used += _size(key, answer)
        while self._used > self._room:
            self._used -= _size(*self._answers.popitem(last=False))


def _size(key: str, answer: Answer) -> int:
    return len(key) + len(answer.data) + _OVERHEAD
