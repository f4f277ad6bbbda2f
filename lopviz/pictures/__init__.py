"""Every picture, as a value that knows nothing of where it will be shown.

A picture has two halves. Its class here says what it shows, and a file in static/drawings/ draws
it. A *host* puts the two on a page: ui/picture_host.py in the app, html_file.py in a file
that works offline, and notebook.py in Jupyter. stills/ draws the still ones again, as SVG.
docs/architecture.md ("Adding a picture") goes through an example.
"""
