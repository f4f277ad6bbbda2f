"""Writing then reading, mangled bytes, limits, and text that has to stay text."""

import contextlib
import csv
import gzip
import io
import struct
import subprocess
import sys
import zlib

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lopviz
from lopviz.formats import writers
from lopviz.formats.options import FORMATS
from lopviz.problem.answers import answer
from tests import naive
from tests.formats.test_kinds import READINGS, workbook, zipped

NAMES = ["Málaga", "Köln", "São Tomé", "Oil, gas", "York", "Café; bar", "Zürich"]


@st.composite
def saved(draw, rows):
    """Rows as a spreadsheet might save them."""
    delimiter, file = draw(st.sampled_from(",;\t")), io.StringIO()
    comma, padding = delimiter != "," and draw(st.booleans()), " " * draw(st.integers(0, 1))

    def cell(value):
        if isinstance(value, str):
            return value + padding * bool(value)
        return f"{value:,.2f}".translate(str.maketrans(",.", ".,") if comma else {})

    above = draw(st.sampled_from([[], [["My data"], []]]))
    csv.writer(
        file, delimiter=delimiter, lineterminator=draw(st.sampled_from(["\n", "\r\n", "\r"]))
    ).writerows([*above, *([cell(v) for v in row] for row in rows), []])
    return file.getvalue().encode(
        draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]))
    )


def npy(matrix):
    np.save(file := io.BytesIO(), matrix)
    return file.getvalue()


def by_name(instance):
    return {
        (a, b): instance.matrix[i, j]
        for i, a in enumerate(instance.labels)
        for j, b in enumerate(instance.labels)
    }


@given(naive.ordered(), st.sampled_from([1, 8, 7]))
def test_a_written_matrix_reads_back(case, divisor):
    instance, order = case
    instance = lopviz.Instance(
        instance.matrix / divisor, naive.NASTY[: instance.n] + (["'=x"] if instance.n > 6 else [])
    )
    wanted = instance.matrix[np.ix_(order, order)]
    lolib = writers.matrix_lolib(instance, order).encode()
    for data in (
        lolib,
        gzip.compress(lolib),
        zipped(one=lolib),
        npy(wanted),
        npy(np.asfortranarray(wanted)),
    ):
        assert lopviz.read(data).matrix.tolist() == wanted.tolist()
    assert by_name(lopviz.read(writers.matrix_csv(instance, order))) == by_name(instance)
    rows = [
        [None, *NAMES[: instance.n]],
        *([name, *row] for name, row in zip(NAMES, wanted.tolist(), strict=False)),
    ]
    assert lopviz.read(workbook(S=rows)).matrix == pytest.approx(wanted, rel=1e-14)


@given(
    st.data(),
    st.integers(2, 7),
    st.integers(0, 999),
    st.sampled_from(["matrix", "arcs", "matches"]),
)
def test_a_table_reads_the_same_however_it_was_saved(data, n, seed, kind):
    wanted = lopviz.Instance(
        np.random.default_rng(seed).integers(0, 9000, (n, n)) / (1 if kind == "matches" else 4),
        NAMES[:n],
    )
    entries = by_name(wanted)
    rows = {
        "matrix": [
            ["", *map(str.upper, NAMES[:n])],
            *([name, *row] for name, row in zip(NAMES, wanted.matrix, strict=False)),
        ],
        "arcs": [
            ["SOURCE", "Target", "weight"],
            *([a, b, value] for (a, b), value in entries.items()),
        ],
        "matches": [
            ["home_team", "away_team", "home_score", "away_score"],
            *([a, b, value, entries[b, a]] for (a, b), value in entries.items() if a < b),
        ],
    }[kind]
    assert by_name(lopviz.read(data.draw(saved(rows)), count="goals")) == entries


@given(st.data(), st.lists(st.permutations(range(4)), min_size=1, max_size=9))
def test_ballots_read_the_same_in_each_format(data, ballots):
    wanted = {
        (NAMES[i], NAMES[j]): sum(b.index(i) < b.index(j) for b in ballots)
        for i in range(4)
        for j in range(4)
    }
    lines, count = [",".join(str(i + 1) for i in ballot) for ballot in ballots], len(ballots)
    files = [
        "\n".join(
            [
                f"# NUMBER VOTERS: {count}",
                *(f"# ALTERNATIVE NAME {i + 1}: {NAMES[i]}" for i in range(4)),
                *(f"1: {line}" for line in lines),
            ]
        ).encode(),
        "\n".join(
            [
                "4",
                *(f"{i + 1},{NAMES[i]}" for i in range(4)),
                f"{count},{count},{count}",
                *(f"1,{line}" for line in lines),
            ]
        ).encode(),
        data.draw(
            saved(
                [
                    ["Rank 1", "Rank 2", "Rank 3", "Rank 4"],
                    *([NAMES[i] for i in ballot] for ballot in ballots),
                ]
            )
        ),
        data.draw(
            saved(
                [NAMES[:4], *([str(ballot.index(i) + 1) for i in range(4)] for ballot in ballots)]
            )
        ),
    ]
    for file in files:
        assert by_name(lopviz.read(file)) == wanted


SEEDS = [
    content if isinstance(content, bytes) else content.encode()
    for content, _, _ in READINGS.values()
] + [npy(np.eye(3))]
PIECES = [
    b"",
    b"\n",
    b",",
    b";",
    b"\t",
    b'"',
    b" ",
    b"-",
    b"0",
    b"9" * 30,
    b"1e400",
    b"NA",
    b"{",
    b"#",
    b":",
    b"\xff",
    b"\0",
    "²".encode(),
    b"Total",
    b"=",
]


@pytest.mark.slow
@settings(max_examples=3000)
@given(
    st.sampled_from(SEEDS),
    st.lists(
        st.tuples(
            st.integers(0, 10**4),
            st.integers(0, 12),
            st.sampled_from(PIECES) | st.binary(max_size=3),
        ),
        min_size=1,
        max_size=4,
    ),
    st.sampled_from(
        [{}] * 12
        + [{"format": name} for name in FORMATS]
        + [{"block": "B2:C3"}, {"columns": "A,B,C"}, {"count": "goals"}]
    ),
)
def test_mangled_bytes_give_an_instance_or_an_input_error(data, edits, options):
    for at, length, piece in edits:
        at %= len(data) + 1
        data = data[:at] + piece + data[at + length :]
    with contextlib.suppress(lopviz.InputError):
        instance = lopviz.read(data, **options)
        assert np.isfinite(instance.matrix).all() and len(instance.labels) == instance.n


def bombs():
    packer = zlib.compressobj(9, wbits=-15)
    megabyte = packer.compress(bytes(10**6)) + packer.flush(zlib.Z_FULL_FLUSH)
    declared = bytearray(zipped(big="0"))
    at = declared.index(b"PK\x01\x02") + 24
    declared[at : at + 4] = struct.pack("<I", 3 * 10**9)
    return {
        "lolib": b"1000000000\n1 2 3",
        "preflib": b"# NUMBER ALTERNATIVES: 1000000000\n1: 1",
        "npy": npy(np.eye(1)).replace(b"(1, 1), }" + b" " * 18, b"(1000000000, 1000000000), }"),
        "arcs": "\n".join(f"a{k},b{k}" for k in range(500_001)).join(["from,to\n", ""]).encode(),
        "gzip": b"\x1f\x8b\x08\0\0\0\0\0\0\x03" + megabyte * 5000,
        "zip": bytes(declared),
    }


@pytest.mark.skipif(sys.platform != "linux", reason="The memory cap is Linux's.")
@pytest.mark.parametrize("name", bombs())
def test_input_past_a_limit_is_refused_under_a_memory_cap(tmp_path, name):
    (tmp_path / name).write_bytes(bombs()[name])
    capped = f"ulimit -v 2000000; exec {sys.executable} -m lopviz inspect {tmp_path / name}"
    done = subprocess.run(["sh", "-c", capped], capture_output=True, text=True)
    assert done.returncode == 2 and "limit" in done.stderr and "Traceback" not in done.stderr


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "big").open("wb") as file:
        file.truncate(500 * 10**6 + 1)
    with pytest.raises(lopviz.InputError, match="limit of 500 MB"):
        lopviz.read(tmp_path / "big")


def test_labels_stay_text_in_csv_xlsx_and_latex():
    instance = lopviz.Instance(np.ones((6, 6)), naive.NASTY)
    said = answer(instance, instance.checked_order(), False)
    assert [row[1] for row in csv.reader(io.StringIO(writers.table_csv(said.ranking).decode()))][
        1:
    ] == [*naive.NASTY[:3], "'=1+1", *naive.NASTY[4:]]
    cells = openpyxl.load_workbook(io.BytesIO(writers.answer_xlsx(said)))["Ordering"]["B"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [
        (label, "s") for label in naive.NASTY
    ]
    latex = writers.matrix_latex(instance, instance.checked_order())
    assert all(piece in latex for piece in (r"\textless{}img", r"\$x\$", r"a\_b \& 50\%"))
