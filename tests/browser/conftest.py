"""Chromium against one real server. All tests share its database, so each makes a plan of its own."""

import os
import re
import shutil

import pytest
from playwright.sync_api import Locator, expect, sync_playwright

from tests.live import ROOT, Server
from tests.mail_server import MailServer
from tests.postgres import settings_for

USERNAME = "deputy"
PASSWORD = "seven bells at noon"

_UNWANTED = (
    # Each new window would spend a second on an address bar that nobody sees, and on a spare process.
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "PreloadTopChromeWebUI", "SpareRendererForSitePerProcess"),
    # Playwright turns these off, but Chromium reads only the last list.
    *("AimEnabled", "AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync"),
    *("DestroyProfileOnBrowserClose", "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades", "LensOverlay"),
    *("MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PaintHolding", "PreconnectToSearch"),
    *("SuppressFullscreenFromUnfocusedView", "ThirdPartyStoragePartitioning"),
)

_REPORT_VIOLATIONS = """
document.addEventListener("securitypolicyviolation",
  (event) => console.error(`CSP violation: ${event.violatedDirective} ${event.blockedURI}`));
"""


@pytest.fixture(scope="session")
def chromium():
    # The shell is Playwright's own choice: the same engine, without the cost of drawing a window round it.
    path = shutil.which("chromium-headless-shell") or shutil.which("chromium") or shutil.which("chromium-browser")
    if path:
        return path
    if os.environ.get("CI") == "true":
        pytest.fail("Chromium is not installed, and CI must run the browser tests")
    pytest.skip("Chromium is not installed")


@pytest.fixture(scope="session")
def mail_server():
    with MailServer() as running:
        yield running


@pytest.fixture(scope="session")
def server(chromium, mail_server, tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    settings = {"PYTHONPATH": str(ROOT), "EMAIL_URL": mail_server.url, **settings_for(home)}
    with Server(home, launcher=("-m", "tests.browser.launcher"), **settings) as running:
        yield running


# Playwright keeps an event loop on this thread, under which Django refuses to query: end it with this folder.
@pytest.fixture(scope="package")
def browser(chromium):
    expect.set_options(timeout=15_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=[f"--disable-features={','.join(_UNWANTED)}"])


@pytest.fixture(scope="session")
def sessions():
    """The cookies of each account that has signed in."""
    return {}


@pytest.fixture
def administrator(browser, server, sessions):
    """The cookies of the account that the first visit creates."""
    if USERNAME not in sessions:
        with browser.new_context() as context:
            page = context.new_page()
            page.goto(server.url)
            page.get_by_label("Username").fill(USERNAME)
            page.get_by_label("Password", exact=True).fill(PASSWORD)
            page.get_by_label("Password confirmation").fill(PASSWORD)
            page.get_by_role("button", name="Create account").click()
            expect(page.get_by_role("button", name="Menu")).to_be_visible()
            sessions[USERNAME] = context.storage_state()
    return sessions[USERNAME]


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    """Playwright would act on a page that is drawn but whose scripts have not run yet, sooner than any person."""

    def after_loading(act):
        def act_later(locator, *arguments, **options):
            locator.wait_for(state="attached")
            locator.page.wait_for_load_state()
            return act(locator, *arguments, **options)

        return act_later

    for name in ("check", "click", "fill", "focus", "press", "select_option", "set_input_files", "tap"):
        monkeypatch.setattr(Locator, name, after_loading(getattr(Locator, name)))


@pytest.fixture
def expected_errors():
    """Patterns of console errors that do not fail the test; append to it. A 422 is an invalid form, shown as such."""
    # htmx also logs a request that a newer one has replaced. One that fails is logged as another event.
    return [r"status of 422", r"^htmx:(afterRequest|sendAbort)\b"]


@pytest.fixture
def new_page(browser, server, administrator, expected_errors):
    """Open another browser: `new_page()`, `new_page(signed_in=False)`, `new_page(color_scheme="dark")`."""
    contexts, errors = [], []
    log_start = len(server.log)

    def open_page(*, signed_in=True, **options):
        options = {"viewport": {"width": 1366, "height": 850}, **options}
        context = browser.new_context(
            base_url=server.url, storage_state=administrator if signed_in else None, **options
        )
        contexts.append(context)
        context.add_init_script(_REPORT_VIOLATIONS)
        context.on("console", lambda message: errors.append(message.text) if message.type == "error" else None)
        context.on("weberror", lambda event: errors.append(str(event.error)))
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    print(server.log[log_start:])  # Shown when the test fails.
    assert [error for error in errors if not any(re.search(pattern, error) for pattern in expected_errors)] == []


@pytest.fixture
def page(new_page):
    """A page signed in as the administrator. Addresses are relative: `page.goto("/")`."""
    return new_page()
