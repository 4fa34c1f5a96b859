"""Choosing AP214 for a download."""

import io
import zipfile

import httpx
import pytest

from tests.threadgen.test_step_schema import schema_of


@pytest.fixture(scope="module")
def get(address):
    with httpx.Client(base_url=address, timeout=120, trust_env=False) as client:
        yield lambda path, **query: client.get(path, params=query)


def test_a_part(get):
    assert schema_of(get("/api/nut.step", thread="Tr20x4").content) == "AP242"
    assert schema_of(get("/api/nut.step", thread="Tr20x4", step_schema="ap214").content) == "AP214"


def test_every_file_of_a_zip(get):
    answer = get("/api/drive.zip", thread="Tr20x4", screw_length=40, formats="step", step_schema=214)
    with zipfile.ZipFile(io.BytesIO(answer.content)) as archive:
        assert [schema_of(archive.read(name)) for name in archive.namelist()] == ["AP214"] * 3


def test_another_schema_is_refused(get):
    answer = get("/api/nut.step", thread="Tr20x4", step_schema="AP203")
    assert answer.status_code == 422
    assert answer.json() == {
        "error": "Cannot write STEP as 'AP203'. Use AP242, or AP214 for older CAD.",
        "field": "step_schema",
    }


def test_the_page_offers_it(get):
    control = get("/").text.partition('<select id="step_schema"')[2].partition("</select>")[0]
    assert "<option>AP214</option>" in control
