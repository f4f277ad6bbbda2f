"""From a table or a text to an instance.

Each kind of data has a folder: matrices, economies, ballots, scores, matches and graphs.
lists/ has what they share for tables with a record in each row.
choice/ decides which of them reads a file. Start there.
"""
