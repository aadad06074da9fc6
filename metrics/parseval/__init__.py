"""Bracket scores, as EVALB computes them."""
