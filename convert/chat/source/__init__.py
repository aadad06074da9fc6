"""Keeps on %xsource what CHAT cannot hold of a UD sentence, and restores the sentence from it."""
