"""The figures, a file for each topic. figure.py says how to add one."""
