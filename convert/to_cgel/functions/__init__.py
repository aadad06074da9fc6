"""Turns each word's provisional role into a CGEL function."""
