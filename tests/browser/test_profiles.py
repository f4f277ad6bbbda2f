"""The browser tests are independent of each other, though they share profiles."""

import pytest

pytestmark = pytest.mark.slow
STORE = "localStorage.left = sessionStorage.left = 'behind'"
STORED = "localStorage.length + sessionStorage.length"


def test_a_profile_that_is_used_again_has_nothing_of_the_test_before(profiles, app, tmp_path):
    (file := tmp_path / "page.html").write_text("<p>A file</p>")
    addresses = [f"{app.url}/_stcore/health", file.as_uri()]
    profile = profiles.take()
    for address in addresses:
        tab = profile.context.new_page()
        tab.goto(address)
        tab.evaluate(STORE)
        assert tab.evaluate(STORED) == 2
    profile.context.add_cookies([{"name": "left", "value": "behind", "url": app.url}])
    profile.context.set_offline(True)
    profiles.give_back(profile, app.url)

    assert profiles.take() is profile
    assert (profile.context.pages, profile.context.cookies()) == ([profile.blank_tab], [])
    for address in addresses:
        tab = profile.context.new_page()
        tab.goto(address)
        assert tab.evaluate(STORED) == 0
    profiles.give_back(profile, app.url)
