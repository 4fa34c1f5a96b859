"""Many STEP entities at once, from one text and arrays. Each method returns their numbers."""

from itertools import chain

import numpy as np

from exporters.base.curves import Array
from exporters.solid.step_text import LENGTH_DIGITS, RATIO_DIGITS, Entities


class Series:
    def __init__(self, entities: Entities) -> None:
        self._entities = entities
        self._known: dict[str, dict[bytes, int]] = {}

    def add(self, text: str, *columns: Array) -> Array:
        """An entity for each row. The text has a `%d` for each column, and an array may hold several."""
        count = len(columns[0])
        numbers = np.arange(count) + self._entities.next_number
        values = np.column_stack([numbers, *columns]).ravel().tolist()
        self._entities.extend(count, f"#%d={text};\n" * count % tuple(values))
        return numbers

    def share(self, text: str, *columns: Array) -> Array:
        """For entities that are only values, so that an equal one will do."""
        rows = np.column_stack(columns)
        numbers, new = self._numbered(text, rows)
        self.add(text, rows[new])
        return numbers

    def points(self, coordinates: Array) -> Array:
        """The last axis holds x, y and z."""
        return self._vectors("CARTESIAN_POINT", coordinates, LENGTH_DIGITS)

    def directions(self, coordinates: Array) -> Array:
        return self._vectors("DIRECTION", coordinates, RATIO_DIGITS)

    def _vectors(self, kind: str, coordinates: Array, digits: int) -> Array:
        rows = coordinates.reshape(-1, 3).round(digits) + 0.0
        numbers, new = self._numbered(kind, rows)
        values = rows[new].ravel().tolist()
        # The same coordinates come round again on every turn of a thread.
        texts = {value: f"{value:.{digits}f}".rstrip("0") for value in set(values)}
        words = map(texts.__getitem__, values)
        fields = chain.from_iterable(zip(numbers[new].tolist(), words, words, words, strict=True))
        self._entities.extend(len(new), f"#%d={kind}('',(%s,%s,%s));\n" * len(new) % tuple(fields))
        return numbers.reshape(coordinates.shape[:-1])

    def _numbered(self, kind: str, rows: Array) -> tuple[Array, list[int]]:
        """The number of each row, and the indices of those that must now be written, in order."""
        known = self._known.setdefault(kind, {})
        keys = np.ascontiguousarray(rows).view(f"V{rows[0].nbytes}").ravel().tolist()
        new = {key: index for index, key in enumerate(keys) if key not in known}
        first = self._entities.next_number
        known.update(zip(new, range(first, first + len(new)), strict=True))
        return np.array(list(map(known.__getitem__, keys))), list(new.values())
