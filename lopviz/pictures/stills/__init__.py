"""Still pictures as SVG for a paper, drawn by Matplotlib. The text stays text, on a white ground.

They have the colours and the marks of the drawings in static/, and need no browser.
"""

from lopviz.pictures.stills.items import differences, restrictions
from lopviz.pictures.stills.matrix import matrix
from lopviz.pictures.stills.ranking import ranking
from lopviz.pictures.stills.sheet import svg
from lopviz.pictures.stills.trace import trace

__all__ = ["differences", "matrix", "ranking", "restrictions", "svg", "trace"]
