"""The member rules that the codes of 1998, 2007 and 2018 have in common.

The three number these clauses alike, so a reference here has # for the chapter.
"""
