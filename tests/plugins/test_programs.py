"""Programs in any language. All but the C example are Python, which every machine here has."""

import json
import os
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import psutil
import pytest

import lopviz
from lopviz.cli import main
from lopviz.pictures.recording import record
from lopviz.plugins import loading, program_process, programs
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.digest import Digest
from lopviz.search.run import Job, Run

BEST = "4 2 3 1 0"  # of paper-5, with the fitness 247
SLEEPERS = """
import os, subprocess, sys, time
sleep = [sys.executable, "-c", "import time; time.sleep(99)"]
children = [subprocess.Popen(sleep, start_new_session=own) for own in (False, {escapes})]
open({file!r}, "w").write(" ".join(map(str, [os.getpid(), *(c.pid for c in children)])))
print("0 1 2 3 4")
time.sleep(99)
"""


@pytest.fixture(autouse=True)
def own_registry(monkeypatch):
    monkeypatch.setattr(registry, "_ALGORITHMS", registry.algorithms())


@pytest.fixture
def command(tmp_path):
    def made(source, arguments=""):
        (path := tmp_path / "my program.py").write_text(source)
        return f"mine={shlex.join([sys.executable, str(path)])} {arguments}"

    return made


def run_of(written, seconds=20, instance="paper-5"):
    job = Job("mine", budget=Budget(seconds), seed=7, plugins=loading.read([], [written]))
    return Run(lopviz.read(instance), job)


def gone(file):
    deadline = time.monotonic() + 10
    while time.monotonic() < deadline:
        alive = [
            p for p in psutil.process_iter(["status"]) if str(p.pid) in file.read_text().split()
        ]
        if all(p.info["status"] == psutil.STATUS_ZOMBIE for p in alive):
            return True
        time.sleep(0.05)
    return False


def test_the_c_example_compiles_and_is_solved_stepped_and_compared(tmp_path, lacking, capsys):
    if not shutil.which("cc"):
        lacking("There is no C compiler.")
    source, binary = Path(__file__).parents[2] / "docs/my_search.c", tmp_path / "mine"
    subprocess.run(["cc", "-O2", "-Wall", "-Werror", "-o", binary, source], check=True)
    program = f"mine={binary} {{file}} {{seed}}"
    common = ["--program", program, "--seconds", "1"]
    assert main(["solve", "traps-8", "--algorithm", "mine", "--json", *common]) == 0
    assert json.loads(capsys.readouterr().out)["fitness"] == 1743
    out = str(tmp_path / "results.csv")
    assert main(["compare", "traps-8", "--algorithms", "mine,becker", "--out", out, *common]) == 0
    assert "traps-8,mine,1,1743" in Path(out).read_text("utf-8")
    frames = record(lopviz.read("traps-8"), Job("mine", plugins=loading.read([], [program]))).frames
    assert len(frames) > 3 and frames[-1]["best"] == "1,743"


def test_orderings_are_scored_and_other_lines_are_the_log(command):
    source = f"""
import sys
print(sys.argv[2:], open(sys.argv[1]).read() == sys.stdin.read())
print("initial (score: 999999): [1, 2, 3, 4, 5]")
print("0 1 2 3 3")
print("{BEST}", end="")
"""
    run = run_of(command(source, "{file} --seed={seed} {seconds} '$HOME; x'"))
    assert [event.solution.fitness for event in run] == [138, 247]
    assert list(run.search.log) == ["['--seed=7', '20', '$HOME; x'] True", "0 1 2 3 3"]
    assert not run.doubt


def test_decimals_reach_the_program_as_whole_numbers(command):
    source = "import sys; print(*sys.stdin.read().split(), sep='_'); print(1, 0)"
    run = run_of(command(source), instance=b",a,b\na,0,0.25\nb,1.5,0")
    assert Digest(run).follow().fitness == 1.5 and run.search.log[0] == "2_0_25_150_0"


@pytest.mark.parametrize(
    ("ending", "said"),
    [
        ("import os; os.abort()", "crashed|exit status"),
        ("raise ValueError('oh no')", "exit status 1.*ValueError: oh no"),
        ("while True: print('x' * 9999)", "20 MB"),
        ("while True: print('x' * 9999, end='')", "20 MB"),
    ],
)
def test_a_crash_or_a_flood_is_told_and_keeps_the_best(command, ending, said):
    result = Digest(run_of(command(f"print('{BEST}', flush=True)\n{ending}"), 60)).follow()
    assert result.fitness == 247 and "best ordering until then is kept" in result.notes[0]
    with pytest.raises(lopviz.InputError, match=f"({said})"):
        list(run_of(command(ending), 60))


def test_no_ordering_at_all_is_an_error_that_shows_the_last_line(command):
    with pytest.raises(lopviz.InputError, match=r"no ordering.*0 to 4, or 1 to 5.*score 247"):
        list(run_of(command("print('score 247')")))
    with pytest.raises(lopviz.InputError, match="ran out of time"):
        list(run_of(command("import time; time.sleep(99)"), 0.1))


def test_a_flood_of_orderings_ends_at_the_budget(command):
    result = Digest(run_of(command(f"while True: print('{BEST}')"), 3)).follow()
    assert result.fitness == 247 and result.evaluations > 100 and len(result.trace) < 500


@pytest.mark.parametrize("how", ["budget", "stop"])
def test_it_and_its_children_end(command, tmp_path, how):
    source = SLEEPERS.format(escapes=True, file=str(tmp_path / "pids"))
    run = run_of(command(source), 4 if how == "budget" else 99)
    for _ in run:
        run.search.stopped = how == "stop"
    assert run.result().fitness == 138 and gone(tmp_path / "pids")


def test_they_end_even_if_lopviz_is_killed(command, tmp_path):
    pids = tmp_path / "pids"
    program = command(SLEEPERS.format(escapes=False, file=str(pids)))
    arguments = ["solve", "paper-5", "--algorithm", "mine", "--seconds", "99", "--program", program]
    with subprocess.Popen([sys.executable, "-m", "lopviz", *arguments]) as parent:
        while not (pids.exists() and pids.read_text()):
            assert parent.poll() is None
            time.sleep(0.05)
        parent.kill()
    assert gone(pids)


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("./lop", "NAME=COMMAND"),
        ("a:b=./lop", "NAME=COMMAND"),
        ("mine=./no-such-program", "no program to run"),
        ("auto={python}", "built-in"),
        ("mine={python} 'open", "closing quotation"),
        ("mine={python} x > out", "no shell"),
        ("mine={python} {time}", "{time} is not"),
    ],
)
def test_a_bad_command_is_refused_at_launch(written, said):
    with pytest.raises(lopviz.InputError, match=said):
        programs.parse(written.replace("{python}", shlex.quote(sys.executable)))


def test_an_edit_changes_the_digest(command):
    assert programs.parse(command("1")).digest != programs.parse(command("2")).digest


def test_a_plugin_called_tabu_still_runs_as_itself(tmp_path):
    (path := tmp_path / "tabu.py").write_text("def search(instance, rng):\n    yield range(5)\n")
    run = Run(lopviz.read("paper-5"), Job("tabu", plugins=loading.read([str(path)])))
    assert [np.array(event.solution.order).tolist() for event in run] == [[0, 1, 2, 3, 4]]


@pytest.mark.parametrize("line", [f"4 {BEST}", "5 3 4 2 1 6"])
def test_a_line_with_a_row_too_many_is_not_scored(command, line):
    with pytest.raises(lopviz.InputError, match=r"no ordering.*line 1\. .*6 numbers for 5 items"):
        list(run_of(command(f"print('{line}')")))


def test_lines_that_start_with_their_step_are_all_scored(command):
    run = run_of(command(f"print('1 0 1 2 3 4'); print('2 {BEST}'); print('2 0 1 2 3 4')"))
    assert [event.solution.fitness for event in run] == [138, 247, 138]
    assert "from line 2 of its output. Left out 2" in run.result().notes[0] and not run.doubt


def test_a_later_line_that_is_nearly_an_ordering_is_warned_of(command):
    result = Digest(run_of(command(r"print('start: 0 1 2 3 4\n\nbest: 4 2 3 1 1')"))).follow()
    assert result.fitness == 138 and "from line 1 of its output" in result.notes[0]
    assert "line 3, is nearly an ordering" in result.notes[0] and "repeats 1" in result.notes[0]


@pytest.mark.parametrize(("last", "fitness"), [(BEST, 247), ("4 2 3 1", 138)])
def test_a_last_line_with_no_newline_counts_when_the_run_is_ended(command, last, fitness):
    source = rf"import os, time; os.write(1, b'0 1 2 3 4\n{last}'); time.sleep(99)"
    run = run_of(command(source), 99)
    for _ in run:
        run.search.stopped = True
    assert run.result().fitness == fitness and not run.doubt


def test_on_windows_a_path_finds_its_exe(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("my_search.exe").touch()
    monkeypatch.setenv("PATHEXT", ".COM;.EXE")
    with monkeypatch.context() as windows:
        windows.setattr(sys, "platform", "win32")
        program = programs.parse("mine=./my_search {file}")
    assert program.arguments == (str(Path.cwd() / "my_search.exe"), "{file}")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has a pipe, and no terminal")
def test_a_quick_program_is_read_where_a_closed_terminal_drops_its_output(command, monkeypatch):
    """This imitates macOS: the program has exited before the first read, which finds nothing if
    no copy of the program's side is open."""
    sides, started = {}, []
    real_openpty, real_read, real_close = os.openpty, os.read, os.close
    real_popen = subprocess.Popen

    def openpty():
        ours, theirs = real_openpty()
        sides[ours] = theirs
        return ours, theirs

    def popen(*arguments, **options):
        started.append(real_popen(*arguments, **options))
        started[0].wait()
        return started[-1]

    def close(descriptor):
        sides.update({ours: None for ours, theirs in sides.items() if theirs == descriptor})
        real_close(descriptor)

    def read(descriptor, size):
        return b"" if sides.get(descriptor, "open") is None else real_read(descriptor, size)

    run = run_of(command(f"print('{BEST}')"))
    for name, fake in (("openpty", openpty), ("close", close), ("read", read)):
        monkeypatch.setattr(program_process.os, name, fake)
    monkeypatch.setattr(program_process.subprocess, "Popen", popen)
    assert [event.solution.fitness for event in run] == [247]
