import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.installation import PATIENCE

NAMES = ("chromium", "chromium-browser", "google-chrome")
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture
def browser():
    """For one test only: while Playwright's event loop lives, Django refuses to use its database in this thread."""
    path = next(filter(None, map(shutil.which, NAMES)), None)
    if path is None:
        reason = f"Browser tests need Chromium, and none of {', '.join(NAMES)} is on the PATH."
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=OFFLINE)


@pytest.fixture
def new_page(browser):
    """Pages with cookies of their own. A script error or a failed request in any of them fails the test."""
    faults = []

    def open_page(**options):
        page = browser.new_context(**options).new_page()
        page.set_default_timeout(PATIENCE * 1000)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("response", lambda reply: reply.status in (404, 500) and faults.append(reply.url))
        return page

    yield open_page
    assert faults == []
