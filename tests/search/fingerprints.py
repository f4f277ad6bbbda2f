"""Fingerprints of what each algorithm finds from a fixed seed and a fixed number of evaluations.

fingerprints.json was written by release 8409980: run this file with that release on the path, and
it prints the JSON. It uses only the public interface, so that any release can run it.
"""

import hashlib
import json

import lopviz

SEED = 7
# Samples in whole numbers, since sums of whole numbers are the same on every processor.
# The budgets are short, so that the algorithms do not all end at the same optimum.
EVALUATIONS = {"league-12": "100n2", "economy-50": "300n2", "hard-150": "60n2"}
# An algorithm's name, and its settings after colons.
LABELS = [
    "annealing",
    "annealing:preset=small",
    "auto",
    "becker",
    "becker:k=4",
    "best-insertion",
    "c-lop",
    "c-lop:keep=0.5",
    "cd-rvns",
    "cd-rvns:shake=swaps",
    "chanas-kobylanski",
    "chenery-watanabe",
    "chenery-watanabe:reading=literal",
    "exact",
    "grasp",
    "hea",
    "hea:preset=small:pivot=first",
    "ils",
    "ils:restart=2",
    "ils-abb1",
    "ils-r",
    "local-search",
    "local-search:preset=vnd-tei",
    "ma",
    "ma:preset=small",
    "ma-r",
    "mi-ss",
    "mi-ss:preset=small",
    "sei",
    "sei:window=8",
    "tabu",
    "vns",
]


def fingerprint(label, sample):
    """The fitness, and a hash of the ordering."""
    name, *assignments = label.split(":")
    settings = dict(assignment.split("=") for assignment in assignments)
    instance = lopviz.read(sample)
    result = lopviz.solve(instance, name, evaluations=EVALUATIONS[sample], seed=SEED, **settings)
    digest = hashlib.sha256(json.dumps(result.order).encode()).hexdigest()
    return f"{result.fitness} {digest[:10]}"


def fingerprints(label):
    return {sample: fingerprint(label, sample) for sample in EVALUATIONS}


if __name__ == "__main__":
    print(json.dumps({label: fingerprints(label) for label in LABELS}, indent=2))
