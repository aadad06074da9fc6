"""Trees, sentences, positions and diagnostics: the structures that every other part shares."""
