"""The configurator and a batch's download page, in headless Chromium."""

import io
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from tests.programs import require
from threadgen import Nut, Screw, export_batch, load, read_metadata

MARKUP = '<img src=x onerror="window.hit=1">'
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    program = require("chromium")
    with sync_playwright() as playwright:
        # Without a graphics card, WebGL needs the software renderer.
        flags = ["--disable-quic", "--disable-sync", "--enable-unsafe-swiftshader"]
        yield playwright.chromium.launch(executable_path=program, args=flags)


@pytest.fixture
def page(browser):
    page, faults, requests = browser.new_page(), [], []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: requests.append(request.url))
    yield page
    assert page.evaluate("window.hit") is None
    page.close()
    assert not faults
    assert all(url.removeprefix("blob:").startswith(("http://127.0.0.1:", "file:")) for url in requests)


def settled(page):
    expect(page.locator("body")).not_to_have_class("busy")


def view(page):
    page.evaluate("new Promise(requestAnimationFrame)")
    return np.array(Image.open(io.BytesIO(page.locator("#view").screenshot())).convert("RGB"), int)[
        5:-5, 5:-5
    ]


@pytest.mark.parametrize(("name", "style"), [("SFU1605 ball screw 450 mm", ""), ("Tr16x4 450 mm", "flange")])
@pytest.mark.slow
def test_the_pages_example_gives_way_to_a_typed_name(page, address, name, style):
    page.goto(address)
    page.fill("#thread", name)
    expect(page.locator("#screw_length")).to_have_attribute("placeholder", "450")
    expect(page.locator("#screw_length")).to_have_value("")
    expect(page.locator("#nut_style")).to_have_value(style)


def test_from_typing_to_a_sound_step_file(page, address, tmp_path):
    import cadquery as cq

    page.goto(address)
    for name, text in {"thread": "tr 24x5", "nut_length": "2 in", "load": "2 kN", "feed": "0,25"}.items():
        page.fill(f"#{name}", "")
        page.locator(f"#{name}").press_sequentially(text)
    page.focus("[name=part]:checked")
    page.keyboard.press("ArrowLeft")
    settled(page)
    expect(page.locator("[data-check=pressure] .status")).to_have_text("pass")
    expect(page.locator("#drawing")).to_be_visible()
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("link", name="STEP").press("Enter")
    download.value.save_as(path := tmp_path / download.value.suggested_filename)
    assert path.name == "tr24x5-nut-flange-50.8.step"
    (solid,) = cq.importers.importStep(str(path)).solids().vals()
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(Nut(thread="Tr24x5", style="flange", length=50.8).volume, rel=1e-3)
    assert read_metadata(path)["sizing"]["inputs"]["load_n"] == 2000

    page.goto(page.url)
    expect(page.locator("#nut_length")).to_have_value("2 in")
    expect(page.locator("#subject")).to_have_text("the nut")


def test_the_view_turns_zooms_and_cuts_by_keyboard(page, address):
    def bronze(pixels):
        return pixels[..., 0] - pixels[..., 2] > 30

    page.goto(f"{address}?thread=Tr20x4&part=nut")
    settled(page)
    whole = bronze(view(page))
    page.locator("#view").press("-")
    small = bronze(view(page))
    assert small.sum() / whole.sum() == pytest.approx(0.8**2, rel=0.05)
    page.locator("#view").press("ArrowRight")
    turned = bronze(view(page))
    assert (turned != small).sum() > 0.02 * small.sum()
    page.locator("#cut").press("Space")
    assert 0.5 < bronze(view(page)).sum() / turned.sum() < 0.95


def test_errors_failures_and_picking_a_size_on_a_narrow_screen(page, address):
    page.set_viewport_size({"width": 340, "height": 700})
    page.goto(f"{address}?thread=Tr10x2&screw_length=100&load=20kN&feed=0.1&name={MARKUP}&nut_holes={MARKUP}")
    expect(page.locator("#nut_holes-error")).to_contain_text(MARKUP)
    expect(page.locator("#nut_holes-error")).to_be_visible()
    expect(page.locator("#downloads [href]")).to_have_count(0)
    page.fill("#nut_holes", "")
    expect(page.locator("#verdict")).to_have_text("fail")
    expect(page.locator("[data-suffix=step][href]")).to_have_count(0)
    page.check("#force")
    expect(page.locator("[data-suffix=step][href]")).to_have_count(1)
    page.click("#pick")
    expect(page.locator("#verdict")).not_to_have_text("fail")
    assert page.input_value("#thread") != "Tr10x2"
    assert page.evaluate("document.documentElement.scrollWidth") <= 340


def test_the_download_page_works_from_disk(page, tmp_path):
    parts = [Nut(thread="Tr10x2", name=MARKUP), Nut(thread="Tr12x3", style="hex", name="Größe #2")]
    with ThreadPoolExecutor(1) as executor:
        export_batch(parts, tmp_path, formats="json", executor=executor)
    page.goto((tmp_path / "index.html").as_uri())
    page.fill("#search", "HEX 12×3")
    expect(page.locator("article:visible h2")).to_have_text(["Größe #2"])
    expect(page.locator("article:visible img")).to_have_js_property("naturalWidth", 320)


def test_an_end_of_ones_own_is_typed_as_the_hint_says(page, address, tmp_path):
    page.goto(address)
    page.fill("#screw_bottom", "20x27, M20x1.5")
    expect(page.locator("#screw_bottom-error")).to_contain_text("In 'M20x1.5': The thread has no length")
    text = page.inner_text("#ends-hint code")
    page.fill("#screw_bottom", text)
    page.check("[name=part][value=screw]", force=True)
    settled(page)
    with page.expect_download() as download:
        page.click("[data-suffix=json]")
    download.value.save_as(tmp_path / "screw.json")
    assert load(tmp_path / "screw.json") == Screw("Tr30x6", 300, bottom=text)
