"""What a reader may see in a file, and how strong that is as evidence for its reading.

A reader only names the clue that it saw. Its weight is set here, beside those of its rivals.
"""

from enum import IntEnum


class Evidence(IntEnum):
    GUESS = 1  # it could be read so
    SHAPE = 2  # the table has the right shape for it
    CELLS = 3  # the cells show a pattern that chance would not give
    HEADINGS = 4  # the headings say so, and the cells agree


# --- Any kind of data ---

# The person gave --columns or --block, and knows the file.
CHOSEN_BY_THE_PERSON = Evidence.HEADINGS
# Nothing speaks for it. It is one of a question's answers, or is read if --format names it.
MERELY_POSSIBLE = Evidence.GUESS

# --- Matrices and input-output tables ---

# No list repeats its headings down its side.
SAME_LABELS_ON_BOTH_SIDES = Evidence.HEADINGS
# TTL_01 and D01 are one sector, but Task 1 and Model 1 share a code by chance.
SAME_CODES_ON_BOTH_SIDES = Evidence.CELLS
# Bare numbers match by chance more often still.
SAME_NUMBERS_ON_BOTH_SIDES = Evidence.SHAPE
# Sums that agree in every row and column are no accident.
TOTALS_AROUND_A_SQUARE = Evidence.HEADINGS
# Three judges who rank three items make a square too.
SQUARE_OF_NUMBERS = Evidence.SHAPE
# A lone number among notes has the shape of a matrix, and is none.
LONE_NUMBER = Evidence.GUESS

# --- Ballots ---

# Names under "1st", "2nd" and "3rd" can be nothing else.
NAMES_UNDER_PLACES = Evidence.HEADINGS
# Two places may be the sides of a match, and numbers under places may be ranks.
FEW_OR_NUMBERED_PLACES = Evidence.CELLS
# Each row has the same few names, in changing columns.
SAME_NAMES_IN_EACH_ROW = Evidence.CELLS
# Two headed columns that share their names are as likely to be the sides of matches.
SAME_NAMES_IN_TWO_COLUMNS = Evidence.SHAPE
# Each row has the same numbers, and no headings name any items. So the numbers are the items.
SAME_NUMBERS_IN_EACH_ROW = Evidence.CELLS
# Under the items' names, such numbers are more likely to be ranks.
SAME_NUMBERS_UNDER_HEADINGS = Evidence.SHAPE
# A cell lists names, and its heading says "ranking" or the like.
LIST_HEADED_AS_A_RANKING = Evidence.HEADINGS
# Cells list the same names in different orders. Ticked boxes would keep one order.
LISTS_IN_CHANGING_ORDER = Evidence.CELLS
# Spaces, slashes and dashes also stand inside names and sentences.
LISTS_WITH_A_WEAK_SEPARATOR = Evidence.SHAPE

# --- Ranks and scores ---

# Cells such as "2nd choice", or rankings under a heading that announces ranks or items.
RANKS_SAID_IN_WORDS = Evidence.HEADINGS
# Scores seldom run from 1 to n for each judge.
NUMBERS_THAT_RANK = Evidence.CELLS
# Under "1st" and "2nd", those numbers are more likely to be the items' ids.
RANKS_UNDER_PLACES = Evidence.SHAPE
# The person gave --format ranks, and the table has just one group of columns that could be those.
ONLY_GROUP_OF_RANKS = Evidence.SHAPE
# The numbers would be ranks but for a 0 or a 99. That is at least worth a question.
RANKS_WITH_A_CODE = Evidence.SHAPE
# The headings tell the items from the tasks. Without that, any table of numbers could be scores.
HEADED_ITEMS_OR_TASKS = Evidence.HEADINGS
# Two columns of names cross, with one grade for each pair.
ONE_GRADE_FOR_EACH_PAIR = Evidence.CELLS

# --- Matches and arcs ---

# Scores such as 2-1 fill a grid, and none stands where a side meets itself.
GRID_OF_SCORES = Evidence.HEADINGS
# Headings such as Home and Away, or From and To.
HEADED_SIDES = Evidence.HEADINGS
# Two columns share their names.
TWO_COLUMNS_SHARE_NAMES = Evidence.CELLS
# They do, and a third column clearly says who won. No ballot has that.
SHARED_NAMES_AND_A_RESULT = Evidence.HEADINGS
# More than two columns share the names, as on ballots.
MANY_COLUMNS_SHARE_NAMES = Evidence.GUESS
# Two bare columns, or a long list of two or three numbers, are how arcs are usually written.
SHAPE_OF_ARCS = Evidence.SHAPE
# Two columns headed "1st" and "2nd", with no result, are ballots on two places.
PAIR_HEADED_AS_PLACES = Evidence.GUESS
# A graph's first line gives counts that the rest agrees with, or its lines read "a: b c".
CONFIRMED_GRAPH = Evidence.CELLS


class ResultHeading(IntEnum):
    """Of several columns that could say who won, the best headed one is read."""

    SILENT = 0  # such as "Side"
    HINTS = 1  # such as "Half-time score"
    NAMES_THE_RESULT = 2  # such as "Result", or two columns of goals
