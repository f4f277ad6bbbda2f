"""Proofs of optimality: the binary program, cutting planes, and small cases by subsets."""
