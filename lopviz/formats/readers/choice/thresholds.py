"""How much of a pattern a reader has to see before it believes in it, and why.

These are rules of thumb. tests/formats has the files that a change must still read.
Two kinds of number are not here: a plain majority ("most cells are numbers"), and the size of a
sample, which is there to save time and is named beside its loop.
"""

from fractions import Fraction

# --- Any table as a list ---

# 1, 2, 3 may be an item's ranks. A longer run numbers the rows.
FEWEST_ROWS_THAT_COUNT_UP = 4
# A column of names may have a few gaps, but one with many holds remarks.
SHARE_FILLED_WITH_NAMES = 0.8
# If the words below come this often each, a first row of words that never return is a heading.
USES_OF_A_WORD_UNDER_A_HEADING = 4
# Two words that never return may be an arc between rare nodes. Three are headings.
FEWEST_UNKNOWN_HEADINGS = 3

# --- Matrices ---

# No list is both this wide and square, so a larger square is not tried as a list.
SURELY_A_MATRIX = 200
# A table with this many rows for each column, and SURELY_A_MATRIX more, can only be a list.
ROWS_PER_COLUMN_OF_A_LIST = 2
# A matrix of one item fills two rows and two columns with its labels. In more, the number is stray.
MOST_LINES_AROUND_ONE_NUMBER = 2
# One name both above and beside a table is chance, if the table has more rows than this.
MOST_ROWS_AROUND_ONE_LABEL = 4
# With two items, a blank diagonal or a column of words is too easily chance.
FEWEST_ITEMS_FOR_A_PATTERN = 3
# Labels are distinct. A long line with a smaller share of distinct numbers is a line of entries.
SHARE_DISTINCT_AMONG_LABELS = 0.7
# Only a line with more cells than this is judged so, since a short one is cheap to try as labels.
LONG_LINE = 100
# Totals and final demand add labels on one side only, but a few matches among many are chance.
SHARE_OF_LABELS_MATCHED = 0.25
# Three entries can come again down the side by chance. Four numbers that do are labels.
FEWEST_NUMBERS_AS_LABELS = 4
# "Manufacturing" and "Manufactures" are one sector. This is difflib's ratio, from 0 to 1.
SIMILARITY_OF_ONE_LABEL = 0.75
# In a smaller matrix, the last row and column can add up the others by chance.
FEWEST_LINES_WITH_TOTALS = 4
# Published totals are rounded, so they differ from the sums by up to this share.
TOLERANCE_OF_TOTALS = 1e-3

# --- Input-output tables ---

# A matrix may have one column of totals. With this many rows or columns left out, it is an economy.
FEWEST_MARGINS_OF_AN_ECONOMY = 2
# Numbers that head the columns are sectors' codes if this share of them also names rows.
SHARE_OF_CODES_MATCHED = 0.8
# Two regions with two sectors each make the smallest table that needs stacked labels.
FEWEST_STACKED_SECTORS = 4
# With two sectors, a sum can equal the next cell by chance.
FEWEST_SECTORS_BY_TOTALS = 3
# A row of flows has labels and blanks too, but more than this share of it is numbers.
SHARE_OF_NUMBERS_AMONG_FLOWS = Fraction(1, 3)
# Rounding is allowed for only where the mean flow is above this. Small counts must add up exactly.
LEAST_MEAN_OF_ROUNDED_FLOWS = 20

# --- Ballots ---

# With two names, a line is a pair and no ballot.
FEWEST_NAMES_ON_A_BALLOT = 3
# Many voters name just one item, so a file of ballots needs a ">" only on this share of its lines.
SHARE_OF_LINES_WITH_A_CHAIN = Fraction(1, 5)
# On ballots the same names come again and again, which the words of other texts do not.
LEAST_USES_OF_A_NAME = 2
# The same holds across columns: at most this share of all the names written is distinct.
SHARE_DISTINCT_IN_COLUMNS = 0.7
# And it holds for rankings that are each written in one cell.
SHARE_DISTINCT_IN_ONE_CELL = Fraction(2, 3)
# Real voters do rank a name twice, but more than this share of them does not.
SHARE_OF_BALLOTS_WITHOUT_REPEATS = 0.6
# With two words, a cell is as likely to be a person's name or a pair of players.
LEAST_MEAN_LENGTH_OF_A_RANKING = 2.5
# Voters disagree on a good share of the pairs. The words of names and sentences keep their order.
SHARE_OF_PAIRS_REVERSED = 0.25
# Rows are numbered from 0 or 1, or with long ids. Numbers that count up from these are counts.
UNLIKELY_FIRST_IDS = range(2, 10)
# A skipped place is on some ballots. A word such as "NA" on nearly all of them is a candidate.
SHARE_OF_BALLOTS_OF_AN_ITEM = 0.9
# One ballot shows no pattern.
FEWEST_BALLOTS_OF_AN_ITEM = 2

# --- Ranks and scores ---

# Some voters always slip, so this share of the lines is enough to take them for rankings.
SHARE_OF_RANKINGS = 0.7
# A table has few columns, and so few chances to show a pattern. More of them must be rankings.
SHARE_OF_RANKINGS_IN_COLUMNS = 0.85
# Scores seldom look like a ranking by chance. If this share of the lines does, the person is asked.
SHARE_THAT_RAISES_DOUBT = 0.4
# In those shares a line such as 1 2 3 counts 1. One such as 1 1 3 counts less: ratings tie too.
WORTH_OF_A_RANKING_WITH_TIES = 0.9
# One such as 1 2 5 counts less still, though a file of them just passes SHARE_OF_RANKINGS.
WORTH_OF_A_RANKING_WITH_GAPS = 0.75
# With two items, 0 and 1 are as likely to be a loss and a win.
FEWEST_RANKED = 3
# An item's column has some slips. A column of ages has hardly any number from 1 to n.
SHARE_WITHIN_THE_RANKS = 0.6
# Leaving out any column removes some ties. It is no item only if the share rises by this much,
GAIN_FROM_LEAVING_OUT_A_COLUMN = 0.2
# or if nearly every line is then a ranking.
SHARE_OF_NEARLY_ALL = 0.99
# With fewer judges, leaving out some column will make rankings by chance.
FEWEST_JUDGES_TO_LEAVE_OUT_A_COLUMN = 4
# Where ranks count from 0, every judge has one 0, and only a tie for first place adds another.
MOST_ZEROS_A_JUDGE = 1.5
# In long form, items and judges come again, so there are clearly more pairs than either.
LEAST_PAIRS_PER_NAME = 1.5
# Unless headings name both, more than this share of all pairs of an item and a judge needs a row.
SHARE_OF_PAIRS_GRADED = 0.5
# Long form has a score and perhaps its spread. With more columns of numbers, the table is wide.
MOST_GRADES_IN_LONG_FORM = 2
# "Data set" or "Model name" heads the names. A longer heading only mentions such a word.
MOST_WORDS_ABOVE_NAMES = 2
# Most tables have more tasks than items. With a side this short, the shape says nothing.
SHORT_SIDE = 3
# One familiar name may be chance: wine is a data set, and also something to rank.
FEWEST_FAMILIAR_NAMES = 2

# --- Matches ---

# A cross-table may hold remarks such as "awarded", but more than this share of its cells is scores.
SHARE_OF_SCORES_IN_A_CROSS_TABLE = Fraction(2, 3)
# Two scores may mirror each other by chance. From three on, the table gives each match twice.
FEWEST_MIRRORED_SCORES = 3
# Results are a few words in a few spellings. A column with more holds something else.
MOST_WORDS_FOR_RESULTS = 12
# With no heading to say so, only win, loss and draw pass for results.
MOST_WORDS_FOR_UNHEADED_RESULTS = 3
# A column of winners has one of the row's two names. A few slips are then errors with a place.
SHARE_THAT_NAMES_A_SIDE = 0.8
# A column that mostly equals another is a copy, and no opponent. Fewer rows cannot show that.
FEWEST_ROWS_OF_A_COPY = 4
# Another two columns may be the sides if they share more than this part of the best two's names.
SHARE_OF_A_RIVAL_PAIR = 0.5
# An arc has two nodes and a weight, and so no more columns than this.
MOST_COLUMNS_OF_ARCS = 3
# A match has two scores. With more columns of numbers and no shared name, it is no list of pairs.
MOST_NUMBERS_OF_A_MATCH = 2

# --- Graphs in plain text ---

# Two lines fit almost any pattern by chance.
FEWEST_ADJACENCY_LISTS = 3
# Without a count of arcs to confirm it, an n that is mostly unused may be a title's year.
SHARE_OF_NODES_USED = 0.5
# In a graph, most names after the colon have a line of their own. A voter's choices have none.
SHARE_OF_HEADS_WITH_A_LINE = 0.5

# --- The check of the winning reading ---

# Among hundreds of real names, one may be made of two others by chance, as "ice cream" is.
SHARE_OF_ODD_NAMES = 0.02
# Two names may have two words in either order, as people's do. With three, they are rankings.
FEWEST_WORDS_OF_A_RANKING = 3
# A real player can lose twice from the same side. A bye does so in every round.
FEWEST_LOSSES_OF_A_BYE = 3
# If more of the players than this never change sides, doing so is no sign of a bye.
SHARE_OF_ONE_SIDED_PLAYERS = 0.5
# Scores on one task are of one size. A column ten times off in every row measures something else.
OTHER_SCALE = 10
# On fewer tasks than this, one item may well be far off on all.
FEWEST_TASKS_FOR_A_SCALE = 3
