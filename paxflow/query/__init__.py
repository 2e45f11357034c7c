"""Searching a parsed corpus, whose sentences are seen as Alpino trees.

files ─→ store or reader ─→ parts ─→ worker: expression ─→ hits ─→ lines, in order
"""
