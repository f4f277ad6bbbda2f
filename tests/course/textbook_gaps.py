"""The textbook methods' gaps, as docs/papers.md reports them."""

import re
from pathlib import Path

PAPERS = Path(__file__).parents[2] / "docs" / "papers.md"


def published_and_ours(algorithm):
    section = PAPERS.read_text("utf-8").split("## The textbook methods")[1]
    assert "78 instances" in section and "| Published, 10 s | Ours, 2 s |" in section
    return re.search(rf"\| `{algorithm}` \| ([\d.]+) \| ([\d.]+) \|", section).groups()


def says_gaps(lesson, algorithms_by_title):
    lesson.says("the 78 instances", "Published, 10 seconds | lopviz, 2 seconds")
    for title, algorithm in algorithms_by_title.items():
        lesson.says(" | ".join([title, *published_and_ours(algorithm)]))
