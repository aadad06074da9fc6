"""The grammar-driven robust parser of Sagae, MacWhinney and Lavie (2004)."""
