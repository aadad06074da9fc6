"""Accuracy of a %mor tier."""
