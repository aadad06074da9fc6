"""Agreement between CGEL trees, by tree edit distance."""
