"""Homework: variants of the lessons' questions, for a learning platform or for paper.

variants.py draws them, and tasks.py says how each is asked and answered away from the app.
moodle.py, qti.py and sheets.py each write one format, and files.py chooses among those.
"""
