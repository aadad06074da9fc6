"""Trees and arcs as pictures: for the terminal, as SVG and as LaTeX."""
