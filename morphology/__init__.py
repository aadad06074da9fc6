"""From words to %mor: MOR grammars, and the tagger that chooses among their analyses."""
