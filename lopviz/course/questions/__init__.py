"""The questions, a file for each topic. stock.py says how to add one."""
