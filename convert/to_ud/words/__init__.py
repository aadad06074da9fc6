"""The parts of speech, lemmas and features that Universal Dependencies gives to %mor items."""
