"""Numbers that a person types: they may be written in any way that lopviz prints them."""

import re

# Thousands are set apart by commas or spaces only in full groups of three, as in 1,000,000. So
# 1,5 and 0,500, which mean decimals in much of the world, are not taken for 15 and 500.
_GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:(?:,\d{3})+|(?:\s\d{3})+)(?![\d,])")


def plain(typed: object) -> str:
    """Without the separators of thousands, and with the keyboard's minus sign."""
    written = str(typed).strip().replace("−", "-")
    return _GROUPED.sub(lambda grouped: re.sub(r"\D", "", grouped[0]), written)


def number(typed: object) -> float:
    """Like `float`, it raises a ValueError for anything else."""
    return float(plain(typed))


def whole_number(typed: object) -> int:
    """Like `int`, it raises a ValueError for anything else."""
    return int(plain(typed))


def comma_advice(typed: object) -> str:
    """A sentence to end an error with, if a comma is the fault."""
    if "," in plain(typed):
        return " A comma only separates thousands, as in 1,500. A decimal has a point, as in 1.5."
    return ""
