"""Between CHAT and CoNLL-U."""
