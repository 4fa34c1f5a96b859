"""What a release offered stays. Add to interface.json when you add to the interface; never take from it."""

import dataclasses
import inspect
import json
from importlib import import_module
from pathlib import Path

import pytest

import threadgen
from catalog.base.model import Model
from threadgen import cli

PINNED = json.loads((Path(__file__).parent / "data" / "interface.json").read_text("utf-8"))


def parameters(function):
    return list(inspect.signature(function).parameters)


def members(thing):
    if inspect.ismodule(thing):
        return thing.__all__
    if not inspect.isclass(thing):
        return parameters(thing)
    if issubclass(thing, Model):
        return [*thing.model_fields, *dir(thing)]
    return (
        [*(field.name for field in dataclasses.fields(thing)), *dir(thing)]
        if dataclasses.is_dataclass(thing)
        else dir(thing)
    )


def options(command):
    module, function = cli._COMMANDS[command][0].split(":")
    getattr(import_module(f"threadgen.cli.{module}"), function)(parser := cli.Parser(command, ""))
    return parser.options


def test_the_public_names():
    assert sorted(threadgen.__all__) == sorted(PINNED["names"])
    assert sorted(cli._COMMANDS) == sorted(PINNED["commands"])


@pytest.mark.parametrize("name", PINNED["names"])
def test_fields_members_and_parameters_stay(name):
    thing, pinned = getattr(threadgen, name), PINNED["names"][name].split()
    assert set(pinned) <= set(members(thing))
    if inspect.isfunction(thing):
        signature = inspect.signature(thing).parameters.values()
        by_name = {each.name for each in signature if each.kind >= each.KEYWORD_ONLY}
        in_order = [each for each in pinned if each not in by_name]
        assert parameters(thing)[: len(in_order)] == in_order
        assert all(each in by_name for each in pinned[len(in_order) :])


@pytest.mark.parametrize("command", PINNED["commands"])
def test_the_options(command):
    assert sorted(options(command)) == sorted(PINNED["commands"][command].split())
