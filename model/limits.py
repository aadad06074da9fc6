"""Bounds far above real use. A sentence past one is refused; the rest of its file is read."""

MAX_DEPTH = 1_000
MAX_NODES = 5_000
MAX_WORDS = 5_000
MAX_WORDS_TO_PARSE = 1_000
# Table cells that one tree edit distance may fill. Only huge trees that zigzag come near it.
MAX_EDIT_STEPS = 2_000_000_000
