"""Numbers as people read them, and users' text made safe for each place it is written."""

import html
import math
import re
from collections.abc import Sequence
from decimal import ROUND_UP, Context, Decimal

_LATEX = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "−": "$-$",
    **{symbol: "\\" + symbol for symbol in "&%$#_{}"},
}
_STREAMLIT_MARKUP = re.compile(r":(?=//|[\w+/-]+:)|@|www(?=\.)|(?<!\S)[-<>~](?=[->=]+(?!\S))")
_FORMULA = re.compile(r"'*[=+\-@\t\r]")

# Below this, nobody could count the zeros, and an exponent is the plainer way.
_TINY = 1e-12
# A smaller percentage tells a reader no more than that it is small.
_LEAST_PERCENT = 0.001


def number(value: float) -> str:
    """Whole numbers in full, with separators. Decimals to ten significant digits, or two places."""
    if value == int(value):
        text = f"{int(value):,}"
    else:
        digits = max(10, len(str(abs(int(value)))) + 2)
        text = f"{value:,.{digits}g}"
        if abs(value) >= _TINY:
            text = f"{Decimal(text.replace(',', '')):,f}"  # without an exponent
    return text.replace("-", "−")


def rounded(value: float, digits: int = 3) -> str:
    """A measure to a few significant digits. Those before the point all stay: 0.0123, or 1,234."""
    if not math.isfinite(value):
        return str(value)
    if abs(value) >= 10**digits:
        return number(round(value))
    return number(float(f"{value:.{digits}g}"))


def percent(value: float, digits: int = 3) -> str:
    """`value` is in per cent already."""
    if 0 < value < _LEAST_PERCENT:
        return f"less than {_LEAST_PERCENT}%"
    return f"{rounded(value, digits)}%"


def signed(value: float) -> str:
    return ("+" if value > 0 else "") + number(value)


def written_sum(terms: Sequence[float], most: int = 8, total: float | None = None) -> str:
    """`14 + 3 − 6 = 11`. A long sum keeps its ends. Give `total` if floats would blur it."""
    result = number(sum(terms) if total is None else total)
    if len(terms) < 2:
        return result
    parts = [number(terms[0]), *(f"{'−' if t < 0 else '+'} {number(abs(t))}" for t in terms[1:])]
    if len(parts) > most:
        parts = [*parts[: most - 2], "+ …", parts[-1]]
    return f"{' '.join(parts)} = {result}"


def count(amount: int, noun: str, plural: str = "") -> str:
    return f"{amount:,} {noun if amount == 1 else plural or noun + 's'}"


def item(label: str) -> str:
    """An item's name in a sentence, where a bare number would be taken for a position."""
    return f"item {label}" if label[:1].isdigit() else label


def listing(names: Sequence[str], most: int = 6) -> str:
    """`A, B and C`, or `A, B and 7 more`."""
    shown = list(names) if len(names) <= most else [*names[:most], f"{len(names) - most:,} more"]
    return f"{', '.join(shown[:-1])} and {shown[-1]}" if len(shown) > 1 else "".join(shown)


def quoted(value: object) -> str:
    """A user's value inside a message: on one line, and short."""
    text = "".join(c if c.isprintable() else "?" for c in str(value)[:41])
    return f'"{text if len(text) <= 40 else text[:39] + "…"}"'


def from_to(first: str, second: str) -> str:
    """The direction between two columns, which are often named "from" and "to" themselves."""
    if {first.casefold(), second.casefold()} & {"from", "to"}:
        return f"from the column {quoted(first)} to the column {quoted(second)}"
    return f"from {first} to {second}"


def markdown(text: str) -> str:
    # Streamlit finds links, emoji codes and arrows after Markdown's escapes are undone, so
    # those are also broken by a word joiner, which has no width.
    text = _STREAMLIT_MARKUP.sub("\\g<0>\u2060", text)
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text).replace("\n", " ")


def plotly(text: str) -> str:
    """Plotly reads a subset of HTML, `$…$` as TeX, and `%{…}` in templates."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "&#37;{")


def latex(text: str) -> str:
    return "".join(_LATEX.get(c, c) for c in " ".join(text.split()))


def csv_cell(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula."""
    return "'" + text if _FORMULA.match(text) else text


def from_csv_cell(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def within(fitness: float, bound: float) -> str:
    """How good an ordering is known to be, as "within 1.3% of the optimum". It is rounded up."""
    if fitness >= bound:
        return "optimal"
    if fitness <= 0:
        return f"within {number(bound - fitness)} of the optimum"
    share = Context(prec=2, rounding=ROUND_UP).divide(
        100 * (Decimal(bound) - Decimal(fitness)), Decimal(bound)
    )
    return f"within {share.normalize():f}% of the optimum"
