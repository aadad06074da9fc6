"""Rules for CGEL trees, a family to a file."""
