"""The shift-reduce parser of Sagae et al. (2007, 2010), and a stronger one on the same engine."""
