"""The choice between the ways to read a file.

Take a table with the headings Judge, Tea and Coffee. Its numbers may be ranks or scores.
So the reader of grades makes two offers, each with the clue that it saw, such as "every row is a
ranking". The offer with the strongest evidence is read. If none clearly wins, the person is asked.

In the order in which a file meets them:

texts.py       tries the formats that show themselves at the start of a file
tables.py      collects the offers for a table
thresholds.py  says how much of a pattern a reader has to see, and why
clues.py       says how much each thing that a reader saw weighs, and why
offers.py      takes the winner, or asks
acceptance.py  checks the winner's items, and asks if they look like data

The readers import only thresholds.py, clues.py and offers.py.
"""
