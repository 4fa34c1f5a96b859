"""The application protocols that a STEP file can be written in."""

from typing import Literal, get_args

from catalog.base.errors import ThreadgenError, shown

StepSchema = Literal["AP242", "AP214"]
STEP_SCHEMA: StepSchema = "AP242"
"""The default."""


def step_schema_named(name: object) -> StepSchema:
    """
    >>> [step_schema_named(name) for name in (214, "ap214", "AP 242")]
    ['AP214', 'AP214', 'AP242']
    """
    schemas: tuple[StepSchema, ...] = get_args(StepSchema)
    given = name.strip().upper().removeprefix("AP").lstrip(" -") if isinstance(name, str) else name
    for schema in schemas:
        if given in (schema[2:], int(schema[2:])):
            return schema
    raise ThreadgenError(
        f"Cannot write STEP as {shown(name)}. Use AP242, or AP214 for older CAD.", "step_schema"
    )
