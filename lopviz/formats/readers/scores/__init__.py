"""Reads ranks or scores that judges or tasks give to items. A grade is a rank or a score.

grade_columns.py and long_form.py find the grades in a table, and grades.py reads them.
"""
