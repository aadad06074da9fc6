"""The parsers that `parse` and `train` can use, a file for each."""
