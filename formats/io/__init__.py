"""Bytes in and out: sources, encodings, whole writes, model files, work in parallel."""
