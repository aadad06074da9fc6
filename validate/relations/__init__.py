"""Rules for dependency analyses, in CHAT and CoNLL-U."""
