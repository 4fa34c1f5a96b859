"""The page, and the parameters that OpenAPI lists. Both are made from the models' fields."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
from pydantic.fields import FieldInfo

from calc.model.duty import flat_fields
from catalog.base.mentions import as_given, words
from catalog.base.model import choices
from catalog.makers import ball_nuts, ball_screws
from catalog.makers.spindle_ends import spindle_ends
from catalog.materials import materials
from catalog.threads.thread import standard_threads
from threadgen.inputs.columns import dimension, is_flag
from threadgen.parts.own_catalog import NO_CATALOG, OwnCatalog
from threadgen.version import __version__
from threadgen.web.query import parameters

# Each group's title, its prefixes, and the fields that are in view. All others are under "More".
_GROUPS = (
    ("Thread", (), "thread"),
    ("Screw", ("screw_",), "screw_length screw_material screw_bottom screw_top"),
    ("Nut", ("nut_", "anti_backlash_"), "nut_style nut_design nut_material nut_length"),
    ("Duty", (), "load feed application span self_locking mounting"),
    ("Size search", ("select_",), ""),
    ("Drawing and files", ("sheet_",), ""),
)
_LABELS = {
    "Thread": "Designation",
    "Bottom": "Bottom end",
    "Top": "Top end",
    "Self-locking": "Must self-lock",
    "Step schema": "STEP schema",
}
_ELSEWHERE = ("thread", "part", "force", "formats")
"""The page has controls of its own for these."""


class Control(NamedTuple):
    name: str
    label: str
    unit: str
    hint: str
    default: str
    options: list[str]
    closed: bool
    """Whether it takes its options only."""


def page(catalog: OwnCatalog = NO_CATALOG) -> str:
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    template = environment.from_string(Path(__file__).with_name("page.html").read_text(encoding="utf-8"))
    return template.render(groups=list(_groups(catalog)), version=__version__)


def _groups(catalog: OwnCatalog) -> Iterator[tuple[str, list[Control], list[Control]]]:
    fields = parameters("select")
    for title, prefixes, first in _GROUPS:
        prefix = prefixes[0] if prefixes else ""
        rest = (
            name for name in fields if _group(name) == title and name not in (*first.split(), *_ELSEWHERE)
        )
        main, more = (
            [_with_own(_control(name, fields[name], prefix), catalog) for name in names]
            for names in (first.split(), rest)
        )
        yield title, main, more


def _with_own(control: Control, catalog: OwnCatalog) -> Control:
    """The names of the user's catalogue come first."""
    name = control.name
    own = []
    if name == "thread" or name.endswith("catalog_name"):
        own = [item.name for item in catalog.rows.values() if name.startswith(("thread", item.sample.part))]
    elif name in ("screw_material", "nut_material"):
        own = list(map(str, catalog.materials.values()))
    return control._replace(options=own + control.options)


def _group(name: str) -> str:
    if name in flat_fields():
        return "Duty"
    return next((title for title, prefixes, _ in _GROUPS if name.startswith(prefixes)), _GROUPS[-1][0])


def _control(name: str, field: FieldInfo, prefix: str) -> Control:
    options = choices(field.annotation)
    default = _default(field)
    flag = is_flag(field)
    closed = flag or (bool(options) and not isinstance(default, tuple))
    if flag:
        options = ["yes", "no"]
        default = {True: "yes", False: "no"}.get(default)
    elif name == "thread":
        options = [thread.designation for thread in standard_threads()]
        options = list(dict.fromkeys(options + [each.thread for each in ball_screws.listed()]))
        options += ball_nuts.trade_names()
    elif name.endswith("material") and prefix != "sheet_":
        options = [material.name for material in materials()]
    elif name in ("screw_bottom", "screw_top"):
        options = ["auto", *dict.fromkeys(end.family for end in spindle_ends())]
        options += [end.name for end in spindle_ends() if end.support]
    if isinstance(default, float):
        default = f"{default:g}"
    text = default if isinstance(default, str) else ""
    return Control(
        name, _label(name.removeprefix(prefix)), _unit(field), field.description or "", text, options, closed
    )


def _label(name: str) -> str:
    label = words(name).replace("anti ", "anti-").capitalize()
    return re.sub("^Pv", "pV", _LABELS.get(label, label))


def in_labels(path: str, value: str | None) -> str:
    """Names a field as the page does."""
    label = f"“{_label(path)}”"
    return f"{label}: {as_given(value)}" if value else label


def _default(field: FieldInfo) -> Any:
    """None also for a size whose default of 0 stands for the catalogue's."""
    return None if field.is_required() or (field.default == 0 and not is_flag(field)) else field.default


def _unit(field: FieldInfo) -> str:
    measure = dimension(field)
    return next(iter(measure.everyday)).split("|")[0] if measure else ""


def described(kind: str) -> list[dict[str, Any]]:
    """A route's parameters, in OpenAPI's terms."""
    listed = []
    for name, field in parameters(kind).items():
        control = _control(name, field, "sheet_" if name.startswith("sheet_") else "")
        schema: dict[str, Any] = {"type": "boolean" if is_flag(field) else "string"}
        if control.closed and not is_flag(field):
            schema["enum"] = control.options
        if control.default:
            schema["default"] = field.default if is_flag(field) else control.default
        text = control.hint + (
            f". A bare number is in {control.unit}; it may carry a unit" if control.unit else ""
        )
        required = name == "thread" and kind != "select"
        listed.append(
            {"name": name, "in": "query", "required": required, "description": text, "schema": schema}
        )
    return listed
