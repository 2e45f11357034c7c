"""Assertion status: which words a cue makes negated, uncertain, historical and so on.

`negation` and `context` both ask `find_assertions`, so they cannot disagree.
"""
