"""Chromium, made to behave as Safari 16 does, and as any browser does on plain HTTP."""

import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect

from benchmarks.server import ROOT

pytestmark = pytest.mark.slow

TAKE_AWAY = """
const Native = RegExp;
const refusingV = ([pattern, flags]) => {
  if (flags?.includes("v")) throw new SyntaxError("Invalid flags supplied to RegExp constructor.");
  return new Native(pattern, flags);
};
for (const [owner, member] of LACKING.filter((names) => names.length === 2)) {
  const holder = window[owner];
  if (holder && member.endsWith("_static")) delete holder[member.replace("_static", "")];
  for (const place of [holder, holder?.prototype, owner === "Window" && window]) {
    if (place && member !== "toString") Reflect.deleteProperty(place, member);
  }
}
for (const [owner] of LACKING.filter((names) => names.length === 1)) delete window[owner];
window.RegExp = new Proxy(Native, {
  apply: (_, self, parts) => refusingV(parts),
  construct: (_, parts) => refusingV(parts),
});
"""
INKED = """canvas => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height)
  .data.some((value) => value > 0)"""


@pytest.fixture(scope="module")
def check(lacking):
    if not (shutil.which("node") and (ROOT / "node_modules/@mdn").is_dir()):
        lacking("This test needs Node, and MDN's tables: run npm install.")
    return lambda argument: subprocess.run(
        ["node", ".ci/browsers.mjs", argument], cwd=ROOT, capture_output=True, text=True
    )


def test_the_check_refuses_what_safari_16_lacks(check, tmp_path):
    (tmp_path / "new.js").write_text(
        'document.createElement("canvas").getContext("2d")?.reset(); Object.groupBy([], () => 1);'
    )
    (tmp_path / "new.css").write_text("p { color: light-dark(black, white); }")
    result = check(str(tmp_path))
    assert result.returncode == 1
    assert all(name in result.stderr for name in ("'reset'", "'groupBy'", "light-dark"))


def test_the_pages_work_without_what_the_oldest_browsers_lack(me, example, check):
    me.page.add_init_script(f"{{ const LACKING = {check('--lacking').stdout}; {TAKE_AWAY} }}")
    me.give(example)
    me.open("solve")
    assert me.page.evaluate("[typeof Object.groupBy, typeof URL.canParse]") == ["undefined"] * 2
    me.type("Seconds", 1)
    me.click("Start")
    me.sees("Done: fitness 247")
    me.matrix_shows(247)
    assert me.matrix.evaluate(INKED)
    for title in ("Matrix", "Moves", "Steps", "Lessons", "Check", "Compare", "Instances"):
        me.go(title)
    me.click("Upload", "radio")
    me.upload("Gijón.csv", ",Gijón,Ωμέγα\nGijón,0,7\nΩμέγα,2,0\n".encode())
    me.instance_is("Gijón")
    me.rest()
    me.fitness_is(7)


def test_a_lessons_stepper_takes_the_keys_where_a_clicked_button_gets_no_focus(me):
    me.page.add_init_script("addEventListener('mousedown', (event) => event.preventDefault())")
    me.open("lessons?lesson=3-local-optima")
    stepper = me.page.locator(".stepper-picture").first
    stepper.get_by_role("button", name="Next").click()
    expect(stepper).to_contain_text("Step 2 of")
    me.page.keyboard.press("ArrowLeft")
    expect(stepper).to_contain_text("Step 1 of")


def test_the_link_is_copied_on_plain_http(visit, app):
    # Loopback counts as secure, so the clipboard is taken away as it is at any other address.
    me = visit(app, permissions=["clipboard-read"])
    me.page.add_init_script(
        "window.realClipboard = navigator.clipboard; delete Navigator.prototype.clipboard"
    )
    me.open("matrix?instance=paper-5")
    me.open_menu()
    link = me.page.get_by_test_id("stCode")
    link.hover()
    me.page.get_by_role("button", name=re.compile("^Copy")).click()
    expect(me.page.get_by_role("button", name="Copied")).to_be_visible()
    assert me.page.evaluate("realClipboard.readText()") == link.inner_text().strip()
