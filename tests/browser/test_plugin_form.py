from benchmarks.server import Server

PLUGIN = """\
import numpy, lopviz
def search(instance, rng, by=-1, heat=-0.5, loud=False, word="a", cap=float("inf"), seen=[]):
    yield lopviz.Step(numpy.roll(range(instance.n), by), f"Got {by} {heat} {loud} {word}")
"""


def test_a_plugins_keywords_are_set_in_the_form(home, visit, tmp_path):
    (plugin := tmp_path / "turn.py").write_text(PLUGIN)
    with Server(home, "--plugin", str(plugin)) as server:
        me = visit(server)
        me.open("steps")
        me.choose("Algorithm", "turn")
        me.sees("Got -1 -0.5 False a")
        me.click("Settings")
        me.sees("Set only in the plugin's file: cap, seen.")
        me.type("By", 2)
        me.type("Word", "b c")
        me.page.get_by_text("Loud", exact=True).click()
        me.sees("Got 2 -0.5 True b c")
