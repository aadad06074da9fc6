"""Parsers, and the models that come with them."""
