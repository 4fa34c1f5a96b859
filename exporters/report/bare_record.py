"""The record alone, as JSON."""

from collections.abc import Mapping
from typing import Any

from exporters.base import record_text
from exporters.base.label import Label

read_record = record_text.read_json


def dumps(record: Mapping[str, Any], label: Label) -> bytes:
    return record_text.indented(record)
