"""CoNLL-U, and the CoNLL-X that came before it."""
