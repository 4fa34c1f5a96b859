"""The base of every input model: frozen, strict about names, and raising only `ThreadgenError`."""

import re
from collections.abc import Callable, Iterator, Mapping
from enum import Enum
from functools import partial, wraps
from typing import Annotated, Any, Literal, Self, TypeVar, cast, get_args, get_origin

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from catalog.base.errors import InternalError, ThreadgenError, shown, unknown

_Init = TypeVar("_Init", bound=Callable[..., None])


def _keyword(value: object) -> object:
    return re.sub(r"[\s_]+", "-", value.strip().lower()) if isinstance(value, str) else value


def _not_a_flag(value: object) -> object:
    if isinstance(value, bool):
        raise ThreadgenError(f"Give a whole number, not {str(value).lower()}.")
    return value


def _encodable(text: str) -> str:
    return text.encode("utf-8", "replace").decode()


Keyword = BeforeValidator(_keyword)
"""Annotates a Literal or Enum field, so that "Fixed Free" is read as "fixed-free"."""

Count = Annotated[int, BeforeValidator(_not_a_flag), Field(ge=0, le=10**9)]
Name = Annotated[str, Field(max_length=200, coerce_numbers_to_str=True), AfterValidator(_encodable)]


class Model(BaseModel):
    """A frozen set of fields. None means "not given", so an empty cell or option takes the default."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def __init__(self, /, **fields: Any) -> None:
        known = type(self).model_fields
        given = self._expanded({name: value for name, value in fields.items() if value is not None})
        for name in fields | given:
            if name not in known:
                raise unknown(f"{type(self).__name__.lower()} field", name, known)
        try:
            super().__init__(**given)
        except ValidationError as error:
            raise _explain(error.errors()[0]) from None

    @classmethod
    def _expanded(cls, fields: dict[str, Any]) -> dict[str, Any]:
        """Lets one field that is given stand for several."""
        return fields

    def _fill(self, **fields: Any) -> None:
        """Lets a validator work out fields that were left open. They still do not count as given."""
        self.__dict__.update(fields)

    def _values(self) -> tuple[Any, ...]:
        return tuple(getattr(self, name) for name in type(self).model_fields)

    def __repr_args__(self) -> Iterator[tuple[str, Any]]:
        """Only what was given, as it could be typed."""
        plain = self.model_dump(mode="json", exclude_unset=True)
        for name, value in self.given().items():
            nested = value[0] if isinstance(value, tuple) and value else value
            yield name, value if isinstance(nested, Model) else plain[name]

    def __str__(self) -> str:
        return repr(self)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._values() == other._values()

    def __hash__(self) -> int:
        return hash(self._values())

    def __setattr__(self, name: str, value: object) -> None:
        raise ThreadgenError(f"A {type(self).__name__} cannot be changed. Use replace({name}=...).", name)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), **self.given()), ()

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """pydantic's own would skip the checks, and keep the old body."""
        return self.replace(**update or {})

    def given(self) -> dict[str, Any]:
        """The fields that were set, as opposed to left at their defaults."""
        return {name: value for name, value in self if name in self.model_fields_set}

    def replace(self, **changes: Any) -> Self:
        """A checked copy with some fields changed. Fields that were never given are worked out anew."""
        return type(self)(**self.given() | changes)


def takes_fields(signature: _Init) -> _Init:
    """Makes a bodiless `__init__` that of a model. Editors then show its fields, and the text that they take.

    The model still does all the checking, so that a wrong or missing field raises `ThreadgenError`.
    """
    code = signature.__code__
    positional = code.co_varnames[1 : code.co_argcount]

    @wraps(signature)
    def __init__(self: Model, /, *values: Any, **fields: Any) -> None:
        if len(values) > len(positional):
            allowed = f"only {' and '.join(positional)}" if positional else "no value"
            name = type(self).__name__
            raise ThreadgenError(
                f"{name} takes {allowed} without a name. "
                f"Write field={shown(values[len(positional)])}, with one of the fields in help({name})."
            )
        for name, value in zip(positional, values, strict=False):
            if name in fields:
                raise ThreadgenError("It is given twice: by its place and by its name. Keep one.", name)
            fields[name] = value
        Model.__init__(self, **fields)

    return cast(_Init, __init__)


def choices(annotation: Any) -> list[str]:
    """The closed set of words that a field takes, if it has one."""
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return [member.value for member in annotation]
    if get_origin(annotation) is Literal:
        return list(map(str, get_args(annotation)))
    return list(dict.fromkeys(word for inner in get_args(annotation) for word in choices(inner)))


def _explain(problem: Mapping[str, Any]) -> ThreadgenError:
    path = [str(step + 1) if isinstance(step, int) else step for step in problem["loc"]]
    cause = problem.get("ctx", {}).get("error")
    if isinstance(cause, InternalError):
        return cause
    if isinstance(cause, ThreadgenError):
        return ThreadgenError(cause.reason, ".".join(filter(None, [*path, cause.field])) or None)
    if problem["type"] == "missing":
        return ThreadgenError("This is required.", ".".join(path))
    rule = re.sub(r"^\w+ should", "it should", problem["msg"])
    return ThreadgenError(f"Cannot use {shown(problem['input'])}: {rule}.", ".".join(path) or None)
