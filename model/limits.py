"""Bounds far above real use. A sentence past one is refused; the rest of its file is read."""

MAX_DEPTH = 1_000
MAX_NODES = 5_000
MAX_WORDS = 5_000
MAX_WORDS_TO_PARSE = 1_000
MAX_LETTERS_TO_ANALYSE = 100
# Table cells that one tree edit distance may fill. Only huge trees that zigzag come near it.
MAX_EDIT_STEPS = 2_000_000_000
MAX_WORDS_IN_CHART = 100
# Daughters and rules that one chart may try.
MAX_CHART_STEPS = 300_000
