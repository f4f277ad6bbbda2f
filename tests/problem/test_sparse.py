"""An instance that is held as arcs answers as its full matrix would, or says why it cannot."""

import io
import itertools
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import io as scipy_io
from scipy import sparse

import lopviz
from lopviz.classroom.caps import STUDENT, Caps
from lopviz.cli import main
from lopviz.problem import answers, measures, moves
from lopviz.problem.entries import Sparse
from lopviz.problem.generators import generate
from lopviz.runs import workspaces
from lopviz.runs.store import Store
from lopviz.search.budget import Budget
from lopviz.search.run import Job, Run
from tests.exact.test_graphs import messy


@pytest.mark.parametrize("scale", [1, 0.25])
@pytest.mark.parametrize("form", ["coo", "csr", "csc", "lil", "dok"])
def test_arcs_and_a_matrix_give_the_same_answers(scale, form):
    matrix = messy(1, 1100, scale)
    held, full = (
        lopviz.Instance(matrix.asformat(form)),
        lopviz.Instance(matrix.toarray(), kind="graph"),
    )
    order = np.random.default_rng(1).permutation(1100)
    assert isinstance(held.entries, Sparse) and (held.matrix == full.matrix).all()
    for name in ("fingerprint", "total", "whole", "kind"):
        assert getattr(held, name) == getattr(full, name)
    assert held.fitness(order) == full.fitness(order)
    assert vars(measures.measure(held)) == pytest.approx(vars(measures.measure(full)))
    assert (moves.contributions(held, order, 5) == moves.contributions(full, order, 5)).all()
    ours, theirs = (answers.answer(instance, order, False) for instance in (held, full))
    assert ours.headline == theirs.headline
    assert ours.against.equals(theirs.against) and ours.ranking.equals(theirs.ranking)


@pytest.fixture(scope="module")
def large():
    return generate("dependencies", 30_000, 1)


def test_what_needs_a_matrix_says_so_and_names_what_works(large):
    with pytest.raises(lopviz.InputError, match=r"up to 10,000 items.*30,000.*auto or exact"):
        _ = large.matrix
    with pytest.raises(lopviz.InputError, match=r"hea takes up to 10,000.*Use auto.*exact"):
        lopviz.solve(large, "hea")


def test_a_large_graph_survives_the_store_and_a_pickle(large, tmp_path):
    store = Store(tmp_path)
    for back in (
        workspaces.load(store, workspaces.keep(store, large)),
        pickle.loads(pickle.dumps(large)),
    ):
        assert workspaces.key_of(back) == workspaces.key_of(large)


@pytest.mark.parametrize("form", ["csv", "dimacs", "mtx"])
def test_from_a_file_to_the_arcs_that_leave_no_cycle(large, tmp_path, capsys, form):
    n, tails, heads, weights = large.entries.arcs()
    table = pd.DataFrame({"from": tails + 1, "to": heads + 1, "weight": weights})
    matrix_market = io.BytesIO()
    scipy_io.mmwrite(matrix_market, sparse.coo_array((weights, (tails, heads)), (n, n)))
    lines = "".join(f"a {t} {h} {w}\n" for t, h, w in table.itertuples(index=False))
    contents = {
        "csv": table.to_csv(index=False),
        "dimacs": f"p sp {n} {len(table)}\n{lines}",
        "mtx": matrix_market.getvalue().decode(),
    }
    (tmp_path / "graph").write_text(contents[form])
    main(["solve", str(tmp_path / "graph"), "--against", str(tmp_path / "out.csv")])
    said = capsys.readouterr().out
    assert "No ordering does better" in said and "largest core has" in said and len(said) < 3000
    removed = pd.read_csv(tmp_path / "out.csv")
    assert f"of weight {removed.Weight.sum():,} out of" in said
    kept = sparse.coo_array((weights, (tails, heads)), (n, n)) - sparse.coo_array(
        (removed.Weight, (removed.From - 1, removed.To - 1)), (n, n)
    )
    assert sparse.csgraph.connected_components(kept, connection="strong")[0] == n


@pytest.mark.parametrize(
    ("matrix", "said"),
    [
        (sparse.coo_array((3, 4)), "3 × 4"),
        (sparse.coo_array((10**9, 10**9)), "past the limit of 1,000,000"),
        (sparse.coo_array(([np.nan], ([4], [7])), (99, 99)), "row 5, column 8: nan"),
        (sparse.coo_array(([1j], ([4], [7])), (99, 99)), "real numbers"),
        (sparse.coo_array(([2**62, 2**62], ([4, 4], [7, 7])), (99, 99)), "add up to more"),
    ],
)
def test_a_bad_sparse_matrix_is_refused_with_its_cause(matrix, said):
    with pytest.raises(lopviz.InputError, match=said):
        lopviz.Instance(matrix)


@pytest.mark.parametrize(("caps", "most"), [(STUDENT, 300), (Caps(), 65_000)])
def test_a_browser_has_lower_limits(caps, most):
    with caps.reading():
        assert lopviz.read(f"p sp {most} 1\na 1 2 3\n".encode()).n == most
        with pytest.raises(lopviz.InputError, match=f"past the limit of {most:,}"):
            lopviz.read(f"p sp {most + 1} 1\na 1 2 3\n".encode())


def test_a_counted_run_on_a_graph_reports_the_same_whatever_the_clock_says(monkeypatch):
    graph = generate("dependencies", 3000, 1)

    def reported(clock):
        monkeypatch.setattr("lopviz.search.state.clock", clock)
        run = Run(graph, Job(budget=Budget(evaluations=5_000_000)))
        return [event.solution.order.tolist() for event in run]

    assert reported(lambda: 0.0) == reported(itertools.count().__next__)
