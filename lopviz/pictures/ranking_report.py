"""A ranking as one HTML file, for a reader who has never heard of the linear ordering problem."""

from collections.abc import Sequence
from html import escape

import lopviz
from lopviz.pictures import html_file
from lopviz.pictures.ranking import Ranges
from lopviz.ranking import tables, words
from lopviz.ranking.result import Ranking, Reason

_STYLE = """:root { color-scheme: light dark; }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 56em; margin: 2em auto; padding: 0 1em; }
main { overflow-wrap: break-word; }
h1 { font-size: 1.5em; line-height: 1.25; }
h2 { font-size: 1.1em; margin: 1.8em 0 0.3em; break-after: avoid; }
main > p { margin: 0.5em 0; }
main > .lead { font-size: 1.25em; font-weight: 600; line-height: 1.35; margin: 1em 0; }
main .ranges-list { max-height: none; overflow: visible; }
main .picture button.ranges-row { cursor: default; }
.wide { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums; }
th, td { padding: 0.15em 0.6em; text-align: right; border-bottom: 1px solid #8a8f9850; }
:is(th, td):nth-child(2) { text-align: left; }
tr { break-inside: avoid; }
@media print {
  :root { color-scheme: light; }
  body { font-size: 10pt; margin: 0; max-width: none; }
  .wide { overflow: visible; }
}"""


def report(ranking: Ranking, reasons: Sequence[Reason] = ()) -> str:
    """It needs no server and no network. Only the picture needs scripts."""
    picture = Ranges(ranking)
    table = tables.written_table(ranking).to_html(index=False, border=0, escape=True)
    credit = (
        "Finding such an order is called the linear ordering problem. This report was made by "
        f"lopviz {lopviz.__version__}."
    )
    parts = [
        f"<h1>{escape(picture.title)}</h1>",
        _paragraphs(ranking.instance.notes[:1]),
        f'<p class="lead">{escape(words.headline(ranking))}</p>',
        _section("Wishes", [words.wishes(ranking)]),
        '<div id="picture"></div>',
        "<noscript><p>The picture needs scripts. The table below says the same.</p></noscript>",
        _section("What the ranges mean", words.range_meanings(ranking)),
        _section("What to keep in mind", words.cautions(ranking)),
        _section("A second opinion", [words.second_opinion(ranking)]),
        _section("Why", [words.reason(ranking, reason) for reason in reasons]),
        _section("What changed", [words.changes(ranking)]),
        f'<h2>The table</h2><div class="wide">{table}</div>',
        _section("What was read", ranking.instance.notes),
        _section("The method", [*words.method(ranking), credit]),
    ]
    body = "<main>\n" + "\n".join(parts) + "\n</main>"
    return html_file.document(picture.title, body, _STYLE, picture.whole_message(), False)


def _paragraphs(sentences: Sequence[str]) -> str:
    return "".join(f"<p>{escape(said)}</p>" for said in sentences if said)


def _section(heading: str, sentences: Sequence[str]) -> str:
    """Empty if there is nothing to say."""
    if not any(sentences):
        return ""
    return f"<h2>{heading}</h2>{_paragraphs(sentences)}"
