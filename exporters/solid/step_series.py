"""Many STEP entities at once, from one text and columns of values. Each method returns their numbers."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import count, islice, repeat
from typing import Any, TypeVar

import numpy as np

from exporters.base.curves import Array
from exporters.solid.step_text import LENGTH_DIGITS, RATIO_DIGITS, Entities

Numbers = Sequence[int]
_Key = TypeVar("_Key", bound=Hashable)


class Series:
    def __init__(self, entities: Entities) -> None:
        self._entities = entities
        self._known: dict[str, defaultdict[Any, int]] = defaultdict(defaultdict)

    def add(self, text: str, *columns: Sequence[Any]) -> Numbers:
        """An entity for each row. The text has a `%` field for each column."""
        rows = len(columns[0])
        numbers = range(self._entities.next_number, self._entities.next_number + rows)
        width = len(columns) + 1
        values: list[Any] = [None] * (rows * width)
        for index, column in enumerate((numbers, *columns)):
            values[index::width] = column
        self._entities.extend(rows, f"#%d={text};\n" * rows % tuple(values))
        return numbers

    def share(self, text: str, *columns: Numbers) -> Numbers:
        """For entities that are only values, so that an equal one will do."""
        numbers, new = self._numbered(text, list(zip(*columns, strict=True)))
        if new:
            self.add(text, *zip(*new, strict=True))
        return numbers

    def points(self, coordinates: Array) -> Numbers:
        """The last axis holds x, y and z."""
        return self._vectors("CARTESIAN_POINT", coordinates, LENGTH_DIGITS)

    def directions(self, coordinates: Array) -> Numbers:
        return self._vectors("DIRECTION", coordinates, RATIO_DIGITS)

    def _vectors(self, kind: str, coordinates: Array, digits: int) -> Numbers:
        rounded = coordinates.ravel().round(digits) + 0.0
        numbers, new = self._numbered(kind, rounded.view("V24").tolist())  # each vector's bytes
        if new:
            x, y, z = np.frombuffer(b"".join(new)).reshape(-1, 3).T.tolist()
            around = list({*x, *y})  # they come round again on every turn
            words = dict(zip(around, _reals(around, digits), strict=True)).__getitem__
            self.add(f"{kind}('',(%s,%s,%s))", list(map(words, x)), list(map(words, y)), _reals(z, digits))
        return numbers

    def _numbered(self, kind: str, keys: list[_Key]) -> tuple[Numbers, list[_Key]]:
        """The number of each key, and the keys whose entities must be added next."""
        known = self._known[kind]
        before = len(known)
        known.default_factory = count(self._entities.next_number).__next__
        numbers = list(map(known.__getitem__, keys))
        return numbers, list(islice(reversed(known), len(known) - before))[::-1]


def _reals(values: list[float], digits: int) -> list[str]:
    texts = (f"%.{digits}f " * len(values) % tuple(values)).split()
    return list(map(str.rstrip, texts, repeat("0")))
