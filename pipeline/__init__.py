"""Whole jobs on files, which the commands and the public functions share."""
