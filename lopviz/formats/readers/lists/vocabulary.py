"""The words that people head columns with, and write in them. All are matched in lower case."""

import re

from lopviz.formats.loading.numerals import DASHES

SCORE = re.compile(
    r"([0-9]{1,3}|½|1/2|0\.5) ?[-–—−:] ?([0-9]{1,3}|½|1/2|0\.5)(?![-–:/0-9])(?: ?[a-zA-Z(].*)?"
)
DATE = re.compile(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}.*|\d{1,2}/\d{1,2} \d.*|.*\b\d\d?:\d\d:\d\d.*")
# A mean with its spread, or a share, as tables of results have them: 81.2(0.4), 81.2 ± 0.4, 81%.
DECORATED = re.compile(
    r"([-−]?\d+(?:[.,]\d+)?) ?(?:%|%? ?\([±\d.,% ]+\)|%? ?(?:±|\+/?-) ?[\d.,]+ ?%?)"
)
TOTAL = re.compile(
    r"(grand |sub-?)?(tota(l|ls|al|le|les|ux)|sum|summe|somme|suma|(ins)?gesamt)\b|.*\btotal$"
    r"|out$"
)
NOT_A_SECTOR = re.compile(
    r"(gross |net )?(imports?|exports?|output|tax(es)?|value.added|final.(demand|use)|households?"
    r"|government)\b"
)


def _set(words: str) -> frozenset[str]:
    return frozenset(word.replace("_", " ") for word in words.split())


# In cells.
NOTHING = _set("na n/a #n/a null nan") | {"", *DASHES}
NO_CHOICE = NOTHING | _set(
    "skipped skip undervote under_vote undervoted overvote over_vote overvoted blank (blank) "
    "no_vote no_choice no_preference unranked not_ranked exhausted spoiled invalid"
)
# Of those, the ones that can be names too: North America, a person called Nan, a blank vote.
ALSO_NAMES = _set("na nan null blank skip")
# What fills a ballot's unused places, if it only ever stands at the end.
FILLERS = _set("0 -1 -- --- . ? none (none) nil")
# In place of an opponent.
BYE = re.compile(r"\W*byes?\W*\d*\W*")
NO_OPPONENT = (NOTHING - ALSO_NAMES - {""}) | _set(
    "--- -- free_win freewin forfeit no_opponent unpaired not_paired spielfrei freilos exempt "
    "descansa riposo walkover w/o tbd tba"
)
UNPLAYED = NOTHING | _set(
    "? * v vs tba tbc tbd void p pp ppd p-p p–p postponed cancelled canceled abandoned no_result"
)
TIE = _set("d t x = draw drawn tie tied equal even same both neither none 0.5 0,5 ½ 1/2")
YES = _set("1 1.0 true yes y won win w")
NO = _set("0 0.0 false no n lost loss lose l")

# In headings.
# The two sides of a comparison, as a word of a heading tells them apart. The first comes first.
SIDES = [
    tuple(pair.split("/"))
    for pair in [
        "home/away",
        "home/visitor",
        "home/visiting",
        "home/road",
        "host/guest",
        "local/visitor",
        "heim/gast",
        "h/a",
        "white/black",
        "left/right",
        "first/second",
        "one/two",
        "1/2",
        "a/b",
        "x/y",
        "i/j",
        "u/v",
        "red/blue",
        "r/b",
        "for/against",
    ]
]
WINS = _set("win wins won winner winners victories victor beats better preferred chosen selected")
LOSES = _set("loser losses lost loses worse rejected")
RESULT = _set("result outcome verdict decision choice preference vote judgment judgement ftr ft")
GOALS = _set("score scores goal goals points pts runs sets tore g")
WEIGHT = _set(
    "weight weights w count counts n wins times value flow amount cost freq frequency number "
    "obs_value values votes voters ballots capacity strength volume"
)
VOTERS = re.compile(
    r"count|cnt|votes|voters|ballots|n|number|times|weight|freq(uency)?|number of \w+|qty|quantity"
    r"|multiplicity|copies|(n|num)[ _]?(votes|voters|ballots)|(vote|voter|ballot)[ _]?count"
)
RANK = _set("rank ranks ranking position pos place placing preference order")
MEASURE = _set("score scores accuracy acc value rating result f auc mark grade points metric")
LOWER_IS_BETTER = _set(
    "error errors err loss rmse mse mae mape wer perplexity time runtime seconds latency cost "
    "price gap regret"
)
# What is compared on many tasks, and other things that are ranked.
CONTESTANTS = _set("algorithm algo classifier model method solver system estimator approach agent")
ITEMS = CONTESTANTS | _set(
    "item candidate alternative option team player product competitor contestant athlete driver "
    "skater entry wine film movie"
)
JUDGES = _set(
    "dataset data task benchmark instance problem judge voter respondent rater reviewer expert "
    "participant user ballot juror assessor criterion race event test exam subject round fold"
)
# Well-known names of each, which show on which side of a table they are.
BENCHMARKS = _set(
    "iris wine glass yeast sonar vowel ecoli adult abalone ionosphere diabetes mnist cifar "
    "imagenet coco svhn squad glue mnli qnli sst cola mrpc rte mmlu gsm arc hellaswag winogrande "
    "truthfulqa humaneval gpqa bbh mbpp math ifeval cora citeseer pubmed"
)
METHODS = _set(
    "svm knn forest rf xgboost lightgbm catboost adaboost bayes logistic mlp cnn lstm resnet bert "
    "gpt llama mistral gemma gemini claude qwen phi baseline ours greedy tabu annealing"
)
# Columns that say which row it is, or describe a side, and never decide a comparison.
BOOKKEEPING = _set(
    "id ids idx index date time timestamp tstamp year round week day season month seq sequence "
    "no nr num row attendance elo rating rank seed odds age ht match game unnamed precinct"
)
SUMMARIES = _set("mean average avg median total sum overall std sd min max")

_ORDINALS = [
    "first",
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "eighth",
    "ninth",
    "tenth",
]
_PLACE = re.compile(
    r"(?:\b|_)(?:rank|choice|pref(?:erence)?|place|position|pick)[ _#.]*(\d{1,4})(?!\d)"
    r"|(?:^|\b(?=\w+ (?:choice|pref|place|rank|pick)))"
    rf"(?:(\d{{1,4}})(?:st|nd|rd|th)|({'|'.join(_ORDINALS)}))(?![a-z])"
)
_WORDED_RANK = re.compile(
    rf"(rank|choice|place) #?\d+|(\d+(st|nd|rd|th)|{'|'.join(_ORDINALS)})"
    "( (choice|place|preference|pick))?"
)


def words(heading: str) -> list[str]:
    """`HomeTeam2` and `home_team 2` are both home, team, 2."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200])
    return re.findall(r"\d+|[^\W\d_]+", parted.casefold())


def mentions(heading: str, known: frozenset[str]) -> bool:
    return any(word in known or word.removesuffix("s") in known for word in words(heading))


def place(heading: str) -> tuple[str, int] | None:
    """`Mayor: choice 2` is the contest `mayor:` and the place 2."""
    found = _PLACE.search(heading.casefold())
    if not found or mentions(heading[found.end() :], WINS | GOALS | {"name", "id"}):
        return None
    number = found[1] or found[2] or _ORDINALS.index(found[3]) + 1
    return heading.casefold()[: found.start()].strip(), int(number)


def bare_number(cell: str) -> str:
    found = DECORATED.fullmatch(cell)
    return found[1] if found else cell


def worded_rank(cell: str) -> int | None:
    """A rank in words, as a form's grid saves it."""
    found = _WORDED_RANK.fullmatch(cell.casefold()) and place(cell)
    return found[1] if found else None


def mirrored(first: str, second: str) -> bool:
    """Whether two headings name the same thing for the first side and for the second."""
    one, other = words(first), words(second)
    differing = [pair for pair in zip(one, other, strict=False) if pair[0] != pair[1]]
    return len(one) == len(other) and len(differing) == 1 and differing[0] in SIDES
