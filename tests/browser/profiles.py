"""Browser profiles (Playwright's contexts) that serve one test after another.

In a new profile, Chromium spends most of a page's load on fetching and compiling Streamlit's
scripts. A profile that is used again has them compiled. Its tabs, its cookies and its storage are
gone, so a test finds nothing else of the one before.
"""

from typing import NamedTuple
from urllib.parse import urlsplit

from playwright.sync_api import BrowserContext, Page

LAPTOP = {"width": 1366, "height": 768}
# Each takes a few hundred megabytes. The largest test has a lecturer and three students.
MOST_KEPT = 5
CHROMIUM_FLAGS = [
    # Compiled scripts belong to a process, so all the tabs of a profile share one.
    "--renderer-process-limit=1",
    "--disable-site-isolation-trials",
    # Keep what was compiled. A page lives for seconds, so optimising its scripts does not pay.
    "--js-flags=--no-flush-bytecode --no-maglev --no-opt "
    "--single-threaded-gc --min-semi-space-size=32",
    # Draw directly, without emulating a graphics card.
    "--disable-gpu",
    "--disable-software-rasterizer",
]


class Profile(NamedTuple):
    context: BrowserContext
    options: dict
    # It stays open, and so keeps the profile's process alive.
    blank_tab: Page


class Profiles:
    def __init__(self, browser):
        self._browser = browser
        self._unused = []

    def take(self, **options):
        """A profile that nobody else is using. The options are those of `new_context`."""
        for profile in reversed(self._unused):
            if profile.options == options:
                self._unused.remove(profile)
                return profile
        context = self._browser.new_context(viewport=LAPTOP, **options)
        return Profile(context, options, context.new_page())

    def give_back(self, profile, address):
        """Clear the profile, which was used for the site at `address` and perhaps for files."""
        for tab in profile.context.pages:
            if tab != profile.blank_tab:
                tab.close()
        profile.context.clear_cookies()
        profile.context.set_offline(profile.options.get("offline", False))
        site = urlsplit(address)
        devtools = profile.context.new_cdp_session(profile.blank_tab)
        for origin in {f"{site.scheme}://{site.netloc}", "file://"}:
            devtools.send(
                "Storage.clearDataForOrigin", {"origin": origin, "storageTypes": "local_storage"}
            )
        devtools.detach()
        self._unused.append(profile)
        if len(self._unused) > MOST_KEPT:
            self._unused.pop(0).context.close()
