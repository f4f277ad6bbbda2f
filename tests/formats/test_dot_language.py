"""DOT as Graphviz reads it, and a refusal with its line for what is not DOT."""

import pytest

from lopviz.errors import InputError
from lopviz.formats.options import Options
from lopviz.formats.source import Source


def read(text):
    return Source(text.encode(), "f.dot").read(Options()).instance


def arcs(text):
    instance = read(text)
    _, tails, heads, weights = instance.entries.arcs()
    return {
        f"{instance.labels[tail]}>{instance.labels[head]}": weight
        for tail, head, weight in zip(tails, heads, weights, strict=True)
    }


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        ("a->{b,c}", {"a>b": 1, "a>c": 1}),
        ("a->b,c", {"a>b": 1, "a>c": 1}),
        ("a,b->c->d[weight=2]", {"a>c": 2, "b>c": 2, "c>d": 2}),
        ("a->b[weight=2; color=red]", {"a>b": 2}),
        ('a->b[weight=2][color=red,]["weight"="3"]', {"a>b": 3}),
        ("-1->2 2->-.5", {"-1>2": 1, "2>-.5": 1}),
        ('"New " + "York":p:sw -> "L\\\nA" -> "\\"x\\""', {"New York>LA": 1, 'LA>"x"': 1}),
        ('<a> -> "node" [label=<<b>]</b>>]', {"a>node": 1}),
        ("a /* -> x */ -> b // -> y\n# z -> a\nrankdir=LR", {"a>b": 1}),
        ("a -> {b -> c} [weight=4]", {"a>b": 4, "a>c": 4, "b>c": 1}),
        ("EDGE[weight=2] {edge[weight=3] a->b} {b->c}", {"a>b": 3, "b>c": 2}),
        ('edge[weight=2] a->b[weight=""] b->c', {"a>b": 1, "b>c": 2}),
        ("subgraph s {edge[weight=3] a} subgraph s {b->c}", {"b>c": 3}),
        ("subgraph s {a} c -> subgraph s {b}", {"c>a": 1, "c>b": 1}),
        ("a->b[weight=2] a->b[weight=3]", {"a>b": 5}),
        ("a->b[key=k weight=2] a->b[key=k weight=3]", {"a>b": 3}),
        ("{" * 50 + "Gijón->東京" + "}" * 50, {"Gijón>東京": 1}),
    ],
)
def test_each_form_of_statement_gives_its_arcs(statements, expected):
    assert arcs(f"/* synthetic */ digraph /* of */ -1 {{ {statements} }}") == expected


@pytest.mark.parametrize(
    ("statements", "weight"),
    [
        ("edge[weight=1]; a->b[weight=5]; a->b", 5),
        ("a->b[weight=5]; a->b[weight=2]", 2),
        ("edge[weight=3]; a->b; edge[weight=7]; a->b", 3),
        ("a->b; {edge[weight=7]; a->b}", 1),
    ],
)
def test_a_strict_graphs_repeated_arc_takes_no_defaults(statements, weight):
    assert arcs(f"strict digraph {{ {statements} }}") == {"a>b": weight}


def test_a_word_that_starts_as_a_number_is_not_cut_in_two():
    assert arcs("digraph { 2nd -> 3rd [weight=1.5e+1] }") == {"2nd>3rd": 15}


@pytest.mark.parametrize(
    "line", ["a -- b", "a-1 -> b", '"a -> b', "a -> <b", "a -> b [weight=]", "/* a", "a -> node"]
)
def test_a_mistake_is_refused_with_its_line(line):
    with pytest.raises(InputError, match="line 3 is not valid DOT: expected"):
        read(f"digraph {{\nx -> y\n{line}\n}}")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("digraph { a -> b } digraph { c -> d }", "holds 2 graphs; read only the first"),
        ("digraph { a -> b [dir=back] }", "dir changes the arrowheads of 1 arc"),
        ("digraph { a -> b [style=invis] }", "1 invisible arc"),
    ],
)
def test_what_a_drawing_would_show_otherwise_is_noted(text, note):
    assert arcs(text) == {"a>b": 1}
    assert note in " ".join(read(text).notes)


def test_a_short_file_cannot_stand_for_millions_of_arcs():
    group = "{" + " ".join(map(str, range(2000))) + "}"
    with pytest.raises(InputError, match="limit of 500,000 arcs"):
        read(f"digraph {{ {group} -> {group} }}")
