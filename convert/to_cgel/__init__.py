"""From grammatical relations to CGEL trees."""
