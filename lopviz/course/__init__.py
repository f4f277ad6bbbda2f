"""The course: lessons, their figures and questions, and the book that holds them all.

lesson_file.py reads a lesson, and pages.py turns it into a page. The app and the book both show
that page, and static/page.js makes its figures move and its questions mark themselves.
"""
