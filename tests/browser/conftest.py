"""Pages in headless Chromium. Set ``ALB_SCREENSHOTS`` to a folder to look at them."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync"),
]
LAYOUT_FAULTS = Path(__file__).with_name("layout_faults.js").read_text()
WIDTHS = {"phone": 360, "desktop": 1280}


@pytest.fixture(scope="package")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program and not os.environ.get("CI"):
        pytest.skip("chromium is not installed")
    assert program, "CI must install chromium"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=FLAGS)


class Tab:
    """A page, with all that it complained of or asked for. No request is let through."""

    def __init__(self, page, name):
        self.page, self.name, self.events = page, name, []
        page.on("console", lambda message: self.events.append(f"console: {message.text}"))
        page.on("pageerror", lambda error: self.events.append(f"error: {error}"))
        page.on("dialog", lambda dialog: (self.events.append("dialog"), dialog.dismiss()))

    def open(self, path):
        def refuse(route):
            self.events.append(f"request: {route.request.url}")
            route.abort()

        self.page.route(lambda url: url != path.as_uri(), refuse)
        self.page.goto(path.as_uri())

    def faults(self, may_scroll):
        """At each width, what is cut off or overlaps. Only ``may_scroll`` may scroll sideways."""
        found = []
        for device, width in WIDTHS.items():
            self.page.set_viewport_size({"width": width, "height": 800})
            found += [f"{device}: {f}" for f in self.page.evaluate(LAYOUT_FAULTS, may_scroll)]
            if folder := os.environ.get("ALB_SCREENSHOTS"):
                self.page.screenshot(path=f"{folder}/{self.name}-{device}.png", full_page=True)
        return self.events + found


@pytest.fixture
def tab(browser, request):
    page = browser.new_page()
    yield Tab(page, request.node.name)
    page.close()
