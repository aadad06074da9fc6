"""From CGEL trees to grammatical relations."""
