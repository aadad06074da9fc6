"""Tagging and parsing whole files, and keeping each file to one scheme."""
