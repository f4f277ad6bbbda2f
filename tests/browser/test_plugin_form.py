"""Plugins on the Steps page. Their code is in additions.py."""

import pytest

pytestmark = pytest.mark.slow


def test_a_plugins_keywords_are_set_in_the_form(me):
    me.open("steps?instance=economy-8")
    me.choose("Algorithm", "turn")
    me.sees("Got -1 -0.5 False a")
    me.click("Settings")
    me.sees("Set only in the plugin's file: cap, seen.")
    me.type("By", 2)
    me.type("Word", "b c")
    me.page.get_by_text("Loud", exact=True).click()
    me.sees("Got 2 -0.5 True b c")


def test_a_plugin_that_never_yields_hangs_only_its_own_recording(me):
    me.open("steps?instance=economy-8")
    me.choose("Algorithm", "stuck")
    me.sees("The recording of stuck was ended.")
    me.choose("Algorithm", "Becker")
    me.sees("Step 1 of")
