"""Precedences by brute force: one is certain if every ordering that is still possible has it."""

import itertools


def precedences_in(words, names):
    """`Coal ≺ Steel, Grain ≺ Coal` as pairs of rows."""
    return {tuple(map(list(names).index, one.split(" ≺ "))) for one in words.split(", ")}


def precedences_of(order):
    return set(itertools.combinations(order, 2))


def certain(n, decided):
    every = map(precedences_of, itertools.permutations(range(n)))
    return set.intersection(*(one for one in every if decided <= one))


def only_largest_open(entries, decided):
    known = certain(len(entries), decided)
    pairs = itertools.permutations(range(len(entries)), 2)
    open_entries = {(i, j): entries[i][j] for i, j in pairs if not {(i, j), (j, i)} & known}
    [largest] = [cell for cell in open_entries if open_entries[cell] == max(open_entries.values())]
    return largest


def completed_greedily(entries, decided):
    n = len(entries)
    while len(certain(n, decided)) < n * (n - 1) // 2:
        decided = decided | {only_largest_open(entries, decided)}
    return certain(n, decided)
